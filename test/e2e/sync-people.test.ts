// What people do to a sync pull request, and what GitHub refuses to do with it.
import { BRANCH, driftedFleet, pnpm } from '@fleet-drift/sync/test/fleet'
import { expect, test } from 'vitest'

const states = repo => repo.pulls.map(({ state }) => state)
const node = version => ({ '.nvmrc': `${version}\n` })

test('a branch that was updated with a click is still kept up, and closed', async () => {
  const { hub, api, web, sync } = await driftedFleet()
  await sync()
  api.commit('main', { 'unrelated.txt': '' })
  api.updateBranch(BRANCH)
  expect([(await sync()).rows, hub.writes]).toEqual([['api unchanged'], []])

  api.commit('main', { 'package.json': pnpm('10.1.0')['package.json'].replace('{', '{\n  "private": true,') })
  api.updateBranch(BRANCH)
  web.commit('main', pnpm('10.3.0'))
  api.pulls[0].body += '\n\nA note by a person.'
  expect([(await sync()).rows, api.pulls[0].body]).toEqual([
    ['api updated'],
    expect.stringMatching(/10\.3\.0[^]*A note by a person\.$/),
  ])

  api.commit('main', { 'other.txt': '' })
  api.updateBranch(BRANCH)
  web.commit('main', pnpm('10.1.0'))
  expect([(await sync()).rows, api.branches, api.pulls[0].comments]).toEqual([['api closed'], ['main'], []])
})

test.each(['repair.txt', 'package.json'])(
  "a merge that also edits %s is a person's, who can hand the branch back",
  async file => {
    const { api, sync } = await driftedFleet()
    await sync()
    api.commit('main', { 'unrelated.txt': '' })
    api.updateBranch(BRANCH, { [file]: '{}\n' })
    expect([(await sync()).rows, api.pulls[0].comments.length]).toEqual([['api skipped'], 1])
    api.git(['branch', '-D', BRANCH])
    api.settle()
    expect([(await sync()).rows, states(api)]).toEqual([['api opened'], ['CLOSED', 'OPEN']])
  },
)

test('a declined value comes back neither as a lower one nor inside a group', async () => {
  const { api, web, sync } = await driftedFleet()
  await sync()
  api.pulls[0].state = 'CLOSED'
  api.commit('main', node('22.1.0'))
  web.commit('main', { ...pnpm('10.1.5'), ...node('22.2.0') })
  expect((await sync('--open-prs --subject tool:pnpm')).rows).toEqual(['api skipped'])
  expect((await sync('--open-prs --group')).changes).toMatchObject([
    { status: 'opened', files: ['.nvmrc'] },
    { status: 'skipped', subjects: ['tool:pnpm'] },
  ])

  api.pulls[1].state = 'CLOSED'
  web.commit('main', pnpm('10.3.0'))
  expect((await sync('--open-prs --group')).changes).toMatchObject([
    { status: 'opened', files: ['package.json'] },
    { status: 'skipped', subjects: ['tool:node'] },
  ])
})

test('a withheld file holds back nothing else of its group', async () => {
  const { host, sync } = await driftedFleet({ files: [{ paths: ['notes.txt'], from: 'secret-hub' }] })
  host('acme/secret-hub', { 'notes.txt': 'See acme/secret-hub.\n' }, { visibility: 'PRIVATE' })
  expect((await sync('--open-prs --group')).changes.filter(({ repo }) => repo === 'api')).toMatchObject([
    { status: 'skipped', reason: expect.stringContaining('private repo') },
    { status: 'opened', files: ['package.json'] },
  ])
})

test('a run that leaves out the source may raise a proposal, and never lowers it', async () => {
  const { hub, host, api, web, sync } = await driftedFleet()
  host('acme/cli', pnpm('10.3.0'))
  await sync()
  const without = '--open-prs github:acme/api github:acme/web'
  expect([(await sync(without)).rows, hub.writes]).toEqual([['api skipped'], []])
  web.commit('main', pnpm('10.4.0'))
  expect([(await sync(without)).rows, api.pulls[0].body]).toEqual([['api updated'], expect.stringContaining('10.4.0')])
})

test('nothing is written after a listing that broke off', async () => {
  const { hub, web, sync } = await driftedFleet({ exclude: ['filler*'] })
  for (let index = 0; index < 100; index++) hub.add(`acme/filler${index}`, web.dir)
  hub.inject({ kind: 'reset', on: /api/, skip: 1, times: 4 })
  const { code, changes } = await sync()
  expect([code, hub.writes, changes]).toMatchObject([
    2,
    [],
    [{ status: 'failed', reason: expect.stringContaining('not whole') }],
  ])
})

test('what GitHub refused is tried again, and what it did is not', async () => {
  const pullRequests = {
    autoMerge: true,
    labels: ['sync'],
    reviewers: ['reviewer', 'acme/team'],
    title: 'build: {thing} {version}',
  }
  const { hub, api, sync } = await driftedFleet({ pullRequests, policies: [{ subject: 'tool:pnpm', from: 'web' }] })
  hub.accounts.add('reviewer').add('acme/team')
  hub.isApp = true
  hub.inject({ kind: 'unstable', on: /AutoMerge/ })
  expect((await sync()).changes[0].notes).toEqual([
    expect.stringMatching(/not accessible.*members/),
    expect.stringContaining('unstable status'),
  ])
  Object.assign(api.pulls[0], { labels: [], reviewers: [] })
  hub.isApp = false
  await sync()
  expect(api.pulls).toMatchObject([
    { title: 'build: pnpm 10.2.0', autoMerge: true, labels: [], reviewers: ['acme/team'] },
  ])
  expect([(await sync()).rows, hub.writes]).toEqual([['api unchanged'], []])
})
