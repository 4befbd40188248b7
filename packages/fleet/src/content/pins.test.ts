// Pins inside shared files.
import { fuzzRuns, sha, workflow } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { audit, synced } from '../../test/audit.ts'

const CI = '.github/workflows/ci.yml'
const ci = (ref, ...more) => ({
  [CI]: workflow(`- uses: acme/fetch@${ref}`, ...more.map(script => `- run: ${script}`)),
})
const voted = { files: [{ paths: [CI] }] }
const fromHub = { files: [{ paths: [CI], from: 'hub' }] }

test('with no source, copies that differ only in pins agree, and the pins are judged as pins', async () => {
  const { rows } = await audit({ a: ci('v1.0.0'), b: ci(`${sha('1')} # v1.2.0`), c: ci('v1.0.0') }, voted)
  expect(rows.map(row => row.replace(/ \S+ (?=action)/, ' '))).toEqual([
    'fleet/behind a action:acme/fetch',
    'fleet/behind c action:acme/fetch',
  ])
})

test('a stale copy gets the newer lines, and keeps a later pin', async () => {
  const newer = ref => [ci('v1.0.0'), ci(ref, 'audit')]
  const fleet = { a: ci('v1.0.0'), b: ci('v2.0.0'), c: ci('v1.0.0'), d: newer('v1.1.0'), e: newer('v1.2.0') }
  const [low, high] = [ci('v1.1.0', 'audit')[CI], ci('v2.0.0', 'audit')[CI]]
  expect(await synced(fleet, voted)).toEqual({ [`a ${CI}`]: low, [`b ${CI}`]: high, [`c ${CI}`]: low })
})

test('a copy that only a fork has replaced is not moved to a winner that never held it', async () => {
  const [old, hooked] = [ci('v1', 'old'), ci('v1', 'scan')]
  const fleet = { a: old, b: old, c: old, d: hooked, e: [hooked, ci('v1', 'scan', 'more')] }
  expect(await synced(fleet, voted)).toEqual({ [`d ${CI}`]: 'fleet/forked', [`e ${CI}`]: 'fleet/forked' })
})

test('with a source, a copy follows the file, and only the source is told of a pin', async () => {
  const fleet = { hub: ci('v1.1.0'), low: ci('v1.0.0'), same: ci('v1.1.0'), high: ci('v1.2.0') }
  expect((await audit(fleet, fromHub)).findings).toMatchObject([
    { repo: 'hub', subject: 'action:acme/fetch', wanted: 'v1.2.0' },
    { repo: 'low', subject: `file:${CI}`, fixable: true },
  ])
})

test("a template's pins are read as the copies will have them", async () => {
  const settings = { files: [{ paths: ['kit/ci.yml'], to: CI, from: 'hub' }] }
  expect((await audit({ hub: { 'kit/ci.yml': ci('v1')[CI] }, a: ci('v2') }, settings)).findings).toMatchObject([
    { repo: 'hub', file: 'kit/ci.yml', wanted: 'v2', edits: [{ file: 'kit/ci.yml', text: 'v2' }] },
  ])
})

test("a file that the source never had, and a fork's own lines, stay the repo's", async () => {
  const own = { '.github/workflows/own.yml': workflow('- uses: acme/fetch@v1') }
  const fork = { [CI]: workflow('- uses: acme/fetch@v1', '- { uses: acme/fetch@v1 }') }
  const { findings } = await audit(
    { hub: ci('v2'), a: { ...ci('v2'), ...own }, b: fork },
    { files: [{ paths: ['.github'], from: 'hub' }] },
  )
  expect(findings.filter(({ rule }) => rule === 'fleet/behind').map(({ repo, saw }) => `${repo} ${saw}`)).toEqual([
    'a v1',
    'b v1',
  ])
})

test('a pin on a new line is raised to the copy’s own, or the change is refused', async () => {
  const twice = ref => ({ [CI]: workflow(`- uses: acme/fetch@${ref}`, `- uses: acme/fetch@${ref}`) })
  expect(await synced({ hub: [ci('v1'), twice('v1')], a: ci('v2') }, fromHub)).toEqual({ [`a ${CI}`]: twice('v2')[CI] })
  const pinned = `${sha('1')} # v1.0.0`
  expect(await synced({ hub: [ci(pinned), twice(pinned)], a: ci('v2') }, fromHub)).toEqual({
    [`a ${CI}`]: twice('v2')[CI],
  })
  const images = (...tags) => ({ Dockerfile: tags.map((tag, index) => `FROM redis:${tag} AS s${index}\n`).join('') })
  const settings = { files: [{ paths: ['Dockerfile'], from: 'hub' }] }
  expect(await synced({ hub: [images(6), images(6, 6)], a: images(7) }, settings)).toEqual({
    'a Dockerfile': images(7, 7).Dockerfile,
  })
  expect(await synced({ hub: [images(6), images(6, `6@sha256:${'a'.repeat(64)}`)], a: images(7) }, settings)).toEqual({
    'a Dockerfile': expect.stringContaining('it would lower image:redis from 7 to 6'),
  })
})

test('a policy that names the value lets a copy follow its source down', async () => {
  const fleet = { hub: [ci('v2'), ci('v1')], a: ci('v2') }
  expect(await synced(fleet, fromHub)).toEqual({})
  expect(await synced(fleet, { ...fromHub, policies: [{ subject: 'action:*', from: 'hub' }] })).toEqual({
    [`a ${CI}`]: ci('v1')[CI],
  })
})

test('what a repo put back on purpose stays, but a change that the source undid is undone', async () => {
  const [plain, scanned] = [ci('v1'), ci('v1', 'scan')]
  expect(await synced({ hub: [scanned, plain], a: [scanned, plain, scanned] }, fromHub)).toEqual({
    [`a ${CI}`]: 'fleet/forked',
  })
  expect(await synced({ hub: [plain, scanned, plain], a: [plain, scanned] }, fromHub)).toEqual({
    [`a ${CI}`]: plain[CI],
  })
})

test('no sync of a file lowers a pin, and a second one finds nothing to do', async () => {
  const version = fc.record({ major: fc.integer({ min: 1, max: 4 }), steps: fc.subarray(['a', 'b']) })
  const repo = fc.array(version, { minLength: 1, maxLength: 3 })
  const modes = fc.constantFrom(voted, fromHub, { files: [{ paths: [CI], from: 'hub', merge: true }] })
  let edits = 0
  const property = fc.asyncProperty(fc.record({ hub: repo, a: repo, b: repo }), modes, async (histories, settings) => {
    const fleet = Object.fromEntries(
      Object.entries(histories).map(([name, all]) => [name, all.map(({ major, steps }) => ci(`v${major}`, ...steps))]),
    )
    const texts = Object.entries(await synced(fleet, settings)).filter(([, text]) => !text.startsWith('fleet/'))
    for (const [place, text] of texts) {
      const [name] = place.split(' ')
      expect(Number(/@v(\d)/.exec(text)[1])).toBeGreaterThanOrEqual(histories[name].at(-1).major)
      fleet[name].push({ [CI]: text })
      edits++
    }
    expect(Object.values(await synced(fleet, settings)).filter(text => !text.startsWith('fleet/'))).toEqual([])
  })
  await fc.assert(property, { seed: 1, numRuns: fuzzRuns(150) })
  expect(edits).toBeGreaterThan(50)
})
