import { diffFiles } from '@fleet-drift/core'
import { constraintOf } from '@fleet-drift/ecosystems'
import { compareConstraints } from '@fleet-drift/pins'
import { fuzzRuns, snapshotOf, workflow } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fleets, planned, planOfFirst, snapshotsOf, subjects } from '../../test/fleets.ts'

const asked = fc.record({ fixes: fc.boolean(), subjects: fc.constantFrom(undefined, ['*']) })
const runs = { seed: 1, numRuns: fuzzRuns(60) }

test('the plan for one subject does not depend on drift in another', async () => {
  const subject = fc.constantFrom(...Object.keys(subjects))
  const property = fc.asyncProperty(fleets, fleets, subject, asked, async (fleet, others, kept, options) => {
    const edits = async repos =>
      (await planned(snapshotsOf(repos), options)).map(({ changes }) =>
        changes
          .filter(change => change.subjects.includes(kept))
          .map(({ branch, files }) => [branch, diffFiles(files).match(/^[+-].*/gm)]),
      )
    const stirred = fleet.map((repo, index) => ({ ...others[index % others.length], [kept]: repo[kept] }))
    expect(await edits(stirred)).toEqual(await edits(fleet))
  })
  await fc.assert(property, runs)
})

test('nothing is lowered, and nothing that is held or generated moves', async () => {
  let moved = 0
  const property = fc.asyncProperty(fleets, asked, async (fleet, options) => {
    const before = await planned(snapshotsOf(fleet), { ...options, stacked: true })
    const after = await planned(
      before.map(repo => repo.after),
      options,
    )
    const pinsAfter = after.flatMap(({ pins }) => pins)
    before
      .flatMap(({ pins }) => pins)
      .forEach((pin, index) => {
        const step = compareConstraints(constraintOf(pinsAfter[index]), constraintOf(pin))
        expect(step).toBeGreaterThanOrEqual(0)
        expect(step > 0 && (pin.role === 'held' || pin.owner !== 'person')).toBe(false)
        moved += Number(step > 0)
      })
  })
  await fc.assert(property, runs)
  expect(moved).toBeGreaterThan(runs.numRuns)
})

test('after a change the repo has no new finding, and a second run plans nothing', async () => {
  const placesOf = (repos, severities) =>
    repos.flatMap(({ findings }) =>
      findings
        .filter(({ severity }) => severities.includes(severity))
        .map(({ repo, file, line }) => `${repo} ${file}:${line}`),
    )
  const property = fc.asyncProperty(fleets, asked, async (fleet, options) => {
    const before = await planned(snapshotsOf(fleet), { ...options, stacked: true })
    const after = await planned(
      before.map(repo => repo.after),
      options,
    )
    for (const severities of [['error'], ['error', 'warning']])
      expect(placesOf(before, severities)).toEqual(expect.arrayContaining(placesOf(after, severities)))
    expect(after.flatMap(({ changes }) => changes.map(({ files }) => diffFiles(files)))).toEqual([])
  })
  await fc.assert(property, runs)
})

test('a change that another has cleared the way for is made in the same run', async () => {
  const repoOn = major =>
    snapshotOf({
      'package.json': { engines: { node: `>=${major}` } },
      '.github/workflows/ci.yml': workflow(`- { uses: ./setup, with: { node-version: ${major}.1.0 } }`),
    })
  const [old] = await planned([repoOn(20), repoOn(22)], { subjects: ['*'], stacked: true })
  expect(old.all.map(({ subjects: moved, skipped }) => skipped ?? moved[0])).toEqual(['tool:node', 'engine:node'])
})

test("an example's version does not lead one that the product holds at its floor", async () => {
  const atFloor = { 'package.json': { engines: { node: '>=22' } }, '.nvmrc': '22.0.0\n' }
  const repos = await planned([atFloor, { ...atFloor, 'examples/old/.nvmrc': '22.3.0\n' }].map(snapshotOf), {})
  expect(repos.flatMap(({ findings }) => findings)).toEqual([])
})

test("one repo's job does not move the version that another declares, unless a policy says so", async () => {
  const job = {
    '.github/workflows/ci.yml': workflow('- { uses: actions/setup-node@v6, with: { node-version: 24.2.0 } }'),
  }
  const repos = [{ '.nvmrc': '22.3.0\n' }, job]
  expect((await planOfFirst(repos)).findings).toMatchObject([{ severity: 'warning', wanted: '24.2.0', fixable: false }])
  const policies = [{ subject: 'tool:node', severity: 'error' }]
  expect((await planOfFirst(repos, ['*'], { policies })).rows).toEqual([['24.2.0']])
})
