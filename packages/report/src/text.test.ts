import { lines } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { audit, check, failedRepo, finding, options, repo } from '../test/outcomes.ts'
import { render } from './text.ts'

const warnings = (count: number) =>
  Array.from({ length: count }, (_, index) =>
    finding({ severity: 'warning', subject: `dependency:d${Math.min(index, 6)}`, fixable: false }),
  )

test('places that trail one winner share a headline and a fix', () => {
  const why = 'it is the latest in the fleet'
  const outcome = audit([finding({ why }), finding({ why, repo: 'cli', file: 'external-tools.json', saw: '9.0.0' })])
  expect(render(outcome, options)).toBe(
    lines(
      'error  fleet/behind  tool:pnpm is behind in 2 of 3 repos; 10.4.1 wins (web package.json:4)',
      '  api  package.json:3         10.2.0',
      '  cli  external-tools.json:3  9.0.0',
      '  Why it wins: it is the latest in the fleet',
      '  Fix: Run `fleet-drift sync --subject tool:pnpm`.',
      '',
      '2 errors in 2 of 3 repos; 2 fixable.',
    ),
  )
})

test('other findings show their message, their diff once, and their own fixes; errors come first', () => {
  const common = { rule: 'lock-step/header-mismatch', subject: 'header:a.rs', diff: '-old\n+new', fixable: false }
  const outcome = check([
    finding({
      rule: 'cascade/partial-input',
      severity: 'warning',
      subject: 'path:lib',
      message: 'Chain.',
      fix: 'Hash.',
    }),
    finding({ ...common, file: 'a.go', message: 'First.', fix: 'Mend a.' }),
    finding({ ...common, file: 'b.go', message: 'Second.', fix: 'Mend b.' }),
  ])
  expect(render(outcome, { ...options, explain: true })).toBe(
    lines(
      'error  lock-step/header-mismatch  header:a.rs',
      '  a.go:3',
      '    First.',
      '    -old',
      '    +new',
      '    Fix: Mend a.',
      '  b.go:3',
      '    Second.',
      '    (the same diff as above)',
      '    Fix: Mend b.',
      '  Why lock-step/header-mismatch matters: Reason for lock-step/header-mismatch.',
      '',
      'warning  cascade/partial-input  path:lib',
      '  package.json:3',
      '    Chain.',
      '  Fix: Hash.',
      '  Why cascade/partial-input matters: Reason for cascade/partial-input.',
      '',
      '2 errors and 1 warning in api; 1 fixable.',
    ),
  )
})

test('a long list of warnings folds into counts, unless all are asked for', () => {
  expect(render(audit(warnings(9)), options)).toBe(
    lines(
      'warning  fleet/behind  9 warnings about 7 subjects in 1 repo, less than a major behind',
      '  dependency:d6  3 places',
      ...[0, 1, 2, 3].map(index => `  dependency:d${index}  1 place`),
      '  … and 2 more subjects. Add --all-warnings to list them all.',
      '',
      '9 warnings in 1 of 3 repos.',
    ),
  )
  expect(render(audit(warnings(9)), { ...options, allWarnings: true }).match(/package\.json:3/g)).toHaveLength(9)
})

test('lags inside a range fold apart from lags of a major', () => {
  const lags = warnings(9).map((warning, index) => ({
    ...warning,
    ...(index < 2 ? { major: true } : { inRange: true }),
  }))
  expect(render(audit(lags), options).match(/^warning.*/gm)).toEqual([
    'warning  fleet/behind  2 warnings about 2 subjects in 1 repo, a major behind',
    'warning  fleet/behind  7 warnings about 5 subjects in 1 repo, whose range allows the winner',
  ])
})

test('a long list of errors folds into a row for each repo', () => {
  const errors = Array.from({ length: 20 }, (_, line) =>
    finding({ repo: line < 19 ? 'api' : 'web', line, major: true }),
  )
  expect(render(audit(errors), options).match(/^ {2}(?:api|web).*/gm)).toEqual([
    expect.stringMatching(/api +package\.json:0 .* major +and 18 more places$/),
    expect.stringMatching(/web +package\.json:19 .* major$/),
    '  api  19 errors',
    '  web  1 error',
  ])
  expect(render(audit(errors), { ...options, allWarnings: true }).match(/^ {2}api +package/gm)).toHaveLength(19)
})

test('quiet prints nothing unless there is an error', () => {
  const quiet = { ...options, quiet: true }
  expect(render(audit(warnings(2)), quiet)).toBe('')
  expect(render(audit([...warnings(2), finding()]), quiet)).not.toContain('dependency:')
})

test('a repo that could not be read never looks clean', () => {
  expect(render(audit([]), options)).toBe('No findings in 3 repos.\n')
  expect(render(audit([], { repos: [repo('api'), failedRepo('gone')] }), { ...options, quiet: true })).toBe(
    lines(
      'failed  gone could not be read, so it was not checked',
      '  No such folder.',
      '',
      'Incomplete: 1 repo could not be read; no findings in 1 repo.',
    ),
  )
})

test('colour changes nothing but the colour', () => {
  const outcome = audit([finding({ diff: '-a\n+b' }), finding({ repo: 'longer' }), ...warnings(9)])
  const coloured = render(outcome, { ...options, colour: true })
  expect(coloured).toContain('\x1b[31merror')
  expect(coloured.replaceAll('\x1b', '').replace(/\[\d+m/g, '')).toBe(render(outcome, options))
})

test('findings of one cause are shown as one, and a long chain wraps between its links', () => {
  const gap = (name, more) =>
    finding({ rule: 'cascade/turbo-input', subject: `path:${name}`, related: [], fix: `Add ${name}.`, ...more })
  const chain = Array.from({ length: 4 }, (_, line) => `packages/app/src/main.ts:${line}`).join(' → ')
  const findings = [gap('a', { cause: 'One cause' }), gap('b', { cause: 'One cause' }), gap('c', { message: chain })]
  const text = render(audit(findings), { ...options, width: 70 })
  expect(text).toContain('One cause\n  api  package.json:3  a\n  api  package.json:3  b\n  Fix: Add a.\n')
  expect(text).toContain('main.ts:1\n      → packages/app/src/main.ts:2')
})
