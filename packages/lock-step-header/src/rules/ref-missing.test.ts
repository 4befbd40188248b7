import { findingsOf } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { headerOf } from '../examples.ts'
import { headerMalformed } from './header-malformed.ts'
import { headerMismatch } from './header-mismatch.ts'
import { refMissing } from './ref-missing.ts'

const configured = (scan, roots = ['go']) => ({
  '.config/lock-step-refs.json': { roots: { Go: roots }, scan },
  '.gitignore': 'made/\n',
  'go/a.go': '// Lock-step with Go: go/a.go\n',
})

test.each([
  [['gone'], ['go'], ['error gone']],
  [['go', 'gone'], ['go'], ['warning gone']],
  [['.'], ['gone', 'made'], ['warning gone']],
])('a config that scans %j with the roots %j', async (scan, roots, wanted) => {
  expect(
    (await findingsOf([refMissing], configured(scan, roots))).map(({ severity, saw }) => `${severity} ${saw}`),
  ).toEqual(wanted)
})

test('the folder of a port that is not begun may be absent, unless a comment stands where nothing is scanned', async () => {
  const files = { ...configured(['go', 'cpp'], ['cpp']), 'go/a.go': '\n' }
  expect(await findingsOf([refMissing], files)).toEqual([])
  expect(await findingsOf([refMissing], { ...files, 'native/a.cpp': '// Lock-step with Go: go/a.go\n' })).toHaveLength(
    2,
  )
})

test('a `//!` header is at fault, and its port is left alone', async () => {
  const header = headerOf('Parses classes.')
  const files = { ...configured(['.']), 'rust/class.rs': header.replaceAll('//', '//!'), 'go/class.go': header }
  expect(await findingsOf([headerMalformed, headerMismatch], files)).toMatchObject([
    { file: 'rust/class.rs', message: expect.stringContaining('`//!`') },
  ])
})
