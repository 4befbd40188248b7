// A change of shared content is ready only if it stands on its own.
import { emptyFleet, pnpm } from '@fleet-drift/sync/test/fleet'
import { codesOf, lines, sandbox, workflow } from '@fleet-drift/test-support'
import { describe, expect, test } from 'vitest'

const CI = '.github/workflows/ci.yml'
const SCAN = '.github/workflows/scan.yml'

/** Every repo had `old`. Then `hub` committed `next`, and so did each of `others`. */
function fleetOf(old, next, { own = {}, entries = [], others = [], fleet = {} } = {}) {
  const box = sandbox()
  for (const name of ['hub', ...others]) box.repo(name, old).commit(next)
  const app = box.repo('app', { ...old, ...own })
  const files = [{ paths: [Object.keys(old)[0]], from: 'hub' }, ...entries]
  box.write({ '.config/fleet-drift.json': { fleet: { repos: ['hub', 'app', ...others], files, ...fleet } } })
  const plan = async (flags = '') =>
    (await box.json(`sync ${flags}`.trim())).changes.filter(({ repo }) => repo === 'app')
  return { box, app, plan }
}

const outcomeOf = change => [change.files, ...codesOf(change)]
const hook = { 'hooks/run.mjs': 'run()\n' }
const scanning = {
  'hooks/run.mjs': "import { scan } from './scan.mjs'\n",
  'hooks/scan.mjs': "import './rules.js'\nexport const scan = 1\n",
  'hooks/rules.js': '\n',
}

describe('what a synced file newly needs', () => {
  const optional = { paths: ['hooks/scan.mjs', 'hooks/rules.js'], from: 'hub', create: false }
  const all = ['hooks/rules.js', 'hooks/run.mjs', 'hooks/scan.mjs']
  const allow = [{ subject: 'file:hooks/scan.mjs', reason: 'We scan elsewhere.' }]

  test.each([
    ['comes along from an entry, with what that needs', { entries: [optional] }, [all]],
    ['comes along if most repos have it', { others: ['web'] }, [all]],
    ['is named if only the source has it', {}, [['hooks/run.mjs'], 'dangling']],
    [
      'is not copied against an `exclude`',
      { others: ['web'], entries: [{ ...optional, paths: ['hooks'], exclude: ['hooks/scan.mjs'] }] },
      [['hooks/run.mjs'], 'dangling'],
    ],
    [
      'is not copied to a repo that its entry leaves out',
      { entries: [{ ...optional, repos: ['!app'] }] },
      [['hooks/run.mjs'], 'dangling'],
    ],
    [
      'is not copied against an `allow` entry',
      { entries: [optional], own: { '.config/fleet-drift.json': { allow } } },
      [['hooks/run.mjs'], 'dangling'],
    ],
    [
      'is not copied from a private repo that no entry names',
      { others: ['web'], fleet: { private: ['hub', 'web'] } },
      [['hooks/run.mjs'], 'dangling'],
    ],
  ])('%s', async (_, options, expected) => {
    expect((await fleetOf(hook, scanning, options).plan('--subject file:hooks/run.mjs')).map(outcomeOf)).toEqual([
      expected,
    ])
  })

  test('a function that the old copy of another file lacks brings that file along', async () => {
    const old = { 'run.sh': '. ./lib.sh\n', 'lib.sh': 'greet() {\n}\n' }
    const next = { 'run.sh': '. ./lib.sh\nscan_all\n', 'lib.sh': 'greet() {\n}\nscan_all() {\n}\n' }
    const listed = await fleetOf(old, next, { entries: [{ paths: ['lib.sh'], from: 'hub' }] }).plan()
    expect(listed.map(outcomeOf)).toEqual([[['lib.sh']], [['lib.sh', 'run.sh']]])
    expect(listed.some(({ draft }) => draft)).toBe(false)
    expect((await fleetOf(old, next).plan()).map(outcomeOf)).toEqual([[['run.sh'], 'dangling']])
  })

  const manifest = { 'package.json': { scripts: { scan: 'x' }, devDependencies: { 'deep-scan': '1.0.0' } } }

  test.each([
    ['script scan', { [CI]: workflow('- run: npm run scan'), ...manifest }],
    ['package deep-scan', { [CI]: workflow('- run: deep-scan .'), ...manifest }],
    ['make target scan', { [CI]: workflow('- run: make scan'), Makefile: 'scan:\n\ttrue\n' }],
    ['secret SCAN_KEY', { [CI]: workflow('- run: scan ${{ secrets.SCAN_KEY }}') }],
    [
      'folder .github/actions/scan',
      { [CI]: workflow('- uses: ./.github/actions/scan'), '.github/actions/scan/action.yml': 'runs: {}\n' },
    ],
    [
      'fetched/scan.sh, which its source does not track',
      { [CI]: workflow('- run: sh fetched/scan.sh'), '.gitignore': 'fetched/\n' },
    ],
  ])('a draft names the %s', async (named, next) => {
    const [change] = await fleetOf({ [CI]: workflow('- run: date') }, next).plan()
    expect(change).toMatchObject({
      draft: true,
      reasons: [{ code: 'dangling', message: expect.stringContaining(named) }],
    })
  })

  test.each([
    ['a comment', '# See tools/scan.sh\ndate\n'],
    ['a pattern', 'ls tools/*.sh\n'],
    ['a path that the source lacks too', 'sh tools/other.sh\n'],
  ])('%s needs nothing', async (_, text) => {
    const [change] = await fleetOf({ 'run.sh': 'true\n' }, { 'run.sh': text, 'tools/scan.sh': '\n' }).plan()
    expect([change.status, change.draft]).toEqual(['planned', undefined])
  })
})

describe('what relies on a synced file', () => {
  const scan = (on = 'push') => ({ [SCAN]: workflow('- run: scan').replace(/^(?:on: .*\n)?/, `on: ${on}\n`) })
  const caller = (more = '') => ({ [CI]: lines('on: push', `jobs: { a: { uses: ./${SCAN}${more} } }`) })
  const requiring = '{ workflow_call: { secrets: { KEY: { required: true } } } }'

  test.each([
    ['nothing here calls it', scan(), scan('workflow_call'), {}],
    ['would run only for main', scan('{ push: { branches: [master] } }'), scan('{ push: { branches: [main] } }'), {}],
    ['does not give the secret KEY', scan('workflow_call'), scan(requiring), caller()],
    [
      'does not grant the permission id-token',
      scan('workflow_call'),
      scan('workflow_call\npermissions: { id-token: write }'),
      caller(', permissions: {}'),
    ],
    ['no longer have the trigger workflow_call', scan('workflow_call'), scan(), caller()],
    ['which would be deleted', { 'scan.sh': 'true\n' }, { 'scan.sh': null }, { Makefile: 'a:\n\tsh scan.sh\n' }],
    [
      'would no longer define',
      { 'lib.mjs': 'export const scan = 1\n' },
      { 'lib.mjs': '\n' },
      { 'scripts/a.mjs': "import { scan } from '../lib.mjs'\n" },
    ],
  ])('a draft says "%s"', async (message, old, next, own) => {
    const [change] = await fleetOf(old, next, { own }).plan()
    expect(change).toMatchObject({
      draft: true,
      reasons: [{ code: 'broken-call', message: expect.stringContaining(message) }],
    })
  })

  test.each([
    ['its caller is there', scan(), scan('workflow_call'), caller()],
    ['its caller passes every secret on', scan('workflow_call'), scan(requiring), caller(', secrets: inherit')],
  ])('it is ready where %s', async (_, old, next, own) => {
    expect((await fleetOf(old, next, { own }).plan()).map(outcomeOf)).toEqual([[[SCAN]]])
  })
})

test('`--safe` and a gate’s `--fix` both leave what does not stand on its own', async () => {
  const { box, app, plan } = fleetOf(hook, scanning)
  expect(await plan('--write --safe')).toMatchObject([{ status: 'skipped', reasons: [{ code: 'dangling' }] }])
  await box.run('audit --targets-out targets.json')
  expect((await box.json('check app --targets targets.json --fix')).findings.map(codesOf)).toEqual([['dangling']])
  expect(app.git('status', '--short')).toBe('')
})

test('no file is added beside one that differs only in case', async () => {
  const { plan } = fleetOf({ 'docs/NOTES.md': null }, { 'docs/NOTES.md': 'a\n' }, { own: { 'Docs/other.md': '' } })
  expect(await plan()).toMatchObject([
    { status: 'skipped', reason: expect.stringContaining('has Docs, which differs only in case') },
  ])
})

describe('the plan is the run', () => {
  const outcome = ({ changes }) =>
    changes.map(({ branch, status, draft }) => [branch, status === 'skipped' ? status : draft ? 'draft' : 'ready'])
  const needs = version => ({ 'package.json': { dependencies: { left: version } } })

  test.each(['', '--safe'])(
    'for a lockfile that cannot be refreshed, a private name and a whole change: %s',
    async flag => {
      const { host, sync } = await emptyFleet({ files: [{ paths: ['NOTES.md'], from: 'skunk-works' }] })
      host('acme/api', { ...needs('1.0.0'), 'bun.lock': '{}', '.nvmrc': '22.1.0\n' })
      host(
        'acme/skunk-works',
        { ...needs('1.1.0'), '.nvmrc': '22.3.0\n', 'NOTES.md': 'See acme/skunk-works.\n' },
        { visibility: 'PRIVATE' },
      )
      const planned = outcome(await sync(`--subject * ${flag}`))
      expect(planned.map(([, state]) => state)).toEqual([flag ? 'skipped' : 'draft', 'skipped', 'ready'])
      expect(outcome(await sync(`--open-prs --subject * ${flag}`))).toEqual(planned)
    },
  )

  test('it says which questions only others can answer', async () => {
    const { host, sync } = await emptyFleet({ pullRequests: { limit: 1 } })
    host('acme/api', { ...pnpm('10.1.0'), [CI]: workflow('- uses: other/act@v1.0.0') })
    host('acme/web', { ...pnpm('10.2.0'), [CI]: workflow('- uses: other/act@v1.1.0') })
    expect((await sync('')).changes.map(({ questions }) => questions)).toEqual([
      [expect.stringContaining('Only other/act can confirm the tag v1.1.0')],
      [expect.stringContaining('at most 1 pull requests')],
    ])
  })
})

describe('a reviewer’s body', () => {
  test('it gives the reasons first, and then the commits that a file brings', async () => {
    const { host, sync } = await emptyFleet({ files: [{ paths: ['hooks/run.mjs'], from: 'hub' }] })
    const api = host('acme/api', hook)
    const commit = host('acme/hub', hook).commit('main', scanning)
    await sync()
    const [{ body, draft }] = api.pulls
    expect([draft, body]).toEqual([
      true,
      expect.stringMatching(/^> \[!WARNING\][^]*hooks\/scan\.mjs[^]*an older copy \| 1 commit later/),
    ])
    expect(body).toContain(`/acme/hub/commit/${commit})`)
    expect(body).not.toMatch(/variant|No major step/)
  })

  test('it quotes the breaking entries between the two versions of a fleet’s own action', async () => {
    const { host, sync } = await emptyFleet()
    const changelog = ['4', '3', '2'].map(major => `## ${major}.0.0\n- BREAKING: change ${major} for @all\n`).join('')
    const sign = host('acme/sign', { 'action.yml': 'runs: {}\n', 'CHANGELOG.md': changelog })
    for (const tag of ['v2', 'v3']) sign.checkout.git('tag', tag)
    sign.checkout.git('push', '--quiet', '--tags', sign.dir)
    const api = host('acme/api', { [CI]: workflow('- uses: acme/sign@v2') })
    host('acme/web', { [CI]: workflow('- uses: acme/sign@v3') })
    await sync()
    expect(api.pulls[0].body.match(/.*BREAKING.*/g)).toEqual(['- `acme/sign 3.0.0`: BREAKING: change `3` for `@all`'])
  })
})
