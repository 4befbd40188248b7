import { startRegistry } from '@fleet-drift/sync/test/registry'
import { lines, sandbox, sha, workflow, workspace } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

const CI = '.github/workflows/ci.yml'
const CONFIG = '.config/fleet-drift.yaml'
const needs = (version, name = 'lib') => ({ private: true, dependencies: { [name]: version } })
const lagging = workspace({ a: needs('1.1.0'), b: needs('1.2.0') })
const setup = ref => `- { uses: pnpm/action-setup@${ref}, with: { version: 9.1.0 } }`
const withPnpm = (...steps) => ({ 'package.json': { packageManager: 'pnpm@10.4.0' }, [CI]: workflow(...steps) })
const impacts = ({ findings }) => findings.map(({ subject, severity, impact }) => `${subject} ${severity} ${impact}`)

test('what breaks comes first in every report, and says what will happen', async () => {
  const box = sandbox()
  box.repo('r', { ...lagging, ...withPnpm(setup('v4')) })
  for (const format of ['text', 'markdown', 'github', 'sarif']) {
    const { out } = await box.run(`check r --format ${format}`)
    expect(out.indexOf('so the job fails'), format).toBeGreaterThan(0)
    expect(out.indexOf('so the job fails'), format).toBeLessThan(out.indexOf('lib is 1.1.0'))
  }
})

test.each([
  ['v4', [setup('v4')], 'breaks'],
  ['a release that does not compare', [setup('v3')], 'differs'],
  [
    'a commit with such a label',
    [`- uses: pnpm/action-setup@${sha('a')} # v2.4.0`, '  with: { version: 9.1.0 }'],
    'differs',
  ],
  ['a step before the checkout', [setup('v4'), '- uses: actions/checkout@v4'], 'differs'],
])('pnpm’s action: %s', async (_, steps, impact) => {
  const box = sandbox()
  box.repo('r', withPnpm(...steps))
  expect(impacts(await box.json('check r'))).toEqual([`tool:pnpm error ${impact}`])
})

test('an image below the floor breaks only if something builds it', async () => {
  const box = sandbox()
  const repo = box.repo('r', { 'package.json': { engines: { node: '>=22' } }, 'Dockerfile.old': 'FROM node:20\n' })
  expect(impacts(await box.json('check r'))).toEqual(['image:node error differs'])
  repo.commit({ Makefile: 'all:\n\tdocker build -f Dockerfile.old .\n' })
  expect(impacts(await box.json('check r'))).toEqual(['image:node error breaks'])
})

test.each([
  ['', '', 1],
  ['', '--fail-on breaks', 0],
  ['failOn: breaks', '', 0],
  ['failOn: breaks', '--fail-on error', 1],
  ['failOn: breaks\nrules: { version/dependency-mismatch: error }', '', 1],
])('with the config "%s" and the flags "%s", a lag exits %i', async (config, flags, code) => {
  const box = sandbox()
  box.repo('r', { ...lagging, [CONFIG]: `${config}\n` })
  expect((await box.run(`check r ${flags}`.trim())).code).toBe(code)
})

test('a repo’s own threshold does not soften an audit, and a policy breaks', async () => {
  const box = sandbox()
  box.repo('api', { '.nvmrc': '22.3.0\n' })
  box.repo('web', { '.nvmrc': '22.1.0\n', [CONFIG]: 'failOn: never\n' })
  expect([(await box.run('audit api web')).code, (await box.run('audit api web --fail-on breaks')).code]).toEqual([
    1, 0,
  ])
  box.write({ [CONFIG]: "failOn: breaks\nfleet: { policies: [{ subject: 'tool:node', pin: 22.3.0 }] }\n" })
  expect((await box.run('audit api web')).code).toBe(1)
})

test('many small steps are one table, and cosmetic findings one line', async () => {
  const names = ['ash', 'elm', 'fir', 'oak']
  const all = (version, range) => ({
    private: true,
    dependencies: { ...Object.fromEntries(names.map(name => [name, version])), same: range },
  })
  const box = sandbox()
  box.repo('r', {
    ...workspace({ a: all('1.1.0', '^1.1.0'), b: all('1.2.0', '^1.2.0') }),
    '.npmrc': 'lockfile=false\n',
  })
  expect((await box.run('check r')).out).toBe(
    lines(
      'error  version/dependency-mismatch  4 places trail the latest version of 4 subjects',
      ...names.map((name, index) => `  dependency:${name}  1.1.0 → 1.2.0  packages/a/package.json:${index + 6}`),
      '  Fix: Run `fleet-drift check r --fix`. To have only some moved, add --subject.',
      '',
      'cosmetic  1 warning with no effect on what is installed or run (same). Add --all-warnings to list them all.',
      '',
      'Read: npm (4 files).',
      '4 errors and 1 warning in r; 5 fixable.',
    ),
  )
})

test('a separate project is a warning, which only --subject moves', async () => {
  const box = sandbox()
  const repo = box.repo('r', {
    ...workspace({ app: { devDependencies: { lib: '1.2.0', build: '^2.0.0' } } }),
    'common/pnpm-workspace.yaml': 'packages: [.]\n',
    'common/package.json': { name: 'build', version: '3.0.0', devDependencies: { lib: '1.1.0' } },
  })
  const { findings } = await box.json('check r --fix')
  expect(findings).toMatchObject([
    { severity: 'warning', fix: expect.stringContaining('--fix --subject dependency:lib') },
  ])
  expect(repo.git('diff')).toBe('')
  expect((await box.json('check r --fix --subject dependency:lib')).findings).toEqual([])
})

test('--fix --refresh leaves a lockfile that is up to date, or exits 2', async () => {
  const box = sandbox()
  const registry = await startRegistry(box)
  registry.publish('lib', '1.1.0')
  registry.publish('lib', '1.2.0')
  const { env, lock, lockfile } = registry.manager('pnpm')
  const files = { ...lagging, [lockfile]: await lock(box.repo('seed', lagging)) }
  const repo = box.repo('r', files)
  expect(await box.run('check r --fix --refresh', { env })).toMatchObject({
    code: 0,
    err: expect.stringContaining(lockfile),
  })
  expect(repo.read(lockfile)).not.toContain('1.1.0')

  box.repo('s', { ...files, 'packages/b/package.json': { name: 'b', ...needs('1.3.0') } })
  const { code, err } = await box.run('check s --fix --refresh', { env })
  expect([code, err]).toEqual([2, expect.stringContaining('could not be refreshed')])
  expect((await box.run('check r --refresh')).err).toContain('Add --fix')
})
