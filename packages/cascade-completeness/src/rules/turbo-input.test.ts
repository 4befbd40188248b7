import { findingsOf, workflow, workspace } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { turboInput } from './turbo-input.ts'

const files = {
  ...workspace({
    app: { scripts: { build: 'tsc', start: 'node ../../serve.js' }, dependencies: { lib: 'workspace:*' } },
    lib: { exports: './index.ts' },
    other: { exports: './index.ts' },
  }),
  'packages/app/tsconfig.json': '{ // base\n "extends": "../../tsconfig.base.json" }',
  'packages/app/src/main.ts': "import 'lib'\nimport 'other'\n",
  'packages/app/src/main.test.ts': "import '../../../serve.js'\n",
  'packages/lib/index.ts': '\n',
  'packages/other/index.ts': '\n',
  'packages/app/src/demo.vue': "<script>import '../../../serve.js'</script>\n",
  'tsconfig.base.json': {},
  'serve.js': '\n',
}
const LIB = 'path:packages/lib/index.ts'
const BASE = 'path:tsconfig.base.json'
const inputs = ['$TURBO_DEFAULT$', '$TURBO_ROOT$/tsconfig.*.json']

test.each([
  ['nothing', { tasks: { build: {}, start: {} } }, {}, [LIB, BASE]],
  ['an uncached task', { tasks: { build: { cache: false } } }, {}, []],
  ['globalDependencies', { globalDependencies: ['*.json'], pipeline: { build: {} } }, {}, [LIB]],
  ['inputs', { tasks: { build: { inputs } } }, {}, [LIB]],
  ['dependsOn', { tasks: { build: { dependsOn: ['^build'] } } }, {}, [BASE]],
  [
    'a transit task',
    { tasks: { build: { dependsOn: ['transit'] }, transit: { dependsOn: ['^transit'], inputs } } },
    {},
    [],
  ],
  ['a named task', { tasks: { build: {}, 'app#build': { dependsOn: ['lib#build'] } } }, {}, [BASE]],
  [
    "the package's own config",
    { tasks: { build: { dependsOn: ['^build'] } } },
    { 'packages/app/turbo.json': { tasks: { build: { inputs } } } },
    [],
  ],
  [
    "the root's dependency",
    { tasks: { build: { inputs } } },
    { 'package.json': { devDependencies: { lib: '*' } } },
    [],
  ],
])('a hash with %s', async (_, turbo, more, wanted) => {
  const findings = await findingsOf([turboInput], { ...files, 'turbo.json': turbo, ...more })
  expect(findings.map(({ subject }) => subject)).toEqual(wanted)
})

const shown = async (tasks, more) =>
  (
    await findingsOf([turboInput], { ...files, 'turbo.json': { globalDependencies: ['*.base.json'], tasks }, ...more })
  ).map(({ severity, file, subject }) => `${severity} ${file} ${subject}`)
const narrowed = (...globs) => ({ build: { dependsOn: ['^build'], inputs: globs } })

test.each([
  ['none of the package', ['nope/**', 'index.ts', 'tsconfig.json'], ['error turbo.json path:packages/app/src/main.ts']],
  ['no tsconfig', ['src/**', 'index.ts'], ['error turbo.json path:packages/app/tsconfig.json']],
  ['a part of the sources', ['src/main.ts', '*.ts', '*.json'], ['warning turbo.json path:packages/app/src/more.ts']],
  ["too little of a dependency's files", ['src/**', '*.json'], [`error turbo.json ${LIB}`]],
  ['a negation on purpose', ['$TURBO_DEFAULT$', '!src/more.ts'], []],
])('inputs that name %s', async (_, globs, wanted) => {
  expect(await shown(narrowed(...globs), { 'packages/app/src/more.ts': '\n' })).toEqual(wanted)
})

test('the advice keeps the default inputs, and ends the finding', async () => {
  const more = { 'packages/app/src/main.ts': "import '../../../package.json'\n" }
  const [{ fix }] = await findingsOf([turboInput], { ...files, ...more, 'turbo.json': { tasks: { build: {} } } })
  const advised = fix.match(/(?<=")\$TURBO[^"]+/g)
  expect(advised).toEqual(['$TURBO_DEFAULT$', '$TURBO_ROOT$/package.json'])
  expect(await shown(narrowed(...advised), more)).toEqual([])
})

test.each([
  ['eslint .', { 'eslint.config.js': '\n' }, 'eslint.config.js'],
  ['eslint .', { 'eslint.config.js': '\n', 'packages/app/eslint.config.js': "import 'lib'" }, 'packages/lib/index.ts'],
  ['eslint src', { 'packages/app/.eslintrc.yml': 'extends:\n  - ../../serve.js\n' }, 'serve.js'],
  ['eslint src', { 'packages/app/.eslintrc.js': "module.exports = { extends: ['house'] }" }, 'packages/house/index.js'],
  ['next lint', { '.eslintrc': {}, 'packages/app/src/page.ts': "import 'lib'" }, '.eslintrc'],
  ['biome check', { 'packages/app/biome.json': { extends: '//' }, 'biome.jsonc': {} }, 'biome.jsonc'],
  ['prettier --check .', {}, 'packages/house/index.js'],
  [
    'jest',
    { 'packages/app/jest.config.js': "module.exports = { preset: '../../preset.js' }", 'preset.js': '\n' },
    'preset.js',
  ],
  ['vitest run', { 'packages/app/vite.config.ts': "import '../../shared.ts'", 'shared.ts': '\n' }, 'shared.ts'],
])('%s reads its config, and what that leads to', async (check, more, path) => {
  const devDependencies = { lib: '*', 'eslint-config-house': '*' }
  const members = {
    ...workspace({ app: { scripts: { check }, devDependencies, prettier: 'eslint-config-house' } }),
    'packages/house/package.json': { name: 'eslint-config-house' },
    'packages/house/index.js': '\n',
    'packages/app/src/main.ts': check.startsWith('eslint') ? "import '../../../unread.js'" : '\n',
    'packages/app/src/main.test.ts': null,
    'unread.js': '\n',
  }
  expect((await shown({ check: {} }, { ...members, ...more })).map(row => row.split(' path:')[1])).toEqual([path])
})

test('a task of the root is judged by its inputs', async () => {
  const more = { 'package.json': { scripts: { pack: 'node serve.js' } } }
  expect(await shown({ '//#pack': { inputs: ['docs/**'] } }, more)).toEqual(['error turbo.json path:serve.js'])
  expect(await shown({ pack: { inputs: ['docs/**'] } }, more)).toEqual([])
})

const scripted = (scripts, more = {}) => ({
  'packages/app/package.json': { name: 'app', scripts, dependencies: { lib: 'workspace:*' }, ...more },
})

test('turbo keeps to the package that it is started in', async () => {
  const more = {
    ...scripted({ check: 'turbo run pack' }),
    'packages/other/package.json': { name: 'other', scripts: { pack: 'node ../../serve.js' } },
  }
  expect(await shown({ check: {} }, more)).toEqual([])
})

test.each([
  ['build:esm', 'compiler', 1],
  ['build:css', 'sass src', 0],
  ['check', 'node ../../clean.js', 0],
  ['check', 'true && probe && cd src && node ../../serve.js', 0],
])('the task %s, as `%s`, has %i gaps', async (name, script, count) => {
  expect(await shown({ [name]: {} }, { ...scripted({ [name]: script }), 'clean.js': '\n' })).toHaveLength(count)
})

test('a task of a side folder gets a warning', async () => {
  const more = { 'packages/demo/package.json': { name: 'demo', scripts: { pack: 'node ../../serve.js' } } }
  expect(await shown({ pack: {} }, more)).toEqual(['warning packages/demo/package.json path:serve.js'])
})

test('an end-to-end test may run packages that it does not import', async () => {
  const more = { 'package.json': { scripts: { e2e: 'playwright test' } }, 'packages/lib/src/a.ts': '\n' }
  const ofRoot = globs => shown({ '//#e2e': { inputs: globs } }, more)
  expect(await ofRoot(['e2e/**'])).toEqual(['warning package.json path:packages/lib/src'])
  expect(await ofRoot(['e2e/**', 'packages/*/src/**'])).toEqual([])
  const ofApp = (dependsOn, e2e = 'cypress run') => shown({ e2e: { dependsOn } }, { ...more, ...scripted({ e2e }) })
  expect(await ofApp([])).toEqual(['warning packages/app/package.json path:packages/lib/src'])
  expect(await ofApp(['^build'])).toEqual([])
  expect(await ofApp([], 'playwright install')).toEqual([])
})

const DROPPED = ['warning .github/workflows/ci.yml path:packages/lib']

test.each([
  ['turbo run check --only', {}, DROPPED],
  ['pnpm dotenv -- pnpm turbo check --filter app --only', {}, DROPPED],
  ['pnpm quick', {}, ['warning package.json path:packages/lib']],
  ['turbo run build check --only', {}, []],
  ['turbo run check -- --only', {}, []],
  ['turbo run check --only --force', {}, []],
  ['turbo run check --only --cache=local:w', {}, []],
  ['turbo run check --only', { cache: false }, []],
  ['turbo run check --only', { env: ['LIB_HASH'] }, []],
])('`%s` with %j', async (command, check, wanted) => {
  const more = {
    ...scripted({ check: 'probe' }),
    'package.json': { scripts: { quick: 'turbo check --only' } },
    '.github/workflows/ci.yml': workflow(`- run: ${command}`),
  }
  expect(await shown({ build: {}, check: { dependsOn: ['^build'], ...check } }, more)).toEqual(wanted)
})

test.each([
  ['tsc', []],
  ['vite build', ['error packages/app/src/main.ts path:serve.js']],
])('what a URL points at, under %s', async (check, wanted) => {
  const more = {
    'packages/app/package.json': { name: 'app', scripts: { check } },
    'packages/app/src/main.ts': "new URL('../../../serve.js', import.meta.url)",
  }
  expect(await shown({ check: {} }, more)).toEqual(wanted)
})
