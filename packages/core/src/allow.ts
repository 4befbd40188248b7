import type { ReportedFinding } from './contract.ts'
import { matchesName, pathMatcher } from './glob.ts'

/** An exception from the config. Each key that is present narrows it. */
export interface AllowEntry {
  rule?: string
  repo?: string
  subject?: string
  file?: string
  reason: string
  /** The last day on which it holds, in UTC. */
  until?: string
  origin: { file: string; line: number }
}

/** A selector is a rule's id, its group, or a pattern. */
export function selectsRule(selector: string, id: string): boolean {
  return matchesName(selector, id) || id.startsWith(`${selector}/`)
}

export function allows(entry: AllowEntry, finding: ReportedFinding): boolean {
  return (
    (entry.rule === undefined || selectsRule(entry.rule, finding.rule)) &&
    (entry.repo === undefined || matchesName(entry.repo, finding.repo)) &&
    (entry.subject === undefined || matchesName(entry.subject, finding.subject)) &&
    (entry.file === undefined || pathMatcher([entry.file])(finding.file))
  )
}

export function hasExpired({ until }: AllowEntry, now: Date): boolean {
  return until !== undefined && until < now.toISOString().slice(0, 10)
}
