// A cascade finding is an error only with its whole proof, and breaks only where output goes stale.
import { impactOf } from '@fleet-drift/core'
import { findingsOf, lines, workflow, workspace } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import * as all from './all.ts'

const CI = '.github/workflows/ci.yml'
const found = async files =>
  (await findingsOf(Object.values(all), files)).map(one => `${one.severity} ${impactOf(one)} ${one.subject}`)

const withTurbo = (run, build, task = { outputs: ['dist/**'] }) => ({
  ...workspace({ app: { scripts: { build } } }),
  'package.json': { scripts: { go: run } },
  'turbo.json': { tasks: { build: task, lint: {} } },
  'packages/app/src/main.ts': "import '../../../shared.ts'\n",
  'shared.ts': '\n',
})

test.each([
  ['a cached compiler', withTurbo('turbo run build', 'vite build'), ['error breaks path:shared.ts']],
  ['a task with no outputs', withTurbo('turbo run build', 'vite build', {}), ['error differs path:shared.ts']],
  ['a task that is never cached', withTurbo('turbo run build --no-cache', 'vite build'), []],
  ['a task that is always forced', withTurbo('turbo run app#build --force', 'vite build'), []],
  ['a task that nothing runs', withTurbo('turbo run lint', 'vite build'), ['warning differs path:shared.ts']],
  ['a command that is not known', withTurbo('turbo run build', 'prisma generate'), ['warning differs path:shared.ts']],
  [
    'a task that only a workflow caches',
    { ...withTurbo('turbo run build --no-cache', 'vite build'), [CI]: workflow('- run: npx turbo build') },
    ['error breaks path:shared.ts'],
  ],
])('turbo: %s', async (_, files, wanted) => {
  expect(await found(files)).toEqual(wanted)
})

test('one missing dependsOn is one cause', async () => {
  const names = ['ash', 'elm', 'oak']
  const files = {
    ...workspace({
      app: { scripts: { build: 'tsc' }, dependencies: Object.fromEntries(names.map(name => [name, 'workspace:*'])) },
      ...Object.fromEntries(names.map(name => [name, { exports: './index.ts' }])),
    }),
    ...Object.fromEntries(names.map(name => [`packages/${name}/index.ts`, '\n'])),
    'turbo.json': { tasks: { build: {} } },
    'packages/app/src/main.ts': lines(...names.map(name => `import '${name}'`)),
  }
  const causes = (await findingsOf([all.turboInput], files)).map(({ cause }) => cause)
  expect(causes).toEqual(names.map(() => 'The dependsOn of build at turbo.json:3 leaves out what the task reads'))
})

test('two siblings that import each other cannot both declare it', async () => {
  const files = { ...workspace({ a: {}, b: {} }), 'packages/a/i.js': "import 'b'\n", 'packages/b/i.js': "import 'a'\n" }
  expect((await found(files)).sort()).toEqual(['warning differs dependency:a', 'warning differs dependency:b'])
})

test('a workflow that also runs with no filter earns a warning', async () => {
  const on = "on: { workflow_call: {}, push: { paths: ['app/**'] } }"
  const files = {
    [CI]: workflow('- run: docker build -f app/Dockerfile .').replace('on: push', on),
    'app/Dockerfile': lines('FROM scratch', 'COPY app shared /'),
    'shared/a': '\n',
  }
  expect(await found(files)).toEqual(['error differs path:shared'])
  const caller = lines('on: pull_request', 'jobs:', `  all: { uses: ./${CI} }`)
  expect(await found({ ...files, '.github/workflows/all.yml': caller })).toEqual(['warning differs path:shared'])
  const twoEvents = files[CI].replace('workflow_call', 'pull_request')
  expect(await found({ ...files, [CI]: twoEvents })).toEqual(['warning differs path:shared'])
})

test.each([
  ["'web/**/*.ts', 'web/**/*.jsx'", ['warning differs pattern:web/**/*.jsx']],
  ["'web/**/*.ts', 'web/gone.json'", ['error differs pattern:web/gone.json']],
  ["'web/gone.json'", ['error breaks pattern:web/gone.json']],
])('hashFiles(%s)', async (patterns, wanted) => {
  const step = ['- uses: actions/cache@v4', '  with:', '    path: out', `    key: a-\${{ hashFiles(${patterns}) }}`]
  expect(await found({ [CI]: workflow(...step), 'web/a.ts': '\n' })).toEqual(wanted)
})
