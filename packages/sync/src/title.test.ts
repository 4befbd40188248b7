import fc from 'fast-check'
import { expect, test } from 'vitest'
import { change, step } from '../test/changes.ts'
import { titleOf } from './title.ts'

const from = (...repos) => repos.map(repo => step({ source: repo && { repo, private: false } }))

test.each([
  ['@types/node', from('web'), '@types/node from web'],
  ['pnpm', from(undefined), 'pnpm'],
  ['2 subjects', from('web', 'cli'), '2 subjects'],
  ['pnpm', from('w'.repeat(60)), 'pnpm'],
  [`${'deep/'.repeat(20)}setup`, from('web'), `${'deep/'.repeat(10)}…`],
  [
    '.github/workflows/security-code-scanner.yml',
    from('module-template'),
    '.github/workflows/security-code-scanner.yml',
  ],
  ['fixes #1 @all [skip ci]\nx', from('web'), 'fixes__1 _all _skip ci__x from web'],
])('the title of %j', (thing, steps, rest) => {
  expect(titleOf(change({ thing, steps }))).toBe(`chore(sync): cascade ${rest}`)
})

test('every title is one line of at most 72 characters', () => {
  const text = fc.string({ unit: 'binary', maxLength: 150, size: 'max' })
  const holds = fc.property(text, text, (thing, repo) => {
    const title = titleOf(change({ thing, steps: from(repo) }))
    expect([title.length <= 72, title.isWellFormed(), /[\p{Cc}#]/u.test(title)]).toEqual([true, true, false])
  })
  fc.assert(holds, { seed: 1 })
})

test.each([
  ['chore: {thing} {version} from {repo}', from('web'), 'chore: pnpm 10.2.0 from web'],
  ['bump {thing} to {version} ({repo})', from(undefined), 'bump pnpm to 10.2.0'],
  ['bump {thing} to {version} ({repo})', [step({ to: 'variant 1a2b3c4d' })], 'bump pnpm (web)'],
])('the pattern %j', (titlePattern, steps, title) => {
  expect(titleOf(change({ titlePattern, steps }))).toBe(title)
})
