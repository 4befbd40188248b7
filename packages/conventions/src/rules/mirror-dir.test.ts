import { findingsOf, fixed, symlink } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { mirrorDir } from './mirror-dir.ts'

const settings = (from = 'core', to = 'copy/') => ({ mirrors: { dirs: [{ from, to }] } })
const found = async (files, config = settings()) =>
  (await findingsOf([mirrorDir], files, config)).map(({ file, line, saw, edits }) => [`${file}:${line}`, saw, !!edits])

test('changed, missing and extra files are found and mended', async () => {
  const files = {
    'core/a': '1\n',
    'core/b': '1\n2\n',
    'core/c/d': '1\n',
    'copy/a': '1\n',
    'copy/b': '1\n3\n',
    'copy/e': '',
  }
  expect(await found(files)).toEqual([
    ['copy/b:2', 'other content', true],
    ['copy/c/d:1', 'no file', true],
    ['copy/e:1', 'an extra file', true],
  ])
  expect(await fixed([mirrorDir], files, settings())).toEqual({
    texts: { 'copy/b': '1\n2\n', 'copy/c/d': '1\n', 'copy/e': null },
    left: [],
  })
})

test('a mirror that git ignores may be absent, which is said', async () => {
  expect(await found({ 'core/a': '1\n', '.gitignore': '/copy/\n' })).toEqual([
    ['.config/fleet-drift.yaml:1', 'nothing', false],
  ])
  expect(await found({ 'core/a': '1\n', 'core/b': '', 'copy/b': '', '.gitignore': '/copy/a\n' })).toEqual([])
})

test('a mistyped source empties no mirror, and no mirror lies outside the repo', async () => {
  const files = { 'core/a': '1\n', 'copy/a': '1\n' }
  expect(await found(files, settings('croe'))).toEqual([['.config/fleet-drift.yaml:1', 'croe', false]])
  expect(await found(files, settings('core', '../x'))).toEqual([['.config/fleet-drift.yaml:1', '../x', false]])
})

test('one folder may lie inside the other', async () => {
  expect(await found({ 'core/a': '1\n', 'core/copy/a': '1\n' }, settings('core', 'core/copy'))).toEqual([])
  expect(await found({ 'copy/core/a': '1\n', 'copy/a': '1\n' }, settings('copy/core'))).toEqual([])
})

test('links are compared as links, and never written through', async () => {
  expect(await found({ 'core/a': symlink('x'), 'copy/a': 'x' })).toEqual([['copy/a:1', 'other content', true]])
  expect(await found({ 'core/d/a': '', 'copy/d': symlink('../other') })).toEqual([
    ['copy/d:1', 'an extra file', true],
    ['copy/d/a:1', 'no file', false],
  ])
})

test('a single file is mirrored, and one that does not exist is said not to', async () => {
  const config = from => ({ mirrors: { files: [{ from, to: 'b/token.mjs' }] } })
  const files = { 'a/token.mjs': '2\n', 'b/token.mjs': '1\n', 'b/own.mjs': '' }
  expect(await fixed([mirrorDir], files, config('a/token.mjs'))).toEqual({ texts: { 'b/token.mjs': '2\n' }, left: [] })
  expect(await found(files, config('a'))).toEqual([['.config/fleet-drift.yaml:1', 'a', false]])
})
