import fs from 'node:fs'
import { expect, test } from 'vitest'
import { BRANCH, driftedFleet, emptyFleet, pnpm } from '@fleet-drift/sync/test/fleet'

test('each refusal names its cause and its fix, and stops no other repo', async () => {
  const policies = [{ subject: 'tool:pnpm', from: 'web' }]
  const { hub, host, configure, sync } = await emptyFleet()
  const behind = (name, settings) => host(`acme/${name}`, pnpm('10.1.0'), settings)
  host('acme/web', pnpm('10.2.0'))
  behind('archived', { archived: true })
  behind('free', { drafts: false })
  behind('protected').refusePushes('error: GH006: Protected branch update failed.')
  behind('scope').refusePushes(
    'refusing to allow a Personal Access Token to update a workflow without `workflow` scope',
  )
  const well = behind('well', { protected: false })
  const repos = [...hub.repos.values()].map(({ url }) => url)
  configure({ repos, policies, pullRequests: { draft: true } })
  const { changes, code } = await sync()
  expect([code, ...changes.map(({ repo, status, reason }) => `${repo} ${status}: ${reason}`)]).toEqual([
    2,
    expect.stringMatching(/^archived failed: .*is archived\. Unarchive it/),
    expect.stringMatching(/^free failed: .*Draft pull requests are not supported.*draft` off/),
    expect.stringMatching(/^protected failed: .*Protected branch.*Let the token push/),
    expect.stringMatching(/^scope failed: .*Give the token the `workflow` scope/),
    'well opened: undefined',
  ])

  configure({ repos: [well.url, 'github:acme/web'], policies, pullRequests: { autoMerge: true } })
  well.pulls[0].draft = false
  expect((await sync()).changes).toMatchObject([
    { notes: [expect.stringMatching(/auto-merge: .*clean status.*merge by hand/)] },
  ])
})

test('lost answers and rate limits make no duplicate', async () => {
  const { hub, api, sync } = await driftedFleet({ pullRequests: { labels: ['sync'] } }, { labels: ['sync'] })
  hub.inject({ kind: 'reset', on: /^push/, afterEffect: true })
  hub.inject({ kind: 'too-quickly', on: /createPullRequest/ })
  hub.inject({ kind: '504', on: /createPullRequest/, afterEffect: true })
  hub.inject({ kind: 'RATE_LIMIT', on: /addLabels/ })
  hub.inject({ kind: 'cut-off', on: /updatePullRequest/ })
  expect((await sync()).rows).toEqual(['api opened'])
  expect(api.pulls).toMatchObject([{ state: 'OPEN', labels: ['sync'] }])
})

test('mutations keep their distance, also across repos', async () => {
  const { hub, host, sync } = await driftedFleet()
  host('acme/cli', pnpm('10.1.0'))
  const times = []
  hub.onRequest = entry => entry === 'api createPullRequest' && times.push(performance.now())
  expect((await sync('--open-prs', { FLEET_DRIFT_API_PAUSE: '' })).rows).toEqual(['api opened', 'cli opened'])
  expect(times[1] - times[0]).toBeGreaterThan(990)
})

test('a damaged cache changes no result', async () => {
  const { box, api, sync } = await driftedFleet()
  await sync('')
  const cached = fs.readdirSync(box.path('.cache/clones'), { recursive: true })
  const packs = cached.filter(file => file.endsWith('.pack'))
  for (const pack of packs) box.write({ [`.cache/clones/${pack}`]: 'damaged' })
  expect(packs).not.toEqual([])
  expect([(await sync()).rows, api.branches]).toEqual([['api opened'], [BRANCH, 'main']])
})
