import { expect, test } from 'vitest'
import { conclude } from './verdict.ts'

const edits = [{ kind: 'delete', file: 'a' }]
const reason = (verdict, more = {}) => ({ code: verdict, message: `it is ${verdict}`, verdict, ...more })
const concluded = (reasons, terms = {}) =>
  conclude(reasons, edits, {
    severity: 'error',
    acceptsReview: false,
    automatic: 'Run it',
    manual: 'Edit it',
    ...terms,
  })

test.each([
  [[], false, true, 'Run it.'],
  [[reason('review')], false, false, 'Edit it: it is review.'],
  [[reason('review')], true, true, 'Run it. Review the change, because it is review.'],
  [[reason('safe'), reason('never'), reason('review')], true, false, 'Edit it: it is never.'],
])('the strictest reason decides whether a move is made (%#)', (reasons, acceptsReview, fixable, fix) => {
  expect(concluded(reasons, { acceptsReview })).toMatchObject({ severity: 'error', fixable, fix })
})

test('a move that needs review keeps its edits for `sync`, and one that is never made has none', () => {
  expect([concluded([reason('review')]).edits, concluded([reason('never')]).edits]).toEqual([edits, undefined])
})

test.each([
  ['always', false, 'warning'],
  ['always', true, 'warning'],
  ['by-default', false, 'warning'],
  ['by-default', true, 'error'],
])('a reason that softens %s, under a policy: %s, gives %s', (softens, isEnforced, severity) => {
  expect(concluded([reason('never'), reason('safe', { softens })], { isEnforced }).severity).toBe(severity)
})

test('no command is advised that would ignore another objection', () => {
  const withCommand = reason('never', { action: 'Run `go get`' })
  expect(concluded([withCommand]).fix).toMatch(/^Run `go get`/)
  expect(concluded([withCommand, reason('never')]).fix).toMatch(/^Edit it/)
})
