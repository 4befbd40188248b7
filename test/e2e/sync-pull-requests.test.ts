import { expect, test } from 'vitest'
import { BRANCH, driftedFleet, pnpm } from '@fleet-drift/sync/test/fleet'

const states = repo => repo.pulls.map(({ state }) => state)

test('a pull request is opened as configured, once, and its branch goes after the merge', async () => {
  const pullRequests = { labels: ['sync', 'new'], reviewers: ['reviewer', 'acme/team', 'nobody'], draft: true }
  const { hub, api, web, sync } = await driftedFleet({ pullRequests }, { labels: ['sync'] })
  hub.accounts.add('reviewer').add('acme/team')
  api.addPull({ head: BRANCH, fromFork: true })
  const title = 'chore(sync): cascade pnpm from web'
  expect((await sync()).changes).toEqual([
    {
      repo: 'api',
      subjects: ['tool:pnpm'],
      branch: BRANCH,
      title,
      files: ['package.json'],
      status: 'opened',
      draft: true,
      reasons: [],
      url: `${hub.url}/acme/api/pull/2`,
      notes: [expect.stringContaining('no reviewer nobody')],
    },
  ])
  const [fork, pull] = api.pulls
  expect(pull).toMatchObject({
    title,
    base: 'main',
    draft: true,
    labels: ['sync', 'new'],
    reviewers: ['reviewer', 'acme/team'],
  })
  expect(pull.body).toMatch(
    /`10\.1\.0` \| `10\.2\.0` \| it is the latest.* from \[`web`\]\(\S+\/acme\/web\/blob\/\w+\/package\.json#L3\)[^]*No major step[^]*opt out/,
  )

  Object.assign(pull, { title: 'Edited by a person', labels: [] })
  for (const repo of [api, web]) repo.commit('main', { 'unrelated.txt': '' })
  expect([(await sync()).rows, hub.writes]).toEqual([['api unchanged'], []])

  api.merge(pull)
  expect([(await sync()).rows, api.branches]).toEqual([[], ['main']])
  expect(fork).toMatchObject({ state: 'OPEN', body: '' })
})

test('a newer target, and a base that conflicts, refresh the same pull request', async () => {
  const { api, web, sync } = await driftedFleet()
  await sync()
  web.commit('main', pnpm('11.0.0'))
  expect((await sync()).rows).toEqual(['api updated'])
  expect(api.pulls[0].body).toContain('`10.1.0` | `11.0.0` (**major**)')

  const base = api.commit('main', pnpm('10.1.5'))
  expect((await sync()).rows).toEqual(['api updated'])
  expect([states(api), api.git(['rev-parse', `${BRANCH}^`])]).toEqual([['OPEN'], base])
  expect(api.pulls[0].body).toContain('`10.1.5` | `11.0.0`')

  web.commit('main', pnpm('11.1.0'))
  expect((await sync('--push')).changes).toMatchObject([
    { status: 'skipped', reason: expect.stringContaining('--open-prs') },
  ])
})

test('a branch with a person’s commit is neither refreshed nor closed, until it is merged', async () => {
  const { hub, api, web, sync } = await driftedFleet()
  await sync()
  api.commit(BRANCH, { 'repair.txt': 'by a person' })
  web.commit('main', pnpm('10.1.0'))
  hub.inject({ kind: '504', on: /addComment/, afterEffect: true })
  await sync()
  expect((await sync()).changes).toMatchObject([
    { status: 'skipped', reason: expect.stringContaining('no longer needed') },
  ])
  web.commit('main', pnpm('10.3.0'))
  expect([(await sync()).rows, hub.writes]).toEqual([['api skipped'], []])
  expect(api.pulls[0].comments).toEqual([expect.stringContaining('To hand it back')])
  api.merge(api.pulls[0])
  expect([(await sync()).rows, states(api)]).toEqual([['api opened'], ['MERGED', 'OPEN']])
})

test('a commit that a person pushes during the run wins the lease', async () => {
  const { hub, api, web, sync } = await driftedFleet()
  await sync()
  web.commit('main', pnpm('10.3.0'))
  let theirs
  hub.onRequest = entry => entry === 'push acme/api' && (theirs ??= api.commit(BRANCH, { 'repair.txt': '' }))
  expect((await sync()).changes).toMatchObject([
    { status: 'failed', reason: expect.stringContaining('Someone else pushed') },
  ])
  expect(api.tip(BRANCH)).toBe(theirs)
})

test('a default branch that moves during the run stops nothing', async () => {
  const { hub, api, sync } = await driftedFleet()
  api.commit('main', { 'unread.bin': 'a blob that the clone lacks' })
  let moved
  hub.onRequest = entry =>
    entry === 'api query' && hub.count('list acme/api') > 1 && (moved ??= api.commit('main', { late: '' }))
  expect([(await sync()).rows, api.tip('main')]).toEqual([['api opened'], moved])
})

test('what a person closed comes back only for a newer value', async () => {
  const { hub, api, web, sync } = await driftedFleet()
  await sync()
  api.pulls[0].state = 'CLOSED'
  api.git(['branch', '-D', BRANCH])
  expect([(await sync()).rows, hub.writes]).toEqual([['api skipped'], []])
  web.commit('main', pnpm('10.3.0'))
  expect([(await sync()).rows, states(api)]).toEqual([['api opened'], ['CLOSED', 'OPEN']])
})

test('what is no longer needed is closed, but only by a run that looked at it', async () => {
  const { hub, host, api, web, sync } = await driftedFleet()
  host('acme/cli', pnpm('10.1.0'))
  await sync('--open-prs github:acme/api github:acme/web')
  web.commit('main', { 'package.json': '{ broken' })
  await sync()
  expect(hub.writes).toEqual([])

  web.commit('main', pnpm('10.1.0'))
  const partial = [
    '--subject action:*',
    '--only fleet/missing',
    '--group',
    'github:acme/api github:acme/cli',
    'github:acme/* github:other/gone',
  ]
  for (const flags of partial) expect([(await sync(`--open-prs ${flags}`)).rows, hub.writes], flags).toEqual([[], []])
  expect([(await sync()).rows, states(api), api.branches]).toEqual([['api closed'], ['CLOSED'], ['main']])

  web.commit('main', pnpm('10.2.0'))
  expect((await sync()).rows).toEqual(['api opened', 'cli opened'])
})

test('a run that saw less does not lower or narrow a branch', async () => {
  const { hub, host, api, web, sync } = await driftedFleet()
  api.commit('main', { '.nvmrc': '22.1.0\n' })
  host('acme/cli', { ...pnpm('10.3.0'), '.nvmrc': '22.2.0\n' })
  web.commit('main', { '.nvmrc': '22.2.0\n' })
  await sync('--open-prs --group')
  await sync('--open-prs --group --subject tool:node')
  expect(hub.writes).toEqual([])
  const result = await sync('--open-prs --group github:acme/api github:acme/web cli=github:acme/gone')
  expect([result.rows, result.code, hub.writes]).toEqual([['api skipped'], 2, []])
})

test('the limit holds the rest back, and a closed pull request makes room', async () => {
  const { api, web, sync } = await driftedFleet({ pullRequests: { limit: 1 } })
  api.commit('main', { '.nvmrc': '22.1.0\n' })
  web.commit('main', { '.nvmrc': '22.2.0\n' })
  expect([(await sync()).rows, api.branches]).toEqual([
    ['api opened', 'api skipped'],
    ['chore/sync-tool-node', 'main'],
  ])
  api.commit('main', { '.nvmrc': '22.2.0\n' })
  expect((await sync()).rows).toEqual(['api closed', 'api opened'])
})

test('of two pull requests that bump one cache version, the second waits, and then bumps it again', async () => {
  const { api, web, sync } = await driftedFleet()
  const versions = '.github/cache-versions.json'
  api.commit('main', {
    '.nvmrc': '22.1.0\n',
    [versions]: '{ "versions": { "app": "v1" } }\n',
    '.config/fleet-drift.yaml': 'cascade: { rules: { .nvmrc: [app], package.json: [app] } }\n',
  })
  web.commit('main', { '.nvmrc': '22.2.0\n' })
  await sync()
  expect(api.pulls.map(({ draft }) => draft)).toEqual([false, true])
  api.merge(api.pulls[0])
  expect((await sync()).rows).toEqual(['api updated'])
  expect([api.pulls[1].draft, api.git(['show', `${BRANCH}:${versions}`])]).toEqual([
    false,
    '{ "versions": { "app": "v3" } }',
  ])
})

test('a reverted value comes back without auto-merge, and a retargeted pull request is left alone', async () => {
  const config = { pullRequests: { autoMerge: true }, policies: [{ subject: 'tool:pnpm', from: 'web' }] }
  const { hub, api, web, sync } = await driftedFleet(config)
  await sync()
  api.merge(api.pulls[0])
  api.commit('main', pnpm('10.1.0'))
  expect([(await sync()).rows, api.pulls.map(({ autoMerge }) => autoMerge)]).toEqual([['api opened'], [true, false]])
  api.pulls[1].base = 'release'
  web.commit('main', pnpm('10.3.0'))
  expect([(await sync()).rows, hub.writes]).toEqual([['api skipped'], []])
})
