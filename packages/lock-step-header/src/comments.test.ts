import { fuzzRuns } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { commentLines, commentSpans } from './comments.ts'
import { readHeader } from './header.ts'
import { referencesIn } from './references.ts'

const runs = { seed: 1, numRuns: fuzzRuns(300) }

// For each language: comments that say "yes", and code whose literals say "no".
const LANGUAGES = {
  'a.rs': [
    '// yes',
    '/* yes */',
    '/*! yes */',
    'let s = "a\n// no \\" ";',
    'r#"\n// no " "#',
    "fn f<'a>(c: &'a u8) { '\"' }",
  ],
  'a.go': ['x := 1 // yes', 's := `\n// no \\`', "c := '\"'", 'u := "http://no"'],
  'a.cpp': ['/** yes */', 'R"x(\n// no )" )x";', "int n = 1'000;", '"\\\\"; // yes', "'\\''", '"/* no"'],
  'a.ts': ['/// yes', 'x = `a ${`\n// no`} b`;', 'x = /["`]\\/*/;', "x = '// no';", 'x = a / b; // yes'],
  'a.tsx': ["x = <p>it's // no</p>; // yes", 'x = <a>{/* yes */}</a>;'],
  'a.py': ['# yes', '"""\n# no\n"""', "s = '# no'", 'a // b'],
  'a.sh': ['echo $# # yes', "cat <<'EOF'\n# no\nEOF", 'echo "# no" \\" # yes'],
  'a.cs': ['// yes', '@"c:\\" // yes', '"""\n// no\n"""'],
  'a.zig': ['//! yes', '\\\\ // no'],
  'a.sql': ['-- yes', "'\n-- no'"],
  'a.md': ['<!-- yes -->', '```\n<!-- no -->\n```', '`<!-- no -->`', '// no'],
  'a.unknown': ['; yes', '# yes', '// yes', '"// no"'],
}

test.each(Object.entries(LANGUAGES))(
  'in %s, any mix of comments and literals gives just the comments',
  (file, pieces) => {
    const holds = (chosen: string[], lineEnd: string) => {
      const source = chosen.join('\n')
      const wanted = source
        .split('\n')
        .flatMap((row, index) => (row.includes('yes') ? [{ line: index + 1, text: 'yes' }] : []))
      expect(commentLines(file, source.replaceAll('\n', lineEnd))).toEqual(wanted)
    }
    fc.assert(fc.property(fc.array(fc.constantFrom(...pieces)), fc.constantFrom('\n', '\r\n'), holds), runs)
  },
)

test('block comments nest only where the language says so', () => {
  expect(commentSpans('a.rs', '/* /* */ */ x')).toEqual([{ start: 0, end: 11 }])
  expect(commentSpans('a.go', '/* /* */ */ x')).toEqual([{ start: 0, end: 8 }])
})

test('any text gives ordered spans, and no reader of them throws', () => {
  const marks = [
    '//',
    '/*',
    '*/',
    '"',
    "'",
    '`',
    '```',
    '\\',
    '\n',
    '\r',
    '#',
    'r#"',
    'R"(',
    '${',
    '}',
    '<<EOF',
    '<!--',
    '/',
    '<',
    ' ',
    '\u2028',
  ]
  const words = [
    '// BEGIN LOCK-STEP HEADER\n',
    '// END LOCK-STEP HEADER\n',
    'BEGIN LOCK-STEP HEADER',
    'END LOCK-STEP HEADER',
    'Lock-step with Go: ',
    'a.go',
    ':1-2',
  ]
  const sources = fc.array(fc.oneof(fc.constantFrom(...marks, ...words), fc.string({ unit: 'binary', maxLength: 2 })), {
    size: 'medium',
  })
  const holds = (file: string, parts: string[]) => {
    const source = parts.join('')
    const offsets = [0, ...commentSpans(file, source).flatMap(({ start, end }) => [start, end]), source.length]
    expect(offsets).toEqual(offsets.toSorted((a, b) => a - b))
    const comments = commentLines(file, source)
    for (const { path } of referencesIn(comments)) expect(source).toContain(path)
    const { header } = readHeader(source, comments)
    if (header) expect(header.text.split(/\r\n?|\n/).slice(0, -1)).toEqual(header.lines)
  }
  fc.assert(fc.property(fc.constantFrom(...Object.keys(LANGUAGES)), sources, holds), {
    ...runs,
    numRuns: runs.numRuns * 5,
  })
})
