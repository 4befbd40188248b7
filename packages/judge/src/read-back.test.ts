import { applyEdits, overlay, Repo, splice } from '@fleet-drift/core'
import { allPins } from '@fleet-drift/pin-reader'
import { repoOf } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { readBack } from './read-back.ts'

/** Writes `text` over the first pin's version, as an editor with a fault might, and says that it is `wanted`. */
async function faultOf(files, text, wanted) {
  const repo = repoOf(files)
  const before = await allPins(repo)
  const [{ file, version, subject }] = before
  const edits = [{ ...splice(file, version, text), pin: { subject, version: wanted } }]
  const edited = await applyEdits(repo.snapshot, edits)
  return readBack(edits, edited, before, await allPins(new Repo(overlay(repo.snapshot, edited))))?.message
}

const python = { 'requirements.txt': 'kit==1.0.0+cpu\n' }
const image = { Dockerfile: 'FROM redis:7.0-alpine\n' }

test('an edit that changes only the version reads back', async () => {
  expect([await faultOf(python, '1.1.0+cpu', '1.1.0'), await faultOf(image, '7.2', '7.2')]).toEqual([
    undefined,
    undefined,
  ])
})

test.each([
  ['another version', python, '1.2.0+cpu', '1.1.0', 'would not be read as 1.1.0'],
  ['another build', python, '1.1.0+cu121', '1.1.0', 'in more than its version'],
  ['another variant', image, '7.2-slim', '7.2', 'no longer as'],
  ['text that is no pin', python, 'latest', '1.1.0', 'would have 0 pins where it has 1'],
  [
    'a second package',
    { 'pnpm-workspace.yaml': 'catalog:\n  a: &v 1.0.0\n  b: *v\n' },
    '1.1.0',
    '1.1.0',
    'would also change dependency:b',
  ],
  [
    'a digest that stays',
    { '.tool-versions': `zig 1.0.0 # ${'1'.repeat(64)}\n` },
    '1.1.0',
    '1.1.0',
    'would keep a digest',
  ],
])('it finds %s', async (_, files, text, wanted, message) => {
  expect(await faultOf(files, text, wanted)).toContain(message)
})
