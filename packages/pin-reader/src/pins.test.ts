import { gitlink, lines, repoOf, sha, symlink, workflow, workspace } from '@fleet-drift/test-support'
import { describe, expect, test } from 'vitest'
import { allPins } from './pins.ts'

async function pinsOf(files) {
  const repo = repoOf(files)
  const pins = await allPins(repo)
  expect([...repo.faults.values()]).toEqual([])
  for (const pin of pins) {
    const text = await repo.text(pin.file)
    const digests = (pin.digests ?? []).flatMap(digest => [digest.field, digest.assetField])
    for (const field of [pin.version, pin.commit, pin.labelDate, ...digests, ...(pin.mentions ?? [])].filter(Boolean)) {
      expect(text.slice(field.start, field.end)).toBe(field.text)
    }
  }
  return pins
}

const listed = async files =>
  (await pinsOf(files)).map(
    pin => `${pin.subject} ${pin.value} ${pin.file}:${pin.line}${pin.role === 'held' ? ' held' : ''}`,
  )

describe('tools', () => {
  test('every field of a manifest', async () => {
    const manifest = {
      packageManager: `pnpm@10.4.1+sha512.${'a'.repeat(128)}`,
      devEngines: { runtime: [{ name: 'node', version: '^22' }], packageManager: { name: 'pnpm', version: '10.4.1' } },
      volta: { node: '22.3.0', extends: '../x.json' },
      engines: { node: '>=20' },
    }
    expect(await listed({ 'package.json': manifest })).toEqual([
      'tool:pnpm 10.4.1 package.json:2',
      'tool:node ^22 package.json:7',
      'tool:pnpm 10.4.1 package.json:12',
      'tool:node 22.3.0 package.json:16',
      'engine:node >=20 package.json:20',
    ])
  })

  test('version files, with a link read once', async () => {
    expect(
      await listed({
        '.node-version': '# LTS\n22.3.0 # pinned\n',
        '.nvmrc': symlink('.node-version'),
        '.tool-versions': lines('golang 1.22.1 1.21.0', 'zig ref:abc'),
        'mise.toml': lines('[tools]', 'python = ["3.12", "3.11"]', '"core:bun" = { version = "1.2.0" }'),
        'a/rust-toolchain.toml': lines('[toolchain]', "channel = '1.83.0'"),
        'b/rust-toolchain': '1.80.0\n',
      }),
    ).toEqual([
      'tool:node 22.3.0 .node-version:2',
      'tool:go 1.22.1 .tool-versions:1',
      'tool:rust 1.83.0 a/rust-toolchain.toml:2',
      'tool:rust 1.80.0 b/rust-toolchain:1',
      'tool:python 3.12 mise.toml:2',
      'tool:bun 1.2.0 mise.toml:3',
    ])
  })

  test('a tool table, with digests in each layout', async () => {
    const hex = 'ab'.repeat(32)
    const sri = `sha256-${Buffer.from(hex, 'hex').toString('base64')}`
    const pins = await pinsOf({
      '.hooks/external-tools.json': {
        $schema: 'x',
        a: { version: 'v1.0.0', free: { checksums: { linux: { asset: 'a.tgz', integrity: sri } } } },
        b: { version: '2.0.0', checksums: { 'b-2.0.0.zip': hex }, npm: { version: '9.0.0', sha256: hex } },
        c: { purl: 'pkg:npm/@scope/c@1.4.0', integrity: sri },
        d: { description: 'No version.' },
      },
    })
    expect(pins.map(pin => [pin.subject, pin.value, pin.digests.map(d => [d.slot, d.asset, d.hex])])).toEqual([
      ['tool:a', 'v1.0.0', [['free/linux', 'a.tgz', hex]]],
      ['tool:b', '2.0.0', [['b-2.0.0.zip', 'b-2.0.0.zip', hex]]],
      ['tool:c', '1.4.0', [['', undefined, hex]]],
    ])
  })

  test('a variable repeats only a declared tool, and an overridden ARG is held', async () => {
    expect(
      await listed({
        '.tool-versions': lines('node 22.3.0', 'wasm-pack 0.13.0'),
        'a/Dockerfile': lines('ARG NODE_VERSION="20.1.0" APP_VERSION=1.0.0', 'ENV WASM_PACK_VERSION 0.12.0'),
        'b/Dockerfile.musl': lines('ARG NODE_VERSION=20.1.0'),
        '.github/workflows/ci.yml': workflow(
          '- run: docker build -f b/Dockerfile.${{ matrix.libc }} --build-arg NODE_VERSION=$V .',
          '- with: { node-version: 20, java-version: 17 }',
        ),
      }),
    ).toEqual([
      'tool:node 20 .github/workflows/ci.yml:7 held',
      'tool:java 17 .github/workflows/ci.yml:7',
      'tool:node 22.3.0 .tool-versions:1',
      'tool:wasm-pack 0.13.0 .tool-versions:2',
      'tool:node 20.1.0 a/Dockerfile:1',
      'tool:wasm-pack 0.12.0 a/Dockerfile:2',
      'tool:node 20.1.0 b/Dockerfile.musl:1 held',
    ])
  })
})

test('images have a variant, and stages and heredocs pin nothing', async () => {
  const pins = await pinsOf({
    Dockerfile: lines(
      'FROM --platform=$BUILDPLATFORM docker.io/library/node:22-alpine AS build',
      'RUN <<EOF',
      'FROM fake:1',
      'EOF',
      'FROM build',
      'from \\',
      `  localhost:5000/app:1.2.3@sha256:${'a'.repeat(64)}`,
      'FROM debian:bookworm',
      'FROM node:${NODE_VERSION}',
    ),
  })
  expect(pins.map(pin => [pin.subject, pin.version.text, pin.variant, pin.line])).toEqual([
    ['image:node', '22', '-alpine', 1],
    ['image:localhost:5000/app', '1.2.3', undefined, 7],
  ])
})

test.each([
  ['# v5.0.5', 'action:acme/act', 'v5.0.5'],
  ['# v5.0.5 (2026-05-15)', 'action:acme/act', 'v5.0.5'],
  ['# tag=v5.0.5', 'action:acme/act', 'v5.0.5'],
  ['# pin@v5', 'action:acme/act', 'v5'],
  ['# ratchet:acme/act/sub@v5', 'action:acme/act', 'v5'],
  ['#5.0.5 # zizmor: ignore', 'action:acme/act', '5.0.5'],
  ['# main (2026-05-15)', 'action:acme/act/sub', sha('1')],
  ['# 2 retries are enough', 'action:acme/act/sub', sha('1')],
  ['', 'action:acme/act/sub', sha('1')],
])('the label %j', async (comment, subject, value) => {
  for (const step of [
    `- uses: Acme/Act/sub@${sha('1')} ${comment}`,
    `- { uses: "acme/act/sub@${sha('1')}", name: 'a # b' } ${comment}`,
  ]) {
    expect(await listed({ '.github/workflows/ci.yml': workflow(step) })).toEqual([
      `${subject} ${value} .github/workflows/ci.yml:6`,
    ])
  }
})

describe('workspaces', () => {
  const member = { dependencies: { left: '1.0.0' } }
  const members = async files =>
    (
      await pinsOf({
        'a/one/package.json': member,
        'a/two/package.json': member,
        'a/.dot/package.json': member,
        'packages/x/package.json': member,
        ...files,
      })
    ).map(pin => pin.file.replace('/package.json', ''))

  test.each([
    [{ 'pnpm-workspace.yaml': "packages: ['!**/two/**', ./a/*/]" }, ['a/one']],
    [{ 'package.json': { workspaces: ['a/**', '!a/*', 'a/two'] } }, ['a/two']],
    [{ 'package.json': { workspaces: { packages: ['{a,packages}/{one,x}'] } } }, ['a/one', 'packages/x']],
    [{ 'lerna.json': {} }, ['packages/x']],
    [{ 'pnpm-workspace.yaml': '' }, []],
  ])('%j', async (files, expected) => {
    expect(await members(files)).toEqual(expected)
  })

  test('catalogs of pnpm, Yarn and Bun, and overrides', async () => {
    const pins = await pinsOf({
      ...workspace(
        {},
        lines('catalog: &base', '  a: &v 1.10', '  b: *v', 'catalogs:', '  old: { <<: *base, b: ^0.1.0 }'),
      ),
      '.yarnrc.yml': 'catalog:\n  c: npm:3.0.0\n',
      'bun.lock': '',
      'package.json':
        '{ // Bun\n"workspaces": { "catalog": { "d": "4.0.0" } },\n"overrides": { "e": { ".": "5.0.0", "f": "$f" } },\n"resolutions": { "x/@s/g@^1": "7.0.0" }, }',
    })
    expect(pins.map(pin => `${pin.subject} ${pin.version.text} ${pin.variant ?? ''}`.trim()).sort()).toEqual([
      'dependency:@s/g 7.0.0 x/@s/g@^1',
      'dependency:a 1.10',
      'dependency:a 1.10 old',
      'dependency:b 1.10',
      'dependency:b ^0.1.0 old',
      'dependency:c 3.0.0',
      'dependency:d 4.0.0',
      'dependency:e 5.0.0',
    ])
  })
})

test.each([
  ['cJSON', 'cjson-1.7.19', '1.7.19'],
  ['ls-qpack', `ls-qpack-2.6.2 sha256:${'0'.repeat(64)}`, '2.6.2'],
  ['ultraviolet', 'ultraviolet-0.0.0-a0f1f21', '0.0.0-a0f1f21'],
  ['icu4x', 'icu4x-zoneinfo64-v0.3.0 (locked: see docs)', 'v0.3.0'],
  ['test262', 'test262-2026.05.07', '2026.05.07'],
  ['wpt', 'wpt-epochs/three_hourly/2026-02-24_21H', 'epochs/three_hourly/2026-02-24_21H'],
  ['zlib', 'needed since version-1.2 of the parser', sha('1')],
])('the submodule comment of %s', async (name, comment, value) => {
  const [pin] = await pinsOf({
    '.gitmodules': lines(
      `# ${comment}`,
      `[Submodule "x"]`,
      `  PATH = "up/${name}" ; remark`,
      `  url=git@GitHub.com:Acme/${name}.git`,
    ),
    [`up/${name}`]: gitlink(sha('1')),
  })
  expect([pin.subject, pin.value, pin.gitlink]).toEqual([`upstream:acme/${name.toLowerCase()}`, value, sha('1')])
})

test("another tool's action.yml is not read", async () => {
  expect(await listed({ 'roles/web/action.yml': '{% if x %}\n- a: b\n{% endif %}' })).toEqual([])
})

test('YAML that GitHub accepts though it is indented too little', async () => {
  const text = lines(
    'on:',
    '  push:',
    '    paths: [ # all',
    '      a,',
    '    ]',
    'jobs:',
    '  x:',
    '    uses: acme/act/.github/workflows/x.yml@v1',
  )
  expect(await listed({ '.github/workflows/ci.yml': text })).toEqual(['action:acme/act v1 .github/workflows/ci.yml:8'])
})

test.each([
  ['package.json', '', 1, /empty/],
  ['package.json', '{\n"dependencies": []}', 2, /"dependencies" is a list, where an object is wanted/],
  ['package.json', '{"dependencies": {\n"a": "1",\n"a": "2"}}', 3, /"a" stands twice/],
  ['package.json', '{\n"a": 1,\n}', 3, /not valid JSON/],
  ['package.json', `{"a":${'['.repeat(1001)}${']'.repeat(1001)}}`, 1, /limit of 1000 levels/],
  ['package.json', symlink('../outside.json'), 1, /leads outside the repo/],
  ['.nvmrc', symlink('.nvmrc'), 1, /leads in a circle/],
  ['.nvmrc', symlink('gone'), 1, /leads to no file/],
  ['.nvmrc', '\n', 1, /names no node version/],
  ['.nvmrc', 'x\n<<<<<<< HEAD\n1\n=======\n2\n>>>>>>> b\n', 2, /merge conflict/],
  ['external-tools.json', 'version https://git-lfs.github.com/spec/v1\noid sha256:0\n', 1, /Git LFS pointer/],
  ['pnpm-workspace.yaml', 'a: 1\na: 2\n', 2, /"a" stands twice/],
  ['pnpm-workspace.yaml', 'packages: a/*\n', 1, /"packages" is a single value, where a list is wanted/],
  ['pnpm-workspace.yaml', `a: ${'['.repeat(5000)}`, 1, /limit of 1000 levels/],
  [
    'pnpm-workspace.yaml',
    lines('a0: &a0 [x]', ...Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`)),
    16,
    /aliases/,
  ],
  ['.github/workflows/ci.yml', 'on: push\njobs: [a]\n', 2, /"jobs" is a list/],
  ['mise.toml', '[tools]\nnode = \n', 2, /not valid TOML/],
  ['.gitmodules', '[submodule "a"]\n<html>\n', 2, /neither a \[section\]/],
  ['lockstep.json', '{"rows": [\n{"kind": "version-pin", "upstream": "x"}]}', 2, /"upstreams" lacks/],
])('a broken %s is named with its line (%#)', async (file, content, line, problem) => {
  const repo = repoOf({ [file]: content, '.python-version': '3.12\n' })
  expect((await allPins(repo)).map(pin => pin.subject)).toEqual(['tool:python'])
  expect([...repo.faults.values()]).toMatchObject([{ file, line, problem: expect.stringMatching(problem) }])
})

test('a key that stands twice with one value is harmless, and is marked', async () => {
  const pins = await pinsOf({
    'package.json': '{"scripts": {"a": "1", "a": "2"}, "dependencies": {"__proto__": "1.0.0", "__proto__": "1.0.0"}}',
  })
  expect(pins).toMatchObject([{ subject: 'dependency:__proto__', version: { repeated: true } }])
})

test('a link to a local .env is no fault, and a broken link in an advisory format is an advisory one', async () => {
  const repo = repoOf({ 'app/.env': symlink('../.env'), 'go.mod': symlink('gone'), 'main.tf': symlink('gone') })
  await allPins(repo)
  expect(Object.fromEntries([...repo.faults.keys()].map(file => [file, repo.isAdvisory(file)]))).toEqual({
    'go.mod': true,
    'main.tf': true,
  })
})

test('siblings that are linked to each other are not held', async () => {
  const pins = await allPins(
    repoOf(workspace({ a: { dependencies: { b: '^1.0.0' } }, b: { dependencies: { a: '^1.0.0' } } })),
  )
  expect(pins.map(({ role }) => role)).toEqual(['pin', 'pin'])
})
