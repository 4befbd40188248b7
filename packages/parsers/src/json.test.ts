import { fuzzRuns } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseJson, parseJsonc } from './json.ts'

function plain({ kind, start, end, line, keyLine, value, style, repeated, entries, duplicates, items }) {
  const children = entries ? [...entries].map(([key, node]) => [key, plain(node)]) : items?.map(plain)
  return { kind, start, end, line, keyLine, value, style, repeated, duplicates, children }
}

test('the quick reader and the library give the same tree', () => {
  const gap = fc.constantFrom('', ' ', '\n', '\r\n\t', '\r', ' \n ')
  const string = fc.oneof(
    fc.string({ unit: fc.constantFrom(...'a"\\{}[],: \né') }).map(JSON.stringify),
    fc.constantFrom('"a"', '"\\u0061"'),
  )
  const joined = parts => fc.tuple(...parts).map(texts => texts.join(''))
  const { value } = fc.letrec(tie => ({
    value: joined([
      gap,
      fc.oneof({ maxDepth: 4 }, fc.constantFrom('1.10', '-2e3', 'true', 'null'), string, tie('list'), tie('map')),
      gap,
    ]),
    list: fc.array(tie('value'), { maxLength: 4 }).map(items => `[${items}]`),
    map: fc
      .array(joined([gap, string, gap, fc.constant(':'), tie('value')]), { maxLength: 4 })
      .map(members => `{${members}}`),
  }))
  fc.assert(
    fc.property(value, text => {
      // A comment is no JSON, so the library reads that text.
      expect(plain(parseJson(text))).toEqual(plain(parseJsonc(`${text}/**/`)))
    }),
    { seed: 1, numRuns: fuzzRuns(1000) },
  )
}, 3_600_000)
