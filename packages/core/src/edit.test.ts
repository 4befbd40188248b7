import { expect, test } from 'vitest'
import { applyEdits, splice } from './edit.ts'

const snapshot = {
  entries: new Map([
    ['a', { mode: '100644' }],
    ['link', { mode: '120000' }],
  ]),
  read: async file => Buffer.from(file === 'a' ? 'one two' : 'a'),
}
const edit = (start, was, text, file = 'a') => splice(file, { start, end: start + was.length, text: was }, text)

test('splices are made in any order, and the same one is made once', async () => {
  const [{ after }] = await applyEdits(snapshot, [edit(4, 'two', '2'), edit(0, 'one', '1'), edit(4, 'two', '2')])
  expect(after.bytes.toString()).toBe('1 2')
})

test.each([
  ['overlapping edits', [edit(0, 'one', '1'), edit(2, 'e t', '')], /contradict/],
  ['a span that no longer holds its text', [edit(0, 'uno', '1')], /changed since it was read/],
  ['a splice into a link', [edit(0, 'a', 'b', 'link')], /changed since it was read/],
])('%s is refused', async (_, edits, message) => {
  await expect(applyEdits(snapshot, edits)).rejects.toThrow(message)
})

test.each([
  '../a',
  '/etc/a',
  '.git/config',
  'x/.GIT/hooks/a',
  'GIT~1/config',
  '.git./a',
  'x\\..\\..\\a',
  'c:/a',
  '.g\u200cit/a',
])('no edit reaches %s', async file => {
  await expect(applyEdits(snapshot, [{ kind: 'delete', file }])).rejects.toThrow(/inside the repo and out of .git/)
})
