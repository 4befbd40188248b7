import { expect, test } from 'vitest'
import { sha } from '#test'
import { change, step } from '../../test/changes.ts'
import { commitMessage, readReceipt } from './receipt.ts'

const frame = { tree: sha('1'), parent: sha('2') }
const subject = 'file:a b/closes #1\nFleet-Drift-Subject: x'
const message = commitMessage(change({ steps: [step(), step({ subject, source: undefined })] }), true, 'abc', frame)
const commit = `tree ${frame.tree}\nparent ${frame.parent}\nauthor A\ncommitter A\ngpgsig one\n \n two\n\n${message}`

test('a commit says what it is for, whatever its subjects are called', () => {
  expect(readReceipt(commit)).toEqual({
    ...frame,
    title: 'chore(sync): cascade pnpm',
    group: true,
    key: 'abc',
    values: expect.any(String),
    steps: [{ subject: 'tool:pnpm', source: 'web' }, { subject }],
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
  expect(readReceipt(commit.replace(from, to))).toBeUndefined()
})
