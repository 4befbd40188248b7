import { hostedSandbox } from '@fleet-drift/github/test'
import { workflow } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

/** For a long run: REPOS=250. */
const REPOS = Number(process.env.REPOS ?? 10)

const node = version => ({ '.nvmrc': `${version}\n` })
const statuses = ({ repos }) => repos.map(({ name, status }) => `${name} ${status}`)

test('a listing leaves out archived, forked and empty repos, and can be filtered', async () => {
  const { box, hub, host } = await hostedSandbox()
  const { dir } = host('acme/api', node('22.1.0'), { topics: ['service'], visibility: 'PRIVATE' })
  hub.add('acme/web', dir)
  hub.add('acme/sandbox-1', dir, { topics: ['service'] })
  hub.add('acme/old', dir, { archived: true })
  hub.add('acme/copy', dir, { fork: true })
  hub.add('other/stranger', dir)
  box.git('init', '--bare', 'new.git')
  hub.add('acme/new', box.path('new.git'))
  const listed = async (fleet, spec = 'github:ACME/*') => {
    box.write({ '.config/fleet-drift.json': { fleet } })
    const { code, repos } = await box.json(['audit', spec])
    return [code, ...repos.map(({ name }) => name)]
  }
  expect(await listed({})).toEqual([0, 'api', 'sandbox-1', 'web'])
  expect(await listed({ topics: ['service'], exclude: ['sandbox-*'] })).toEqual([0, 'api'])
  expect(await listed({ include: ['archived', 'forks', 'empty'] })).toEqual([
    0,
    'api',
    'copy',
    'new',
    'old',
    'sandbox-1',
    'web',
  ])
  expect(await listed({}, 'github:acme/sand*')).toEqual([0, 'sandbox-1'])
})

test('two repos with one name are told apart by owner', async () => {
  const { box, host } = await hostedSandbox()
  host('acme/api', node('22.1.0'))
  host('other/api', node('22.2.0'))
  expect((await box.json('audit github:acme/* github:other/api')).rows).toEqual([
    'fleet/behind acme/api .nvmrc:1 tool:node',
  ])
})

test('with no token, the message says which to set, and a public URL still works', async () => {
  const { box, host } = await hostedSandbox()
  const open = host('acme/open', node('22.1.0'))
  const closed = host('acme/closed', node('22.1.0'), { visibility: 'PRIVATE' })
  const result = await box.json(['audit', 'github:other/*', open.url, closed.url], { env: { GH_TOKEN: undefined } })
  expect([result.code, ...result.repos.map(({ error }) => error)]).toEqual([
    2,
    expect.stringContaining('Set GH_TOKEN'),
    undefined,
    expect.stringContaining('Set GH_TOKEN or GITHUB_TOKEN'),
  ])
})

test('a slow, a failing and a hidden repo are reported, and stop no other', async () => {
  const { box, hub, host } = await hostedSandbox()
  const { dir } = host('acme/api', node('22.1.0'))
  host('acme/web', node('22.2.0'))
  for (const name of ['broken', 'slow']) hub.add(`acme/${name}`, dir)
  hub.add('acme/hidden', dir, { forbidden: true })
  hub.inject({ kind: 'hang', on: /acme\/slow/, times: Infinity })
  hub.inject({ kind: '502', on: /acme\/broken/, times: Infinity })
  const result = await box.json('audit github:acme/*', { env: { FLEET_DRIFT_GIT_TIMEOUT: '6' } })
  expect(statuses(result)).toEqual(['acme/* failed', 'api ok', 'broken failed', 'slow failed', 'web ok'])
  expect([result.code, result.rows]).toEqual([2, ['fleet/behind api .nvmrc:1 tool:node']])
})

test(
  'a fleet read through faults gives the findings of one on disk, and then costs no fetch',
  { timeout: 20_000 * REPOS },
  async () => {
    const { box, hub, host } = await hostedSandbox()
    const repos = Array.from({ length: REPOS }, (_, index) =>
      host(`acme/r${index}`, {
        ...node(`22.${index % 3}.0`),
        'package.json': {
          name: `r${index}`,
          packageManager: `pnpm@10.${index % 4}.0`,
          dependencies: { left: `1.${index % 2}.0` },
        },
        '.github/workflows/ci.yml': workflow(`- uses: actions/checkout@v${4 + (index % 2)}`),
      }),
    )
    const fromDisk = await box.json(['audit', ...repos.map(({ dir }) => dir)])
    expect(fromDisk.findings.length).toBeGreaterThan(REPOS)

    for (const kind of ['RATE_LIMIT', '502', 'cut-off']) hub.inject({ kind, on: /api/ })
    for (const kind of ['secondary-403', 'went-wrong']) hub.inject({ kind, on: /api/, skip: 1 })
    const kinds = ['502', 'reset', 'secondary-429', 'cut-off']
    repos.forEach(({ fullName }, index) => {
      const on = new RegExp(`^${index % 5 === 0 ? 'list' : 'fetch'} ${fullName}$`)
      hub.inject({ kind: kinds[index % 4], on, skip: index % 3 === 0 ? 1 : 0 })
    })
    const first = await box.json('audit github:acme/*')
    expect([statuses(first), first.findings]).toEqual([statuses(fromDisk), fromDisk.findings])

    hub.log.length = 0
    const second = await box.json('audit github:acme/*')
    expect([second.findings, hub.log.filter(entry => entry !== 'api query')]).toEqual([fromDisk.findings, []])
  },
)

test('the commits of an action outside the fleet are ordered by asking GitHub, if there is a token', async () => {
  const { box, hub, host } = await hostedSandbox()
  const act = host('tools/act', { 'setup/action.yml': 'name: one\n' })
  const commits = { a: act.tip('main'), b: act.commit('main', { 'setup/action.yml': 'name: two\n' }) }
  for (const [name, commit] of Object.entries(commits)) {
    box.repo(name, { '.github/workflows/ci.yml': workflow(`- uses: tools/act/setup@${commit} # main`) })
  }
  const blind = await box.json('audit a b', { env: { GH_TOKEN: undefined } })
  expect([blind.code, hub.log, blind.findings[0].fix]).toEqual([0, [], expect.stringContaining('tools/act')])
  expect((await box.json('audit a b')).rows).toEqual([
    'fleet/behind a .github/workflows/ci.yml:6 action:tools/act/setup',
  ])
})

test('--issue keeps one issue, which names no private repo in a public one, and closes it', async () => {
  const { box, hub, host } = await hostedSandbox()
  const api = host('acme/api', node('22.1.0'))
  const secret = host('acme/skunkworks', node('22.1.0'), { visibility: 'PRIVATE' })
  const web = host('acme/web', node('22.2.0'))
  const audit = async () => (await box.run('audit github:acme/* --issue acme/web')).code
  expect([await audit(), await audit(), hub.writes]).toEqual([1, 1, ['api createIssue']])
  expect(web.issues).toMatchObject([{ closed: false, body: expect.stringContaining('22.1.0') }])
  expect(web.issues[0].body).not.toContain('skunkworks')
  for (const repo of [api, secret]) repo.commit('main', node('22.2.0'))
  expect([await audit(), web.issues.map(({ closed }) => closed)]).toEqual([0, [true]])
})
