import { lines, repoOf, workspace } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { lockedPackage } from './read.ts'

const pnpm = (a, b) =>
  lines(
    'importers:',
    ...[
      ['a', a],
      ['b', b],
    ].map(([name, entry]) => `  packages/${name}: { devDependencies: { '@s/x': ${entry} } }`),
    'packages:',
    '  not: [read',
  )
const npm = {
  'packages/a': {},
  'packages/b': {},
  'node_modules/@s/x': { version: '1.2.0' },
  'packages/b/node_modules/@s/x': { version: '2.0.0-rc.1' },
}
const bun =
  '{ "workspaces": { "packages/a": {}, "packages/b": {} }, "packages": { "@s/x": ["@s/x@1.2.0", ""], "b/@s/x": ["@s/x@2.0.0-rc.1"], }, }'
const modern = pnpm('{ specifier: ^1, version: 1.2.0(y@3.0.0) }', "{ version: '@s/real@2.0.0-rc.1' }")

async function locked(files) {
  const repo = repoOf({ ...workspace({ a: {}, b: {} }), ...files })
  const asks = [
    ['a', '^1'],
    ['b', '^2.0.0-0'],
  ].map(([name, range]) => lockedPackage(repo, `packages/${name}/package.json`, '@s/x', range))
  return [...(await Promise.all(asks)).map(found => found?.version), ...repo.faults.keys()]
}

test.each([
  ['pnpm', { 'pnpm-lock.yaml': modern }],
  ['pnpm, after a document of its own', { 'pnpm-lock.yaml': `---\nimporters: {}\npackages: {}\n---\n${modern}` }],
  ['old pnpm', { 'pnpm-lock.yaml': pnpm('1.2.0_y@3.0.0', '2.0.0-rc.1') }],
  ['npm', { 'package-lock.json': { packages: npm } }],
  [
    'a member’s own',
    {
      'package-lock.json': { packages: npm },
      'packages/b/package-lock.json': { packages: { '': {}, 'node_modules/@s/x': { version: '2.0.0-rc.1' } } },
    },
  ],
  [
    'Yarn 1',
    {
      'yarn.lock': '"@s/x@^1", "@s/x@^1.1":\r\n  version "1.2.0"\r\n\r\n"@s/x@^2.0.0-0":\r\n  version "2.0.0-rc.1"\r\n',
    },
  ],
  [
    'later Yarn',
    {
      'yarn.lock': lines(
        '"@s/x@npm:^0 || ^1, @s/x@npm:^1":',
        '  version: 1.2.0',
        '"@s/x@npm:^2.0.0-0":',
        '  version: 2.0.0-rc.1',
      ),
    },
  ],
  ['Bun', { 'bun.lock': bun }],
])('%s', async (_, files) => {
  expect(await locked(files)).toEqual(['1.2.0', '2.0.0-rc.1'])
})

test.each(['pnpm-lock.yaml', 'package-lock.json', 'yarn.lock', 'bun.lock'])(
  'a broken %s says nothing, and is recorded as unreadable',
  async file => {
    expect(await locked({ [file]: '{ "a": [\0' })).toEqual([undefined, undefined, file])
  },
)

test.each([
  [
    'pnpm-lock.yaml',
    lines(
      'importers:',
      '  .: { dependencies: { ui: { version: 1.0.0(view@1.0.0) } } }',
      'packages:',
      '',
      '  ui@1.0.0:',
      '    peerDependencies:',
      "      view: '^1'",
    ),
  ],
  [
    'package-lock.json',
    { packages: { '': {}, 'node_modules/ui': { version: '1.0.0', peerDependencies: { view: '^1' } } } },
  ],
  [
    'yarn.lock',
    lines(
      '"ui@npm:1":',
      '  version: 1.0.0',
      '  peerDependencies:',
      '    view: ^1',
      '',
      '"view@npm:1":',
      '  version: 1.0.0',
    ),
  ],
  ['bun.lock', { workspaces: { '': {} }, packages: { ui: ['ui@1.0.0', '', { peerDependencies: { view: '^1' } }] } }],
])('%s says what a package asks of its peers', async (file, content) => {
  const { needs } = await lockedPackage(repoOf({ 'package.json': {}, [file]: content }), 'package.json', 'ui', '1')
  expect([needs('peerDependencies', 'view'), needs('peerDependencies', 'other')]).toEqual(['^1', undefined])
})
