import type { Finding } from './finding.ts'
import { matchesName, pathMatcher } from './glob.ts'
import { selectsRule } from './rule.ts'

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

export function allows(entry: AllowEntry, finding: Finding): boolean {
  return (
    (entry.rule === undefined || selectsRule(entry.rule, finding.rule)) &&
    (entry.repo === undefined || matchesName(entry.repo, finding.repo)) &&
    (entry.subject === undefined || matchesName(entry.subject, finding.subject)) &&
    (entry.file === undefined || pathMatcher([entry.file])(finding.file))
  )
}

export function hasExpired({ until }: Pick<AllowEntry, 'until'>, now: Date): boolean {
  return until !== undefined && until < now.toISOString().slice(0, 10)
}

/** Whether a text is a real day, as YYYY-MM-DD. */
export function isDay(text: string): boolean {
  return (
    /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text)) && new Date(text).toISOString().startsWith(text)
  )
}
