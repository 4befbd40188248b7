import { fuzzRuns } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseImports, SPECIFIERS } from './imports.ts'

const runs = fuzzRuns(1800)
const REAL = [
  ["import a, { b } from './x'", 'import'],
  ['import {\n  a, // it\'s\n} from "./x"', 'import'],
  ["import './x'", 'import'],
  ["export * from './x'", 'import'],
  ["import type from './x'", 'import'],
  ["await import(/* c */ './x')", 'import'],
  ["const t = `${require('./x')}`", 'require'],
  ["require.resolve('./x')", 'resolve'],
  ["import a from // why\n  './x'", 'import'],
  ["import a from // why\r\n  './x'", 'import'],
  [`import(/* ${'long '.repeat(100)} */ './x')`, 'import'],
  ["import type { A } from './x'", 'type'],
  ["new URL('./x', import.meta.url)", 'url'],
]
const DECOYS = [
  "// import './no'",
  "/* require('./no')\n*/",
  'const s = "import \'./no\'"',
  "const t = `\nimport './no'\n${{ a: `'` }.a}`",
  'const r = /["\'`/]/g',
  'const d = a / b / c',
  "const j = <p>it's from 'here'</p>",
  "loader.require('./no')",
  "import('./no' + name)",
  "Array.from('./no')",
]

test.each(REAL)('%s', (text, kind) => {
  expect(parseImports(text)).toEqual([{ specifier: './x', kind, line: text.split('\n').length }])
})

test('no mix of comments, strings, templates, expressions and JSX hides an import or makes one up', () => {
  const statement = fc.oneof(
    fc.constantFrom(...REAL),
    fc.constantFrom(...DECOYS).map(text => [text]),
  )
  const property = fc.property(
    fc.array(statement, { maxLength: 12 }),
    fc.constantFrom('\n', ';\r\n'),
    (statements, end) => {
      const found = parseImports(statements.map(([text]) => text).join(end))
      expect(found.map(({ kind }) => kind)).toEqual(statements.flatMap(([, kind]) => kind ?? []))
      // The rough look may find too much, and never too little.
      const rough = SPECIFIERS.of(Buffer.from(statements.map(([text]) => text).join(end))).split('\n')
      expect(rough.filter(specifier => specifier === './x')).toHaveLength(found.length)
    },
  )
  fc.assert(property, { seed: 4, numRuns: runs })
})

test('any text is read to its end', () => {
  const piece = fc.constantFrom(...'import from require( \' " ` ${ { } / /* */ // \\ [ ) x'.split(' '), '\n', ' ')
  const property = fc.property(fc.array(piece, { maxLength: 40, size: 'max' }), pieces => {
    for (const { specifier } of parseImports(pieces.join(''))) expect(pieces.join('')).toContain(specifier)
  })
  fc.assert(property, { seed: 4, numRuns: runs })
})
