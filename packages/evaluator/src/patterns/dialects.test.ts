import { globMatcher } from '@fleet-drift/core'
import { fuzzRuns } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { dockerGlob, filterGlob, lastMatchWins, pathGlob, withContents } from './dialects.ts'

test.each([
  ['docs', 'docs/a.md', false, true],
  ['docs/*', 'docs/a/b.md', false, true],
  ['docs/**', 'docs/a/b.md', true, true],
  ['**/README.md', 'README.md', true, true],
  ['docs/**/*.md', 'docs/a.md', true, true],
  ['**.js', 'src/a.js', true, false],
  ['*.jsx?', 'a.js', true, false],
  ['*.js?', 'a.jsx', false, true],
  ['v[0-9]+', 'v12', true, false],
  ['*.{js,ts}', 'a.js', false, false],
  ['*', '.env', true, true],
])('%s on %s: paths %s, hashFiles %s', (glob, path, inFilter, inHash) => {
  expect([filterGlob(glob)(path), withContents(glob)(path)]).toEqual([inFilter, inHash])
})

test.each([
  ['**.md', 'docs/deep/a.md', true],
  ['**/*.md', 'a.md', true],
  ['*.md', 'docs/a.md', false],
  ['docs**', 'docs-old/a', true],
  ['docs/**.md', 'docs/a.md', false],
])('%s on %s in .dockerignore: %s', (glob, path, matches) => {
  expect(dockerGlob(glob)(path)).toBe(matches)
})

test('the last match wins', () => {
  const watches = lastMatchWins(['src/**', '!src/docs/**', 'src/docs/api.md'], filterGlob)
  expect(['src/a', 'src/docs/a', 'src/docs/api.md', 'b'].map(watches)).toEqual([true, false, true, false])
})

test('a pattern that would make a regular expression backtrack ends', () => {
  expect(filterGlob(`${'**a'.repeat(100)}b*`)('a'.repeat(2000))).toBe(false)
})

test('path globs agree with picomatch', () => {
  const segment = fc.constantFrom('a', 'b', '*', '**', 'a*', '*b', '?', '[ab]b')
  const names = fc.array(fc.constantFrom('a', 'b', 'ab', 'bb', 'c'), { minLength: 1, maxLength: 4 })
  const property = fc.property(
    fc.array(segment, { maxLength: 3 }),
    segment.filter(last => last !== '**'),
    names,
    (folders, last, path) => {
      const glob = [...folders, last].join('/')
      expect(pathGlob(glob)(path.join('/'))).toBe(globMatcher(glob)(path.join('/')))
    },
  )
  fc.assert(property, { seed: 4, numRuns: fuzzRuns(1800) })
})
