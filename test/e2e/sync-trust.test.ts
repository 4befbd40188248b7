import fs from 'node:fs'
import { executable, lines, workflow } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { BRANCH, driftedFleet, emptyFleet, pnpm } from '@fleet-drift/sync/test/fleet'
import { startRegistry } from '@fleet-drift/sync/test/registry'

const uses = (commit, label) => ({ '.github/workflows/ci.yml': workflow(`- uses: tools/act@${commit} # ${label}`) })

/** `api` pins v1.0.0 of an action and `web` v2.0.0. The upstream also holds a commit that no release names. */
async function actionFleet(config) {
  const fleet = await emptyFleet(config)
  const act = fleet.host('tools/act', { 'action.yml': 'name: one\n' })
  const [one, two] = [act.tip('main'), act.commit('main', { 'action.yml': 'name: two\n' })]
  const hostile = act.commit('stranger', { 'action.yml': 'name: hostile\n' })
  act.git(['tag', 'v1.0.0', one])
  act.git(['tag', '--annotate', '--message=release', 'v2.0.0', two])
  return {
    ...fleet,
    two,
    hostile,
    api: fleet.host('acme/api', uses(one, 'v1.0.0')),
    web: fleet.host('acme/web', uses(two, 'v2.0.0')),
  }
}

test('a repo that labels a hostile commit v99.0.0 poisons no other', async () => {
  const { hub, host, api, hostile, configure, sync } = await actionFleet({ pullRequests: { autoMerge: true } })
  expect([(await sync()).rows, api.pulls[0].autoMerge]).toEqual([['api opened'], false])

  hub.repos.get('tools/act').git(['tag', 'v99.0.0', 'v1.0.0^{}'])
  host('acme/bad', uses(hostile, 'v99.0.0'))
  const { rows, changes } = await sync()
  expect([rows, hub.writes]).toEqual([['api skipped', 'web skipped'], []])
  expect(changes[0].reason).toMatch(
    /^The winning label is false: v99.0.0 of tools\/act is \w+, not \w+\. Correct action:tools\/act in bad\.$/,
  )

  configure({ pullRequests: { autoMerge: true }, policies: [{ subject: 'action:*', from: 'web' }] })
  expect([(await sync()).rows, api.pulls[0].autoMerge]).toEqual([['api updated', 'bad opened'], true])
})

test('an upstream that is out of reach makes a draft, until it can be asked', async () => {
  const config = { pullRequests: { autoMerge: true }, policies: [{ subject: 'action:*', from: 'web' }] }
  const { hub, api, web, hostile, sync } = await actionFleet(config)
  const unreachable = async () => {
    const act = hub.repos.get('tools/act')
    hub.repos.delete('tools/act')
    const { rows } = await sync()
    hub.repos.set('tools/act', act)
    return rows
  }
  expect(await unreachable()).toEqual(['api opened'])
  expect(api.pulls).toMatchObject([
    { draft: true, autoMerge: false, body: expect.stringContaining('could not be reached') },
  ])
  expect((await sync()).rows).toEqual(['api updated'])
  expect(api.pulls).toMatchObject([{ draft: false, autoMerge: true }])
  expect([await unreachable(), hub.writes]).toEqual([['api unchanged'], []])

  web.commit('main', uses(hostile, 'v99.0.0'))
  await unreachable()
  expect(hub.writes.slice(0, 3)).toEqual([
    'api disablePullRequestAutoMerge',
    'api convertPullRequestToDraft',
    'push acme/api',
  ])
  // This server is no github.com, so its copy of the action may only trail.
  expect((await sync()).changes).toMatchObject([
    { status: 'unchanged', draft: true, notes: [expect.stringContaining('not confirmed')] },
  ])
  hub.repos.get('tools/act').git(['tag', 'v99.0.0', 'v1.0.0^{}'])
  expect([(await sync()).rows, api.branches]).toEqual([['api closed'], ['main']])
})

test('a private repo’s name reaches only private repos', async () => {
  const { host, sync } = await emptyFleet({ files: [{ paths: ['guide.md'], from: 'skunkworks' }] })
  const source = host(
    'acme/skunkworks',
    { ...pnpm('10.2.0'), 'guide.md': 'See acme/skunkworks.\n' },
    { visibility: 'INTERNAL' },
  )
  const open = host('acme/open', pnpm('10.1.0'))
  const closed = host('acme/closed', pnpm('10.1.0'), { visibility: 'PRIVATE' })
  // As checkouts, whose visibility only GitHub can tell.
  const { rows } = await sync(`--open-prs ${[closed, open, source].map(({ checkout }) => checkout.dir).join(' ')}`)
  expect(rows).toEqual(['closed opened', 'closed opened', 'open skipped', 'open opened'])
  const everything = repo => JSON.stringify([repo.pulls, repo.branches, repo.git('log --all --patch')])
  expect(everything(open)).not.toMatch(/skunkworks|private|internal/i)
  expect(closed.pulls[1].title).toBe('chore(sync): cascade pnpm from skunkworks')
})

test('--signed commits through GitHub, keeps the pull request open, and says what it cannot sign', async () => {
  const { hub, host, api, web, sync } = await driftedFleet({ files: [{ paths: ['run'], from: 'starter' }] })
  host('acme/starter', { run: executable('#!/bin/sh\n') })
  const signed = async () => (await sync('--open-prs --signed')).changes.filter(({ repo }) => repo === 'api')
  expect(await signed()).toMatchObject([
    { status: 'skipped', reason: expect.stringContaining('run is an executable') },
    { status: 'opened' },
  ])
  web.commit('main', pnpm('10.3.0'))
  hub.inject({ kind: '504', on: /createCommitOnBranch/, afterEffect: true })
  expect((await signed())[1].status).toBe('updated')
  expect([api.signed.has(api.tip(BRANCH)), api.branches, api.pulls.length, api.pulls[0].state]).toEqual([
    true,
    [BRANCH, 'main'],
    1,
    'OPEN',
  ])
  expect([(await signed())[1].status, hub.writes]).toEqual(['unchanged', []])
})

test.each(['pnpm', 'npm'])('%s refreshes the lockfile, and if it cannot, the pull request is a draft', async id => {
  const { box, host, sync } = await emptyFleet()
  const registry = await startRegistry(box)
  const { env, lockfile, lock } = registry.manager(id)
  const needs = left => ({
    'package.json': { name: 'root', dependencies: { left } },
    '.npmrc': lines(`registry=${registry.url}`),
  })
  registry.publish('left', '1.0.0')
  const api = host('acme/api', needs('1.0.0'))
  host('acme/web', needs('2.0.0'))
  api.commit('main', { [lockfile]: await lock(api.checkout) })
  const run = async (flags = '--open-prs') => (await sync(`${flags} --subject dependency:left`, env)).changes

  expect(await run()).toMatchObject([
    { status: 'opened', files: ['package.json'], notes: [expect.stringContaining('left@2.0.0')] },
  ])
  expect(api.pulls).toMatchObject([
    { draft: true, body: expect.stringMatching(/could not be refreshed: .*left@2\.0\.0/) },
  ])
  expect(await run()).toMatchObject([{ status: 'unchanged' }])

  registry.publish('left', '2.0.0')
  expect(await run()).toMatchObject([{ status: 'updated', files: [lockfile, 'package.json'].sort() }])
  expect([api.pulls[0].draft, api.git(['show', `${api.pulls[0].head}:${lockfile}`])]).toEqual([
    false,
    expect.stringMatching(/left[@-]2\.0\.0/),
  ])

  await run('--write acme/api acme/web')
  expect(api.checkout.read(lockfile).trim()).toBe(api.git(['show', `${api.pulls[0].head}:${lockfile}`]))
})

test('the token is in no output and no file', async () => {
  const { box, hub, api, sync } = await driftedFleet()
  api.refusePushes('no')
  const { out, err, rows } = await sync('--open-prs', { GIT_TRACE: '1', GIT_CURL_VERBOSE: '1' })
  const cached = fs.readdirSync(box.path('.cache'), { recursive: true }).map(file => box.path(`.cache/${file}`))
  const all = [
    out,
    err,
    ...cached.filter(file => fs.statSync(file).isFile()).map(file => fs.readFileSync(file, 'latin1')),
  ].join()
  expect([rows, all.includes(hub.token), all.includes(btoa(`x-access-token:${hub.token}`))]).toEqual([
    ['api failed'],
    false,
    false,
  ])
})
