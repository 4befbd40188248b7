import { findingsOf, gitlink, sha, workflow } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { deadPattern } from './dead-pattern.ts'

const CI = '.github/workflows/ci.yml'
const files = { 'src/a.c': '\n', '.gitignore': 'dist/\n*.lock\n', vendor: gitlink(sha('1')) }
const found = async (more, settings = {}) =>
  (await findingsOf([deadPattern], { ...files, ...more }, settings)).map(({ line, saw, fix }) => [line, saw, fix])
const store = (patterns, ...before) =>
  workflow(
    ...before,
    '- uses: actions/cache@v5',
    '  with:',
    '    path: ~/.npm',
    `    key: \${{ hashFiles(${patterns}) }}`,
  )

test('a filter pattern is told how GitHub reads it', async () => {
  const patterns = ['src/**', 'src', './src/*.c', 'src/*.{c,h}', 'vendor/**', 'gone/**', '!none', 'dist/**', 'vendor']
  expect(
    await found({ [CI]: `on:\n  push:\n    paths:\n${patterns.map(one => `      - "${one}"\n`).join('')}` }),
  ).toEqual([
    [5, 'src', 'Write it as "src/**".'],
    [6, './src/*.c', 'Write it as "src/*.c".'],
    [7, 'src/*.{c,h}', 'Write one pattern for each choice: braces are literal here.'],
    [8, 'vendor/**', 'Write it as "vendor".'],
    [9, 'gone/**', 'Point it at the files that it meant, or delete it.'],
  ])
})

test('hashFiles may name folders, submodules and generated files', async () => {
  const patterns = "'src', './src/', 'vendor/x.h', '**/Cargo.lock', 'made.txt', '!none', 'gone'"
  expect(await found({ [CI]: store(patterns, '- run: tool --out made.txt') })).toEqual([
    [10, 'gone', expect.any(String)],
  ])
})

test("a workflow that is only called, and another repo's checkout, are not judged", async () => {
  expect(await found({ [CI]: store("'gone'").replace('push', 'workflow_call') })).toEqual([])
  expect(
    await found({
      [CI]: store("'x/gone', '**/gone'", '- uses: actions/checkout@v5', '  with: { repository: a/b, path: x }'),
    }),
  ).toEqual([])
})

test('a cascade rule must match a file and name a version', async () => {
  const rules = { 'src/': ['ap'], 'src/a': ['app'], vendor: ['app'], 'sr/': ['app'] }
  expect(await found({ '.github/cache-versions.json': { versions: { app: 'v1' } } }, { cascade: { rules } })).toEqual([
    [1, 'ap', 'Write "app".'],
    [1, 'sr/', expect.any(String)],
  ])
})

test('a pattern that may match what an earlier tool made earns a warning', async () => {
  const ci = store("'**/gradle.properties'", '- run: expo prebuild')
  expect(await findingsOf([deadPattern], { [CI]: ci })).toMatchObject([{ severity: 'warning' }])
})

test('a kind of file that a watched folder does not have yet is a warning', async () => {
  const ci = `on: { push: { paths: ['src/**/*.c', 'src/**/*.h', 'lib/**/*.h', 'src/gone.h'] } }\njobs: {}\n`
  const findings = await findingsOf([deadPattern], { '.github/workflows/ci.yml': ci, 'src/a.c': '\n', 'lib/a.c': '\n' })
  expect(Object.fromEntries(findings.map(({ saw, severity }) => [saw, severity]))).toEqual({
    'src/**/*.h': 'warning',
    'lib/**/*.h': 'error',
    'src/gone.h': 'error',
  })
})

test.each([
  [['notes/**', '**/notes/**'], 'warning'],
  [['a/notes/gone.md', 'a/**'], 'warning'],
  [['notes/**', '**/*.md'], 'error'],
  [['notes/*', '**/notes/x', 'a/**'], 'error'],
  [['a/gone/**', 'a/*/*'], 'error'],
  [['a/**', '!a/notes/**', 'a/notes/gone.md'], 'error'],
])('a dead pattern is a warning only where another one watches all of it: %j', async (paths, wanted) => {
  const ci = `on: { push: { paths: ${JSON.stringify(paths)} } }\njobs: {}\n`
  const findings = await findingsOf([deadPattern], { [CI]: ci, 'a/notes/a.md': '\n', 'a/notes/x': '\n' })
  expect(findings.map(({ severity }) => severity)).toEqual([wanted])
})
