import { findingsOf, fixed, gitlink, lines, sha, workspace } from '@fleet-drift/test-support'
import { describe, expect, test } from 'vitest'
import { rules } from './index.ts'

const brief = async files =>
  (await findingsOf(rules, files)).map(
    f => `${f.rule} ${f.file}:${f.line} ${f.saw} → ${f.wanted}${f.edits ? ' fixable' : ''}`,
  )
const section = (comment, path) =>
  lines(`# ${comment}`, `[submodule "${path}"]`, `\tpath = ${path}`, '\turl = https://github.com/acme/curl')
const curl = { '.gitmodules': section('curl-8.19.0', 'curl'), curl: gitlink(sha('a')) }
const row = (commit, tag) => ({
  'lockstep.json': {
    upstreams: { curl: { submodule: 'curl', repo: 'https://github.com/acme/curl' } },
    rows: [{ kind: 'file-fork' }, { kind: 'version-pin', upstream: 'curl', pinned_sha: commit, pinned_tag: tag }],
  },
})
const source = fields => workspace({ app: { sources: { curl: { url: 'git@github.com:Acme/curl.git', ...fields } } } })

test('a stale row is mended in its own spelling', async () => {
  expect(await fixed(rules, { ...curl, ...row(sha('b'), 'curl-8_18_0') })).toEqual({
    texts: { 'lockstep.json': `${JSON.stringify(row(sha('a'), 'curl-8_19_0')['lockstep.json'], null, 2)}\n` },
    left: [],
  })
})

test('a comment that trails a row with the right commit is the stale one', async () => {
  expect(await brief({ ...curl, ...row(sha('a'), 'v8.20.0') })).toEqual([
    'version/upstream-version .gitmodules:1 8.19.0 → v8.20.0 fixable',
  ])
})

test('no fix leaves a digest stale, or a version unconfirmed', async () => {
  const hashed = { ...curl, '.gitmodules': section(`curl-8.19.0 sha256:${'0'.repeat(64)}`, 'curl') }
  expect(await brief({ ...hashed, ...row(sha('a'), 'v8.20.0') })).toEqual([
    'version/upstream-version .gitmodules:1 8.19.0 → v8.20.0',
  ])
  const uncommented = { ...curl, '.gitmodules': section('', 'curl') }
  expect(await brief({ ...uncommented, ...row(sha('b'), 'v8.18.0') })).toEqual([
    `version/upstream-commit lockstep.json:15 ${sha('b')} → ${sha('a')}`,
  ])
})

test('a source may name a tag as its ref, which moves too', async () => {
  const { texts } = await fixed(rules, { ...curl, ...source({ version: '8.18.0', ref: 'curl-8_18_0' }) })
  expect(JSON.parse(texts['packages/app/package.json']).sources.curl).toMatchObject({
    version: '8.19.0',
    ref: 'curl-8_19_0',
  })
})

test('one URL may be checked out twice', async () => {
  const twice = {
    '.gitmodules': section('curl-8.19.0', 'curl') + section('curl-7.0.0', 'packages/app/curl'),
    curl: gitlink(sha('a')),
    'packages/app/curl': gitlink(sha('b')),
    'a.c': '// Upstream: acme/curl @ 7.0.0\n',
  }
  expect(await brief({ ...twice, ...source({ version: '7.0.0', ref: 'bbbbbbb' }) })).toEqual([])
})

describe('citations', () => {
  test('each stale form is found, and a link to a line is left to a person', async () => {
    const text = lines(
      '/* Upstream pin: lockstep.json → Acme/curl → 8.18.0',
      ' * https://github.com/acme/curl/blob/curl-8_18_0/lib/url.c',
      ' * https://github.com/acme/curl/blob/bbbbbbb/lib/url.c#L12',
      ' * https://github.com/acme/curl/blob/master/lib/url.c',
      ' *',
      ' * Older: https://github.com/acme/curl/blob/curl-7_0_0/lib/url.c',
      ' */',
    )
    expect(await brief({ ...curl, 'url.c': text })).toEqual([
      'version/citation url.c:1 8.18.0 → 8.19.0 fixable',
      'version/citation url.c:2 curl-8_18_0 → 8.19.0 fixable',
      'version/citation url.c:3 bbbbbbb → aaaaaaaaaaaa',
    ])
    expect((await fixed(rules, { ...curl, 'url.c': text })).texts['url.c']).toBe(
      text.replace('8.18.0', '8.19.0').replace('8_18_0', '8_19_0'),
    )
  })

  test('strings and docs cite nothing', async () => {
    const stale = '// Upstream: acme/curl @ 1.0.0'
    expect(
      await brief({
        ...curl,
        'a.md': stale,
        'a.ts': lines(`f(' ${stale}')`, 'g(`', stale, '`)'),
        'a.py': lines('"""', `# ${stale.slice(3)}`, '"""'),
      }),
    ).toEqual([])
  })
})

describe('forks', () => {
  const fork = {
    'forks/config.json': {
      lib: {
        upstream: 'https://github.com/acme/lib',
        refs: ['12', 'next'],
        workspace: { include: ['packages/*'], exclude: ['packages/docs'] },
      },
      plain: { upstream: 'https://github.com/acme/plain', refs: [] },
    },
    'forks/.pin/lib/HEAD': lines(sha('4')),
    'forks/.pin/lib/manifest': lines(`${sha('1')}\tmain`, `${sha('2')}\t12`, `${sha('3')}\tnext`),
    'forks/.pin/lib/res-2.resolution': '',
    'pnpm-workspace.yaml': lines('packages:', '  - forks/lib/packages/*', '  - "!forks/lib/packages/docs"'),
  }

  test.each([
    [{}, []],
    [
      { 'forks/.pin/lib/manifest': lines(`${sha('1')}\tmain`, `${sha('3')}\tnext`, `${sha('2')}\t12`) },
      ['forks/.pin/lib/manifest:2 the refs next, 12'],
    ],
    [{ 'forks/.pin/lib/manifest': null }, ['forks/config.json:4 no manifest']],
    [{ 'forks/.pin/lib/HEAD': null }, ['forks/.pin/lib/manifest:1 no HEAD']],
    [{ 'forks/.pin/lib/res-3.resolution': '' }, ['forks/.pin/lib/res-3.resolution:1 a resolution of merge 3']],
    [{ 'forks/.pin/gone/manifest': '' }, ['forks/.pin/gone/manifest:1 pins']],
    [
      { 'pnpm-workspace.yaml': lines('packages:', '  - forks/lib/packages/*') },
      ['pnpm-workspace.yaml:2 no entry "!forks/lib/packages/docs"'],
    ],
  ])('%j', async (change, expected) => {
    expect((await findingsOf(rules, { ...fork, ...change })).map(f => `${f.file}:${f.line} ${f.saw}`)).toEqual(expected)
  })
})
