import { emptyFleet } from '@fleet-drift/sync/test/fleet'
import { startRegistry } from '@fleet-drift/sync/test/registry'
import { sha, workflow } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

const [VIEW, DOM] = ['view', 'view-dom'].map(name => `chore/sync-dependency-${name}`)
const pair = (view, dom = view) => ({
  'package.json': JSON.stringify({ dependencies: { view, 'view-dom': dom } }, null, 2),
})
const states = ({ pulls }) => pulls.map(({ head, state }) => `${head} ${state}`)

/** Each part gets a branch of its own while the source has them apart, as every part once did. */
async function withParts(subject) {
  const fleet = await emptyFleet()
  const api = fleet.host('acme/api', pair('1.0.0'))
  const web = fleet.host('acme/web', pair('2.0.0', '1.9.0'))
  await fleet.sync(`--open-prs --subject ${subject}`)
  web.commit('main', pair('2.0.0'))
  return { ...fleet, api, syncView: () => fleet.sync('--open-prs --subject view') }
}

test('a family takes over one of its parts’ pull requests, and closes the other', async () => {
  const { api, syncView } = await withParts('view*')
  expect((await syncView()).rows).toEqual(['api updated', 'api closed'])
  expect([states(api), api.branches.toSorted()]).toEqual([
    [`${VIEW} OPEN`, `${DOM} CLOSED`],
    [VIEW, 'main'],
  ])
  expect((await syncView()).rows).toEqual(['api unchanged'])
  api.commit('main', pair('2.0.0'))
  expect([(await syncView()).rows, api.branches]).toEqual([['api closed'], ['main']])
})

test('it goes on in the branch of any part', async () => {
  const { api, syncView } = await withParts('view-dom')
  expect((await syncView()).changes).toMatchObject([{ branch: DOM, status: 'updated', subjects: { length: 2 } }])
  expect(states(api)).toEqual([`${DOM} OPEN`])
})

test('a person’s work on one part holds the family', async () => {
  const { api, syncView } = await withParts('view*')
  api.commit(DOM, { 'fix.js': '' })
  expect((await syncView()).changes).toMatchObject([{ status: 'skipped', reason: expect.stringContaining(DOM) }])
  expect(states(api)).toEqual([`${VIEW} OPEN`, `${DOM} OPEN`])
})

test('so does the refusal of one part’s value', async () => {
  const { api, syncView } = await withParts('view')
  api.pulls[0].state = 'CLOSED'
  expect((await syncView()).changes).toMatchObject([
    { status: 'skipped', reason: expect.stringContaining('A person closed') },
  ])
})

test('a refresh that adds a peer conflict makes a draft, which stays one', async () => {
  const { box, host, sync } = await emptyFleet()
  const registry = await startRegistry(box)
  registry.publish('lens', '0.3.0')
  registry.publish('view', '1.0.0')
  // No lockfile of the fleet shows this peer range, so only the refresh can find it.
  registry.publish('view', '2.0.0', { peerDependencies: { lens: '^1' } })
  const { env, lock, lockfile } = registry.manager('pnpm')
  const files = { 'package.json': { dependencies: { lens: '0.3.0', view: '1.0.0' } } }
  const api = host('acme/api', { ...files, [lockfile]: await lock(box.repo('seed', files)) })
  host('acme/web', { 'package.json': { dependencies: { view: '2.0.0' } } })
  for (const status of ['opened', 'unchanged']) {
    const { changes } = await sync('--open-prs --subject view', env)
    expect(changes).toMatchObject([{ status, draft: true, files: ['package.json', lockfile] }])
    expect(api.pulls).toMatchObject([
      { draft: true, body: expect.stringContaining('view needs lens ^1, and gets 0.3.0') },
    ])
  }
})

test('the commit of a floating tag comes from the action’s repo in the fleet, or from the upstream with --open-prs', async () => {
  const { box, host, sync } = await emptyFleet()
  const using = ref => ({ '.github/workflows/ci.yml': workflow(`- uses: other/fetch@${ref}`) })
  const action = host('other/fetch', { 'action.yml': 'runs: {}' })
  const commit = action.checkout.git('rev-parse', 'HEAD')
  action.checkout.git('tag', '--annotate', '--message', 'Release', 'v7')
  action.checkout.git('push', '--quiet', action.dir, 'v7')
  const api = host('acme/api', using(`${sha('1')} # v5`))
  host('acme/web', using('v7'))
  expect((await sync('')).rows).toEqual(['api skipped'])
  for (const spec of ['github:other/fetch', action.dir]) {
    const { changes } = await box.json(['sync', 'github:acme/*', spec])
    expect(changes).toMatchObject([{ status: 'planned', diff: expect.stringContaining(`${commit} # v7`) }])
  }
  expect([(await sync()).rows, api.pulls[0].draft]).toEqual([['api opened'], false])
})
