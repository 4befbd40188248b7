import { codesOf, findingsOf, workspace } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { dependencyMismatch } from './dependency-mismatch.ts'
import { workspaceMismatch } from './workspace-mismatch.ts'

/** Member `a` is behind `b`. */
const behind = (name, files, { from = '^4.0.0', to = '^5.0.0', ...fields } = {}) => ({
  ...workspace({ a: { devDependencies: { [name]: from }, ...fields }, b: { devDependencies: { [name]: to } } }),
  ...files,
})
const inA = (file, text = '') => ({ [`packages/a/${file}`]: text })
const importing = inA('src/main.ts', "import { a } from 'left'")
async function outcome(files, settings?) {
  const findings = await findingsOf([dependencyMismatch, workspaceMismatch], files, settings)
  return findings.map(finding => [finding.severity, finding.fixable ? 'fixable' : finding.fix, ...codesOf(finding)])
}

test.each([
  ['an import', behind('left', importing), 'packages/a/src/main.ts'],
  ['one that the winner has too', behind('left', { ...importing, 'packages/b/b.js': "import 'left'" }), 'main.ts'],
  ['a path inside it', behind('left', inA('a.cjs', "require('left/lib/sync')")), 'a.cjs'],
  ['a tsconfig, for types', behind('@types/left', { 'tsconfig.json': {} }), 'tsconfig.json'],
  ['one that extends it', behind('@a/base', inA('tsconfig.json', '{ "extends": "@a/base/x" }')), 'tsconfig.json'],
  ['a stylesheet', behind('left', inA('a.scss', "@use '~left/grid';")), 'a.scss'],
  ['a script with no extension', behind('left', inA('bin/upload', "require('left')")), 'bin/upload'],
  ['a path to it in a shell script', behind('left', inA('go.sh', './node_modules/left/cli run')), 'go.sh'],
  ['a page', behind('left', inA('a.mdx', 'import { A } from "left"')), 'a.mdx'],
  ['a loader in a config', behind('left', inA('build/webpack.dev.js', "use: ['left']")), 'webpack.dev.js'],
  ['a tool’s config', behind('lint', inA('.lintrc.js')), '.lintrc.js'],
  ['one that the winner shares', behind('lint', { 'lint.config.js': '' }), 'lint.config.js'],
  ['the config of a plugin’s tool', behind('lint-plugin-x', inA('lint.config.ts')), 'lint.config.ts'],
  ['a second tsconfig', behind('typescript', inA('tsconfig.esm.json', '{}')), 'tsconfig.esm.json'],
  ['a config in the manifest', behind('lint-staged', {}, { 'lint-staged': {} }), 'packages/a/package.json'],
  ['an option in a script', behind('wipe', {}, { scripts: { clean: 'date && wipe --all' } }), '"clean"'],
  ['a glob in a script', behind('wipe', {}, { scripts: { clean: 'npx wipe "*.log"' } }), '"clean"'],
  ['an import of a 0.0.x', behind('left', importing, { from: '^0.0.1', to: '^0.0.2' }), 'main.ts'],
  ['an import of one prerelease', behind('left', importing, { from: '1.0.0-rc.1', to: '1.2.0' }), 'main.ts'],
])('%s makes the step a migration, unless the config says otherwise', async (_, files, what) => {
  expect(await outcome(files)).toEqual([['warning', expect.stringContaining(what), 'migration']])
  expect((await outcome(files, { major: true })).map(row => row.slice(0, 2))).toEqual([['error', 'fixable']])
})

test.each([
  ['a minor', behind('left', importing, { to: '^4.2.0' })],
  ['a range that already leaves its prerelease', behind('left', importing, { from: '^1.0.0-rc.1', to: '^1.2.0' })],
  ['a name that only looks like it', behind('left', inA('a.ts', "import 'leftover'\nalign('left')"))],
  ['another member’s import', behind('left', { 'packages/b/b.js': "import 'left'" })],
  ['another member’s config', behind('lint', { 'packages/b/.lintrc': '' })],
  ['an installed package’s import', behind('left', inA('node_modules/x/a.js', "import 'left'"))],
  ['plain paths in a script', behind('wipe', {}, { scripts: { clean: 'wipe dist && tsc -b' } })],
  ['the scripts of a package that is named for them', behind('view-scripts', {}, { scripts: {} })],
])('the edit stands for %s', async (_, files) => {
  expect(await outcome(files)).toEqual([['error', 'fixable']])
})

test('the root’s copy serves only the members that have none', async () => {
  const files = {
    ...workspace({ a: {}, b: { devDependencies: { left: '^5.0.0' } } }),
    'package.json': { devDependencies: { left: '^4.0.0' } },
    'packages/b/b.js': "import 'left'",
  }
  expect(await outcome(files)).toEqual([['error', 'fixable']])
  expect(await outcome({ ...files, ...importing })).toEqual([
    ['warning', expect.stringContaining('main.ts'), 'migration'],
  ])
})

test('a sibling’s major stays an error, and loses only its edit', async () => {
  const files = (range, more) => ({
    ...workspace({ a: { dependencies: { left: range } }, left: { version: '2.1.0' } }),
    ...more,
  })
  expect(await outcome(files('^1.0.0', importing))).toEqual([
    ['error', expect.stringContaining('main.ts'), 'migration'],
  ])
  expect(await outcome(files('^1.0.0', importing), { major: true })).toEqual([['error', 'fixable', 'migration']])
  expect(await outcome(files('^1.0.0', {}))).toEqual([['error', 'fixable']])
  expect(await outcome(files('2.0.0', importing))).toEqual([['error', 'fixable']])
})
