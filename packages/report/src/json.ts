import { toJson, toReported, type FindingsReport, type Outcome } from '@fleet-drift/core'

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
    unread: outcome.unread,
  }
}

export function render(outcome: Outcome): string {
  return toJson(toReport(outcome))
}
