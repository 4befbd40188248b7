// Where a fleet's owner should start.
import { compareText, groupBy, plural, type Finding } from '@fleet-drift/core'
import { countRepos } from '../groups.ts'
import { alignColumns } from '../terminal.ts'
import type { Page } from './page.ts'

const SHOWN = 5
/** A shorter report can be taken in as it is. */
const MIN_FINDINGS = 10

interface Tally {
  name: string
  findings: Finding[]
  breaking: number
  errors: number
}

export function worstLines(findings: readonly Finding[], { paint }: Page): string[] {
  if (findings.length < MIN_FINDINGS) return []
  const table = (title: string, rows: string[][]): string[] => [
    paint.bold(title),
    ...alignColumns(rows, [paint.plain, paint.dim]).map(row => `  ${row}`),
  ]
  const subjects = worst(findings, ({ subject }) => subject)
  const repos = worst(findings, ({ repo }) => repo)
  return [
    ...table(
      'Worst subjects',
      subjects.map(tally => [tally.name, `${countsOf(tally)} in ${plural(countRepos(tally.findings), 'repo')}`]),
    ),
    ...table(
      'Worst repos',
      repos.map(tally => [tally.name, countsOf(tally)]),
    ),
  ]
}

function worst(findings: readonly Finding[], nameOf: (finding: Finding) => string): Tally[] {
  const tallies = [...groupBy(findings, nameOf)].map(([name, own]) => ({
    name,
    findings: own,
    breaking: own.filter(({ breaks }) => breaks !== undefined).length,
    errors: own.filter(({ severity }) => severity === 'error').length,
  }))
  const order = (a: Tally, b: Tally): number =>
    b.breaking - a.breaking ||
    b.errors - a.errors ||
    b.findings.length - a.findings.length ||
    compareText(a.name, b.name)
  return tallies.sort(order).slice(0, SHOWN)
}

function countsOf({ findings, breaking, errors }: Tally): string {
  const warnings = findings.length - errors
  const counts = [errors > 0 && plural(errors, 'error'), warnings > 0 && plural(warnings, 'warning')]
  return counts.filter(Boolean).join(' and ') + (breaking > 0 ? ` (${breaking} breaking)` : '')
}
