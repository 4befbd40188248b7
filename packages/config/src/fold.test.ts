import { pathMatcher } from '@fleet-drift/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fold } from './fold.ts'

const folded = (wanted: string[], others: string[] = []) => fold([...wanted, ...others].sort(), new Set(wanted))

test('a wholly shared folder is one pattern, as deep as it can be', () => {
  expect(folded(['a/b/c/1', 'a/b/2', 'x/1', 'LICENSE', '.editorconfig'], ['README.md'])).toEqual([
    { paths: ['.editorconfig'] },
    { paths: ['LICENSE'] },
    { paths: ['a/b/**'] },
    { paths: ['x/1'] },
  ])
})

test('exceptions are listed only when that is much shorter', () => {
  const local = ['hooks/local/a', 'hooks/local/b']
  expect(folded(['hooks/1', 'hooks/2'], local)).toEqual([{ paths: ['hooks/1', 'hooks/2'] }])
  expect(
    folded(
      [...'123456'].map(name => `hooks/${name}`),
      local,
    ),
  ).toEqual([{ paths: ['hooks/**'], exclude: ['hooks/local/**'] }])
})

test('the patterns match each wanted path once, and no other', () => {
  const path = fc
    .tuple(
      fc.array(fc.constantFrom('a', '[ab]', '(g)', '!n'), { maxLength: 2 }),
      fc.constantFrom(...'123456*?', '{1,2}', '.x', '@s', 'a b', '1|2'),
    )
    .map(([folders, name]) => [...folders, name].join('/'))
  const holds = (marks: Record<string, number>) => {
    const paths = Object.keys(marks).sort()
    const wanted = paths.filter(name => marks[name] > 0)
    const matched = fold(paths, new Set(wanted)).flatMap(entry =>
      paths.filter(pathMatcher([...entry.paths, ...(entry.exclude ?? []).map(glob => `!${glob}`)])),
    )
    expect(matched.sort()).toEqual(wanted)
  }
  fc.assert(fc.property(fc.dictionary(path, fc.nat(6), { size: 'medium' }), holds), { seed: 1 })
})
