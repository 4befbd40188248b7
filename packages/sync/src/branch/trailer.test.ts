import { sha } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { change, step } from '../../test/changes.ts'
import { commitMessage, readTrailer } from './trailer.ts'

const treeAndParent = { tree: sha('1'), parent: sha('2') }
const subject = 'file:a b/closes #1\nFleet-Drift-Subject: x'
const message = commitMessage(
  change({ steps: [step(), step({ subject, source: undefined })] }),
  true,
  'abc',
  treeAndParent,
)
const commit = `tree ${treeAndParent.tree}\nparent ${treeAndParent.parent}\nauthor A\ncommitter A\ngpgsig one\n \n two\n\n${message}`

test('a commit says what it is for, whatever its subjects are called', () => {
  expect(readTrailer(commit)).toEqual({
    ...treeAndParent,
    title: 'chore(sync): cascade pnpm',
    group: true,
    key: 'abc',
    values: expect.any(String),
    steps: [
      { subject: 'tool:pnpm', source: 'web', to: '10.2.0' },
      { subject, to: '10.2.0' },
    ],
  })
  expect(message).not.toContain('#')
})

test.each([
  ['amended', sha('1'), sha('3')],
  ['rebased', sha('2'), sha('3')],
  ['reworded', 'cascade', 'move'],
  ['added to', /$/, 'Signed-off-by: A\n'],
  ['made a merge', '\nauthor', `\nparent ${sha('3')}\nauthor`],
  ['written by a later version', 'Drift: v1', 'Drift: v2'],
])('a commit that was %s is not the product’s', (_, from, to) => {
  expect(readTrailer(commit.replace(from, to))).toBeUndefined()
})
