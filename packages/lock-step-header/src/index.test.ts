import { Repo } from '@fleet-drift/core'
import { findingsOf, fixed, gitlink, lines, repoOf, sha, snapshotOf, symlink } from '@fleet-drift/test-support'
import { describe, expect, test } from 'vitest'
import { rules } from './index.ts'

const CONFIG = '.config/lock-step-refs.json'
const on = {
  [CONFIG]: { roots: { Rust: ['rust'], Go: ['go'], 'C++': ['cpp'] }, scan: ['rust', 'go'], extensions: ['.rs', '.go'] },
  ...Object.fromEntries(['rust', 'go', 'cpp'].map(root => [`${root}/.keep`, ''])),
}
const found = async input =>
  (await findingsOf(rules, input)).map(
    ({ rule, severity, file, line, edits }) =>
      `${severity} ${rule.slice(10)} ${file}:${line}${edits ? ' fixable' : ''}`,
  )

test.each(rules)('the example of $id breaks that rule alone, and its mended form none', async ({ id, example }) => {
  expect((await findingsOf(rules, example.bad)).map(({ rule }) => rule)).toEqual([id])
  expect(await found({ ...example.bad, ...example.good })).toEqual([])
})

describe('references', () => {
  const withComments = (...rows: string[]) => ({ ...on, 'go/src/parser.go': 'a\nb\nc', 'rust/lib.rs': lines(...rows) })

  test('are off without the config, which may also be in .config/repo', async () => {
    const files = { ...withComments('// Lock-step with Go: gone.go'), [CONFIG]: null }
    expect(await found(files)).toEqual([])
    expect(await found({ ...files, '.config/repo/lock-step-refs.json': on[CONFIG] })).toEqual([
      'error ref-missing rust/lib.rs:1',
    ])
  })

  test.each([
    '//! Lock-step from Go: src/parser.go',
    '// Lock-step with Go: go/src/parser.go:1-3, upstream: a.js:737',
    '/* Lock-step with Go: src/parser.go*/',
    '// (Lock-step with Go: `./src/parser.go`).',
    '// Lock-step with Go: src/parser.go#L2.',
    '// Lock-step with Go: src/',
    '// Lock-step with Go: same order.',
    '// Lock-step with Go: e.g. the order',
    '// Lock-step with Go: https://example.com/a.go',
    '// Lock-step with Go: <name>.go',
    '// Lock-step with the C side: gone.c',
    '// Lock-step note: Go: a/b',
    'let s = "// Lock-step with Go: gone.go";',
    '// Write `Lock-step with Go: gone.go` or "Lock-step from Go: gone.go".',
    '/**\n *   // Lock-step with Go: gone.go\n *   // BEGIN LOCK-STEP HEADER\n */',
    '/// ```\n/// Lock-step with Go: gone.go\n/// ```',
  ])('%j is fine', async row => {
    expect(await found(withComments(row))).toEqual([])
  })

  test.each([
    ['f(); // Kept in step. Lock-step with Go: gone.go', 'error ref-missing rust/lib.rs:1'],
    ['/*\n * Lock-step from Go: gone.go\n */', 'error ref-missing rust/lib.rs:2'],
    ['// Lock-step with Go: src/parser.go; Lock-step with C++: gone.cpp', 'error ref-missing rust/lib.rs:1'],
    ['// ```\n// Lock-step with Go: gone.go', 'error ref-missing rust/lib.rs:2'],
    ['// Lock-step with Go: ../../etc/passwd', 'error ref-missing rust/lib.rs:1'],
    ['// Lock-step with constructor: src/parser.go', 'error unknown-language rust/lib.rs:1'],
    ['// Lock-step with Go: src/parser.go:2-4', 'warning line-range rust/lib.rs:1'],
  ])('%j is reported', async (row, wanted) => {
    expect(await found(withComments(row))).toEqual([wanted])
  })

  test.each([
    ['old/parser.go', 'src/parser.go'],
    ['go/parser.go', 'go/src/parser.go'],
    ['src/parsers.go', 'src/parser.go'],
    ['src/lexer.go', 'a path that exists'],
  ])('for %s, wants %s', async (path, wanted) => {
    expect(await findingsOf(rules, withComments(`// Lock-step with Go: ${path}`))).toMatchObject([{ wanted }])
  })

  test('follow linked folders, pass over fixtures, and only warn about a generated file', async () => {
    const files = {
      ...withComments('// Lock-step with Go: alias/parser.go', '// Lock-step with Go: out/table.go'),
      'go/alias': symlink('src'),
      'go/testdata/a.go': '// Lock-step with Go: gone.go',
      '.gitignore': 'out/\n',
    }
    expect(await found(files)).toEqual(['warning ref-missing rust/lib.rs:2'])
  })

  test('into a submodule are judged only when it is checked out', async () => {
    const rows = ['a.go', 'a.go:9', 'gone.go'].map(path => `// Lock-step with Go: up/${path}`)
    const snapshot = snapshotOf({ ...withComments(...rows), 'go/up': gitlink(sha('1')) })
    expect(await found(new Repo(snapshot))).toEqual([1, 2, 3].map(line => `warning ref-missing rust/lib.rs:${line}`))
    expect(await found(new Repo({ ...snapshot, submodule: async () => snapshotOf({ 'a.go': 'a\n' }) }))).toEqual([
      'warning line-range rust/lib.rs:2',
      'error ref-missing rust/lib.rs:3',
    ])
  })
})

describe('headers', () => {
  const [RUST, GO, CPP] = ['with Rust: a.rs', 'with Go: a.go', 'with C++: a.cpp']
  const header = (purpose: string, ...peers: string[]) =>
    lines(
      '// BEGIN LOCK-STEP HEADER',
      `// ${purpose}`,
      ...peers.map(peer => `// Lock-step ${peer}`),
      '// END LOCK-STEP HEADER',
    )
  const family = (rust: string, go: string, cpp: string) => ({
    ...on,
    'rust/a.rs': rust,
    'go/a.go': go,
    'cpp/a.cpp': cpp,
  })
  const current = header('New', GO, CPP)

  test('the unlisted file wins over a majority, and the fix keeps line ends and the rest', async () => {
    const old = header('Old', GO, CPP)
    const crlf = (text: string) => `#pragma once\n${text}int x;\n`.replaceAll('\n', '\r\n')
    const files = family(current, old, crlf(old))
    expect(await findingsOf(rules, files)).toMatchObject([
      { file: 'cpp/a.cpp', line: 3, saw: '// Old', wanted: '// New', related: [{ file: 'rust/a.rs', line: 2 }] },
      { file: 'go/a.go', line: 2, diff: expect.stringContaining('-// Old\n+// New') },
    ])
    expect(await fixed(rules, files)).toEqual({ texts: { 'go/a.go': current, 'cpp/a.cpp': crlf(current) }, left: [] })
  })

  test('a port that drops its own line does not become canonical', async () => {
    expect(await found(family(current, header('New', CPP), current))).toEqual([
      'error header-mismatch go/a.go:3 fixable',
    ])
  })

  test('`from` names the canonical file, inside the header or outside it', async () => {
    const from = (purpose: string) => header(purpose, 'from Go: a.go', RUST, CPP)
    const others = ['error header-mismatch cpp/a.cpp:2 fixable', 'error header-mismatch rust/a.rs:2 fixable']
    expect(await found(family(from('Old'), from('New'), from('Old')))).toEqual(others)
    const all = (purpose: string) => header(purpose, RUST, GO, CPP)
    expect(await found(family(`${all('Old')}// Lock-step from Go: a.go\n`, all('New'), all('Old')))).toEqual(others)
  })

  test('with no canonical file, the odd one is reported and nothing is copied', async () => {
    const all = (purpose: string) => header(purpose, RUST, GO, CPP)
    expect(await found(family(all('A'), all('A'), all('B')))).toEqual(['error header-mismatch cpp/a.cpp:2'])
  })

  test.each([
    ['package a\n', 'header-missing go/a.go:1'],
    [`s := \`\n${current}\``, 'header-missing go/a.go:1'],
    [current.replace(/.*END.*/, ''), 'header-malformed go/a.go:1'],
    [current.replace(/.*BEGIN.*/, ''), 'header-malformed go/a.go:5'],
    [current.replace('New\n', 'New\n\n'), 'header-malformed go/a.go:3'],
    [`/*\n${current.replaceAll('//', ' *')}*/`, 'header-malformed go/a.go:2'],
    [current + current, 'header-malformed go/a.go:6'],
  ])('a peer of %j gets one finding', async (go, wanted) => {
    expect(await found(family(current, go, current))).toEqual([`error ${wanted}`])
  })

  test('a missing purpose is one warning', async () => {
    const bare = header('', GO, CPP)
    expect(await found(family(bare, bare, bare))).toEqual(['warning header-malformed rust/a.rs:2'])
  })
})

test.each([
  ['', 1, 'not valid JSON'],
  ['[]', 1, 'no "roots"'],
  ['{\n"roots": { "Go": "go" } }', 2, '"roots.Go" is not a list'],
  ['{ "roots": {},\n"roots": {} }', 2, 'twice'],
  ['{ "roots": {},\n"scan": ["../x"] }', 2, 'outside the repo'],
  ['['.repeat(100_000), 1, 'nests deeper'],
])('broken config %# is unreadable', async (text, line, problem) => {
  const repo = repoOf({ [CONFIG]: text })
  expect(await rules[0].check(repo)).toEqual([])
  expect([...repo.faults.values()]).toMatchObject([{ file: CONFIG, line, problem: expect.stringContaining(problem) }])
})
