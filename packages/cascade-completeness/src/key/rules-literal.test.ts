import { fuzzRuns, lines } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseRulesLiteral } from './rules-literal.ts'

test('strings, constants and spreads are read', () => {
  const text = lines(
    "const ALL = ['a', \"b\"] as const // it's all",
    'const [x] = f()',
    'export const CASCADE_RULES: Record<string, string[]> = Object.freeze({',
    "  /* 'no/': [] */ 'lib/': ALL,",
    "  src: [...ALL, 'c',],",
    '})',
  )
  expect(parseRulesLiteral(text)).toEqual({
    rules: [
      { prefix: 'lib/', names: ['a', 'b'], line: 4 },
      { prefix: 'src', names: ['a', 'b', 'c'], line: 5 },
    ],
  })
})

test.each(["'b/': ALL.filter(f)", '...more', "'b/': LOOP", "[key]: ['a']"])('%s is not data', entry => {
  const text = lines("const ALL = ['a']; const LOOP = [...LOOP]", 'const CASCADE_RULES = {', "'a/': ALL,", entry, '}')
  expect(parseRulesLiteral(text)).toEqual({ rules: [{ prefix: 'a/', names: ['a'], line: 3 }], unreadLine: 4 })
})

test('any text is read to an end', () => {
  const piece = fc.constantFrom(..."const A = { } [ ] , : ... 'x' ' ` /* // as __proto__".split(' '), '\n')
  const property = fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), pieces => {
    expect(parseRulesLiteral(`const CASCADE_RULES = { ${pieces.join(' ')}`).rules.length).toBeLessThan(11)
  })
  fc.assert(property, { seed: 4, numRuns: fuzzRuns(1800) })
})
