import { findingsOf, workspace } from '@fleet-drift/test-support'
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
