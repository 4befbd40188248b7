import { execFileSync } from 'node:child_process'
import { fuzzRuns, lines, projectRoot, repoOf, sandbox, workspace } from '@fleet-drift/test-support'
import { readPackages } from '@fleet-drift/workspace'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readTurbo } from './config.ts'
import { hashesOf } from './hash.ts'

const NAMES = ['app', 'lib', 'kit']
const OWN = ['package.json', 'top.ts', 'src/a.ts', 'src/deep/b.md']
const FILES = [
  'package.json',
  'base.json',
  'config/x.ts',
  ...NAMES.flatMap(name => OWN.map(file => `packages/${name}/${file}`)),
]

const someOf = (...items) => fc.subarray(items, { maxLength: Math.min(3, items.length) })
const inputs = fc
  .tuple(
    fc.subarray(['$TURBO_DEFAULT$']),
    someOf(
      'src/**',
      'src',
      '*.ts',
      '**.ts',
      's*',
      'nope/**',
      '!**/*.md',
      '!src',
      '!package.json',
      'src/*.{ts,md}',
      '../../base.json',
      '$TURBO_ROOT$/config/**',
      '$TURBO_ROOT$/*.json',
    ),
  )
  .map(lists => lists.flat())
const asObject = (list, mode) => [
  { mode, withDefaults: list.includes('$TURBO_DEFAULT$'), globs: list.filter(glob => glob !== '$TURBO_DEFAULT$') },
]
const hasGlob = list => list.some(glob => !/^(?:!|\$TURBO_DEFAULT)/.test(glob))
const override = fc.oneof(
  fc.record({ inputs }),
  inputs.map(list => ({ inputs: ['$TURBO_EXTENDS$', ...list] })),
  inputs.filter(hasGlob).map(list => ({ inputs: asObject(list, 'startup') })),
  inputs.map(list => ({ extends: false, inputs: list })),
)
const task = (...dependsOn) => fc.record({ dependsOn: someOf(...dependsOn), inputs })
const setUp = fc.record({
  globalDependencies: someOf('base.json', 'config', 'config/*.ts', 'packages/kit/src/**', '!**/*.md'),
  build: task('^build', '//#prepare'),
  test: task('build', '^build', '^test', 'kit#build'),
  rootInputs: someOf('config/**', 'base.json', '$TURBO_DEFAULT$'),
  libBuild: fc.option(override),
  appBuild: fc.option(override),
  appExtendsLib: fc.boolean(),
  kitIs: fc.constantFrom('dependencies', 'devDependencies', 'peerDependencies'),
  usesKit: fc.subarray(['root', 'app', 'lib']),
})

function filesOf({ globalDependencies, build, test: testTask, rootInputs, usesKit, ...more }) {
  const { libBuild, appBuild, kitIs } = more
  // Turbo refuses to add plain globs to a list of objects.
  const appExtendsLib = more.appExtendsLib && !(libBuild?.inputs[0]?.mode && appBuild?.inputs[0] === '$TURBO_EXTENDS$')
  const manifest = name => ({
    scripts: name === 'root' ? { prepare: 'x' } : { build: 'x', test: 'x' },
    optionalDependencies: name === 'app' ? { lib: 'workspace:*' } : {},
    [kitIs]: usesKit.includes(name) ? { kit: 'workspace:*' } : {},
  })
  return {
    ...Object.fromEntries(FILES.map(file => [file, '\n'])),
    ...workspace(Object.fromEntries(NAMES.map(name => [name, manifest(name)]))),
    'package.json': { name: 'root', packageManager: 'pnpm@10.0.0', ...manifest('root') },
    'pnpm-lock.yaml': lines(
      "lockfileVersion: '9.0'",
      'importers:',
      '  .: {}',
      ...NAMES.map(name => `  packages/${name}: {}`),
    ),
    '.gitignore': '.turbo\n',
    'turbo.json': { globalDependencies, tasks: { build, test: testTask, '//#prepare': { inputs: rootInputs } } },
    'packages/lib/turbo.json': { extends: ['//'], tasks: libBuild ? { build: libBuild } : {} },
    'packages/app/turbo.json': {
      extends: appExtendsLib ? ['//', 'lib'] : ['//'],
      tasks: appBuild ? { build: appBuild } : {},
    },
  }
}

test('an edit changes the hash of a task exactly when the real turbo says so', async () => {
  const box = sandbox()
  const folder = box.repo('r', {})
  const realHashes = only => {
    const args = ['run', ...(only ? [...only, '--only'] : ['build', 'test']), '--dry=json', '--skip-infer']
    const env = { ...box.env, TURBO_TELEMETRY_DISABLED: '1', TURBO_NO_UPDATE_NOTIFIER: '1' }
    const plan = execFileSync(`${projectRoot}node_modules/.bin/turbo`, args, { cwd: folder.dir, env, stdio: 'pipe' })
    return new Map(JSON.parse(plan).tasks.map(({ taskId, hash }) => [taskId, hash]))
  }
  const property = fc.asyncProperty(
    setUp,
    fc.subarray(FILES, { minLength: 3, maxLength: 3 }),
    fc.constantFrom(undefined, undefined, ['test'], ['build', 'test']),
    async (choices, edited, only) => {
      const files = filesOf(choices)
      folder.commit(files)
      const repo = repoOf(files)
      const packages = await readPackages(repo)
      const turbo = await readTurbo(repo, packages.members)
      const isInRun = ({ name }) => !only || only.includes(name)
      const { sees } = hashesOf(turbo, packages, isInRun)
      const tasks = NAMES.flatMap(name => [...turbo.tasksOf(packages.named(name)).values()]).filter(isInRun)
      const idOf = ({ member, name }) => `${member.name}#${name}`
      let before = realHashes(only)
      for (const file of edited) {
        folder.write({ [file]: `${folder.read(file)}\n` })
        const after = realHashes(only)
        const changed = tasks.filter(one => before.get(idOf(one)) !== after.get(idOf(one)))
        expect(tasks.filter(one => sees(one, file)).map(idOf), file).toEqual(changed.map(idOf))
        before = after
      }
    },
  )
  await fc.assert(property, { seed: 4, numRuns: fuzzRuns(8), endOnFailure: true })
})
