import { findingsOf, lines } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { patchFormat } from './patch-format.ts'

const headers = ['# @lib-versions: v1.0.0', '# @description: Turn it on']
const diff = (counts = '-1,2 +1,2') => ['--- a/f.c', '+++ b/f.c', `@@ ${counts} @@`, ' a', '--- b', '+c']
const good = lines(...headers, ...diff())
const found = async files =>
  (await findingsOf([patchFormat], { 'p/001-a.patch': good, ...files })).map(
    ({ file, line, allowKeys }) => `${file}:${line} ${allowKeys.rule[0]}`,
  )

test.each([
  ['a sound patch', good, []],
  ['CRLF', good.replaceAll('\n', '\r\n'), []],
  ['blank lines at the end', `${good}\n\n`, []],
  ["git's own diff header", lines(...headers, 'diff --git a/f.c b/f.c', 'index 1..2 100644', ...diff()), []],
  ['no version', lines(headers[1], ...diff()), ['1 version-header']],
  ['an empty version', lines('# @lib-versions:', headers[1], ...diff()), ['1 version-header']],
  ['no description', lines(headers[0], ...diff()), ['1 description-header']],
  ['an empty description', lines(headers[0], '# @description: ', ...diff()), ['2 description-header']],
  [
    'a mail',
    lines('From 1234567 Mon Sep 17', 'Subject: [PATCH] x', ...diff(), '-- ', '2.40'),
    ['1 no-git-format-patch'],
  ],
  ['no diff', lines(...headers), ['1 has-diff']],
  ['no file header', lines(...headers, ...diff().slice(2)), ['3 diff-pairs']],
  ['two files', lines(...headers, ...diff(), ...diff()), ['9 one-file-per-patch']],
  ['a high count', lines(...headers, ...diff('-1,3 +1,2')), ['5 hunk-old-count']],
  ['a low count, which drops a change', lines(...headers, ...diff(), '+d'), ['5 hunk-new-count']],
  ['a malformed hunk header', lines(...headers, ...diff('-x +y')), ['5 hunk-old-count']],
])('%s', async (_, text, wanted) => {
  expect(await found({ 'p/002-b.patch': text })).toEqual(wanted.map(place => `p/002-b.patch:${place}`))
})

test('a gap sits on the patch after it', async () => {
  expect(await found({ 'p/003-c.patch': good, 'p/004-d.patch': good })).toEqual(['p/003-c.patch:1 numbered-series-gap'])
})

test('a series that starts late earns a warning', async () => {
  expect(await findingsOf([patchFormat], { 'p/002-b.patch': good })).toMatchObject([{ severity: 'warning' }])
})

test('other folders and fixtures are not judged', async () => {
  expect(await found({ 'p/npm/x.patch': 'diff --git a/x b/x\n', 'fixtures/x.patch': lines(headers[0]) })).toEqual([])
})

test('a patch names the project that most in its folder name', async () => {
  const named = async (...projects) => {
    const [good] = Object.values(patchFormat.example.good)
    const files = Object.fromEntries(
      projects.map((project, at) => [`p/00${at + 1}-a.patch`, good.replace('zlib', project)]),
    )
    return (await findingsOf([patchFormat], files)).map(({ severity, file }) => `${severity} ${file}`)
  }
  expect(await named('cog', 'gear', 'gear')).toEqual(['error p/001-a.patch'])
  expect(await named('cog', 'gear')).toEqual(['warning p/002-a.patch'])
})
