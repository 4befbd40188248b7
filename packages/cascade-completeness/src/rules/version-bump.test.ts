import { applyEdits, Repo } from '@fleet-drift/core'
import { findingsOf, snapshotOf } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { versionBump } from './version-bump.ts'

const FILE = '.github/cache-versions.json'
const rules = { lib: ['a', 'b', 'c', 'd', 'done', 'new'], 'docs/': ['other'] }
const before = '{ "versions": { "a": "v9", "b": "2024-007", "c": 12, "d": "first", "done": "v1", "other": "v1" } }'
const now = before.replace('"done": "v1"', '"done": "v2", "new": "v1"')
const repoWith = changed =>
  new Repo(
    snapshotOf({ [FILE]: now, 'lib/x': '' }),
    { cascade: { rules } },
    { snapshot: snapshotOf({ [FILE]: before }), changed },
  )

test('each stale version is bumped in its own spelling', async () => {
  const repo = repoWith(['lib/deleted'])
  const findings = await findingsOf([versionBump], repo)
  expect(findings.map(({ subject, wanted }) => `${subject} ${wanted}`)).toEqual([
    'cache:a v10',
    'cache:b 2024-008',
    'cache:c 13',
    'cache:d a new value',
  ])
  const [edited] = await applyEdits(
    repo.snapshot,
    findings.flatMap(finding => finding.edits ?? []),
  )
  expect(edited.after.bytes.toString()).toBe(now.replace('v9', 'v10').replace('007', '008').replace('12', '13'))
})

test('a folder does not reach into its namesakes, and no base means no finding', async () => {
  expect(await findingsOf([versionBump], repoWith(['library/x']))).toEqual([])
  expect(await findingsOf([versionBump], { [FILE]: now }, { cascade: { rules } })).toEqual([])
})
