import { gitlink, lines, sha, workflow } from '@fleet-drift/test-support'
import { describe, expect, test } from 'vitest'
import { audit, commitId } from '../../test/audit.ts'

const uses = (...refs) => ({ '.github/workflows/ci.yml': workflow(...refs.map(ref => `- uses: ${ref}`)) })
const act = (digit, label) => uses(`acme/act@${sha(digit)} # ${label}`)

test('one version with two commits is a conflict, and nothing moves to it', async () => {
  const fleet = { a: act('1', 'v2.0.0'), b: act('1', 'v2.0.0'), odd: act('2', 'v2.0.0'), old: act('3', 'v1.0.0') }
  expect((await audit(fleet)).findings).toMatchObject([
    { rule: 'fleet/conflict', repo: 'odd', saw: sha('2'), wanted: sha('1') },
    { rule: 'fleet/behind', repo: 'old', fixable: false, fix: expect.stringContaining('more than one commit') },
  ])
})

test("a lockstep row's upgrade policy holds its submodule back", async () => {
  const zlib = (version, digit, policy) => ({
    '.gitmodules': lines(
      `# zlib-${version}`,
      '[submodule "zlib"]',
      'path = zlib',
      'url = https://example.com/acme/zlib',
    ),
    zlib: gitlink(sha(digit)),
    'lockstep.json': {
      upstreams: { zlib: { submodule: 'zlib' } },
      rows: [{ kind: 'version-pin', upstream: 'zlib', pinned_sha: sha(digit), upgrade_policy: policy }],
    },
  })
  const { findings } = await audit({
    new: zlib('2.1.0', '3', 'track-latest'),
    locked: zlib('1.0.0', '1', 'locked'),
    gated: zlib('1.0.0', '1', 'major-gate'),
    minor: zlib('2.0.0', '2', 'major-gate'),
  })
  expect(findings.map(({ repo, file, fixable }) => [repo, file, fixable])).toEqual([
    ['gated', '.gitmodules', false],
    ['minor', '.gitmodules', true],
  ])
})

test("a policy's pin takes its commit from whoever holds that version, and reports newer pins too", async () => {
  const pinned = async pin =>
    (await audit({ a: act('1', 'v1.0.0'), b: act('2', 'v2.0.0') }, { policies: [{ subject: 'action:*', pin }] }))
      .findings
  expect(await pinned('v1.0.0')).toMatchObject([
    { repo: 'b', wanted: 'v1.0.0', fixable: true, why: 'a policy pins it' },
  ])
  expect(await pinned('v3.0.0')).toMatchObject([{ fixable: false }, { fixable: false }])
})

describe('ancestry', () => {
  const action = run => lines('runs:', '  steps:', `    - run: ${run}`)
  const both = commit => uses(`acme/shared/install@${commit}`, `acme/shared/sign@${commit}`)
  const shared = [
    {
      'install/action.yml': action('node "${GITHUB_ACTION_PATH}/../lib/run.mjs"'),
      'sign/action.yml': action('sign'),
      'lib/run.mjs': "import './deep.mjs'",
      'lib/deep.mjs': '1',
    },
    { 'lib/deep.mjs': '2' },
  ]
  const [old, latest] = [commitId(0), commitId(1)]

  test('an action is behind only if what it runs has changed, and never in its own repo', async () => {
    expect((await audit({ shared: [...shared, both(old)], a: both(old), b: both(latest) })).rows).toEqual([
      'fleet/behind a .github/workflows/ci.yml:6 action:acme/shared/install',
    ])
  })

  test('submodules with no version go by ancestry', async () => {
    const sub = commit => ({
      '.gitmodules': lines('[submodule "s"]', 'path = s', 'url = https://example.com/acme/shared.git'),
      s: gitlink(commit),
    })
    expect((await audit({ shared, a: sub(old), b: sub(latest) })).findings).toMatchObject([
      { rule: 'fleet/behind', repo: 'a', wanted: latest, fixable: true },
    ])
  })
})

describe('an action keeps its spelling', () => {
  const using = (...refs) => ({ '.github/workflows/ci.yml': workflow(...refs.map(ref => `- uses: acme/fetch@${ref}`)) })
  const moved = async (fleet, tags?) =>
    (await audit(fleet, {}, tags)).findings.map(({ edits }) => edits?.map(({ text }) => text))
  const tags = { fetch: { v7: sha('b'), 'v7.0.1': sha('a'), 'v7.2.0': sha('b'), v8: sha('c') } }

  test('a floating tag stays one, where that tag is known', async () => {
    const fleet = { a: using(`${sha('a')} # v7.0.1`), old: using('v5') }
    expect(await moved(fleet)).toEqual([['v7.0.1']])
    expect(await moved({ ...fleet, b: using('v7') })).toEqual([['v7']])
    expect(await moved({ ...fleet, fetch: {} }, { fetch: { v7: sha('a') } })).toEqual([['v7']])
  })

  test('the action’s own repo says which commit a floating winner is', async () => {
    const fleet = { a: using('v7'), old: using(`${sha('1')} # v5.1.0`, `${sha('1')} # v5`, 'v5.1.0') }
    expect(await moved(fleet)).toEqual([undefined, undefined, ['v7']])
    expect(await moved({ ...fleet, fetch: {} }, tags)).toEqual([['v7.2.0', sha('b')], ['v7', sha('b')], ['v7']])
  })
})
