import { toReported, type FindingsReport, type Outcome } from '@fleet-drift/core'
import { unicodeEscape, UNPRINTABLE } from './printable.ts'

export function toReport(outcome: Outcome): FindingsReport {
  return {
    schemaVersion: 1,
    repos: outcome.repos.map(({ name, source, commit, status, error }) => ({
      name,
      source,
      commit,
      status,
      ...(error !== undefined && { error }),
    })),
    findings: outcome.findings.map(toReported),
  }
}

/** JSON that parses to the same value, and is also safe to print in a terminal or an Actions log. */
export function toJson(value: unknown, indent: number = 2): string {
  const json = JSON.stringify(value, null, indent)
    // A raw line end is indentation: inside strings it is already escaped.
    .replace(UNPRINTABLE, char => (char === '\n' ? char : unicodeEscape(char)))
    .replaceAll('##[', '##\\u005b')
  return `${json}\n`
}

export function render(outcome: Outcome): string {
  return toJson(toReport(outcome))
}
