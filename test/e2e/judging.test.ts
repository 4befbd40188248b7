import { emptyFleet } from '@fleet-drift/sync/test/fleet'
import { sandbox, workflow, workspace } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

const CONFIG = '.config/fleet-drift.yaml'
const CI = '.github/workflows/ci.yml'
const needs = (big, small) => ({ dependencies: { big, small } })
const drifted = workspace({ a: needs('1.0.0', '1.0.0'), b: needs('2.0.0', '1.1.0') })
const rowsOf = ({ changes }) =>
  changes.map(({ repo, status, branch, major }) => `${repo} ${status} ${branch}${major ? ' major' : ''}`)

test.each([
  ['--no-major', 'check r --fix --no-major', {}],
  ['`major: false`', 'check r --fix', { [CONFIG]: 'major: false' }],
])('%s leaves a major to a person, and says so', async (setting, command, files) => {
  const box = sandbox()
  const repo = box.repo('r', { ...drifted, ...files })
  const { findings } = await box.json(command)
  expect(JSON.parse(repo.read('packages/a/package.json'))).toMatchObject(needs('1.0.0', '1.1.0'))
  expect(findings).toMatchObject([
    { severity: 'error', major: true, fixable: false, fix: expect.stringContaining(setting) },
  ])
})

test('a migration is a draft in a plan, and `--fix` makes it only under `major: true`', async () => {
  const box = sandbox()
  const repo = box.repo('r', { ...drifted, 'packages/a/main.js': "import 'big'" })
  const fix = async () => {
    await box.run('check r --fix')
    return JSON.parse(repo.read('packages/a/package.json'))
  }
  expect(await fix()).toMatchObject(needs('1.0.0', '1.1.0'))
  const { changes } = await box.json('sync r --fixes --subject big')
  expect(changes).toMatchObject([{ status: 'planned', draft: true, reasons: [{ code: 'migration' }] }])
  repo.write({ [CONFIG]: 'major: true' })
  expect(await fix()).toMatchObject(needs('2.0.0', '1.1.0'))
})

test('a plan marks its majors; the flag, the audit’s config and a repo’s own each leave them', async () => {
  const box = sandbox()
  box.repo('new', { '.nvmrc': '24.0.0' })
  const old = box.repo('old', { '.nvmrc': '22.0.0' })
  const plan = async (flag = '') => rowsOf(await box.json(`sync new old ${flag}`.trim()))
  const [made, left] = ['planned', 'skipped'].map(status => [`old ${status} chore/sync-tool-node major`])
  expect([await plan(), await plan('--no-major')]).toEqual([made, left])
  expect((await box.run('sync new old')).out).toMatch(/^planned .* major$/m)
  box.write({ [CONFIG]: 'major: false' })
  expect(await plan()).toEqual(left)
  old.write({ [CONFIG]: 'major: true' })
  expect(await plan()).toEqual(made)
})

test('what is generated or on the side stays, and holds back nothing else', async () => {
  const box = sandbox()
  const uses = tag => workflow(`- uses: acme/fetch@${tag}`)
  box.repo('new', { [CI]: uses('v3'), 'examples/a/action.yml': `${uses('v4')}runs: {}` })
  box.repo('old', { [CI]: uses('v2'), '.github/workflows/bot.yml': `# DO NOT EDIT\n${uses('v2')}` })
  expect((await box.json('sync new old')).changes).toMatchObject([
    { files: [CI], diff: expect.stringContaining('@v3') },
  ])
  expect((await box.json('pins old')).pins).toMatchObject([
    { role: 'pin', reach: 'product', owner: 'generator' },
    { owner: 'person' },
  ])
})

test('--fixes carries a repo’s own value on a branch of its own, which a plain sync leaves open', async () => {
  const { host, sync } = await emptyFleet()
  const api = host('acme/api', workspace({ a: needs('1.0.0', '1.0.0'), b: needs('1.0.0', '1.1.0') }))
  host('acme/web', { 'package.json': needs('1.0.0', '9.0.0') })
  expect((await sync('')).changes).toEqual([])
  expect((await sync('--fixes')).changes).toMatchObject([{ diff: expect.stringContaining('+    "small": "1.1.0"') }])
  expect(rowsOf(await sync('--fixes --open-prs'))).toEqual(['api opened chore/sync-fix-dependency-small'])
  expect([(await sync()).rows, (await sync('--fixes --open-prs')).rows]).toEqual([[], ['api unchanged']])
  const latest = JSON.stringify(needs('1.0.0', '9.0.0'))
  api.commit('main', { 'packages/a/package.json': latest, 'packages/b/package.json': latest })
  expect((await sync()).rows).toEqual(['api closed'])
})

test('a member is judged within its workspace, and only it is reported and fixed', async () => {
  const box = sandbox()
  const members = { a: needs('catalog:', '1.0.0'), b: needs('catalog:', '1.1.0'), c: needs('catalog:', '1.0.0') }
  const repo = box.repo('r', workspace(members, 'catalog: { big: 1.0.0 }'))
  const cwd = repo.path('packages/a')
  expect((await box.json('check .', { cwd })).rows).toEqual([
    'version/dependency-mismatch r packages/a/package.json:6 dependency:small',
  ])
  expect((await box.run('check . --fix', { cwd })).code).toBe(0)
  expect(repo.git('status', '--short')).toBe('M packages/a/package.json')
  repo.write({ 'packages/b/package.json': '{' })
  expect((await box.json('check .', { cwd })).findings).toMatchObject([{ rule: 'input/unreadable' }])
})
