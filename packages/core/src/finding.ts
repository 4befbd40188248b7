import type { Place, ReportedFinding, Severity } from './contract.ts'
import type { Edit } from './edit.ts'
import type { Reason } from './guard.ts'
import { conclude } from './verdict.ts'

/** Another place that moves with a finding's own. */
export interface Tie {
  /** A follower repeats the old value. A package of the same family is a subject of the change in its own right. */
  kind: 'follower' | 'family'
  subject: string
  file: string
  line: number
  saw: string
  wanted: string
  major?: true
  /** Absent if it can never move. */
  edits?: Edit[]
  /** Whether the command of its finding would make those edits. */
  fixable: boolean
  reasons?: Reason[]
  /** Something breaks if it stays, so it cannot be left out. */
  strict?: true
}

/** A finding with what only the product needs. */
export interface Finding extends Omit<ReportedFinding, 'reasons' | 'impact'> {
  /** A sentence that says what fails, is stale or is false. Only a finding that has one breaks. */
  breaks?: string
  /** A headline that it shares with the other findings that the same edit ends. People are shown those as one. */
  cause?: string
  /** Nothing that is installed or run differs. */
  isCosmetic?: true
  /** The strictest first. */
  reasons?: Reason[]
  /**
   * How it is fixed. A move that needs review has edits even where it is not `fixable`, since `sync` can propose it.
   * A finding about canonical content gets them only when a change is planned.
   */
  edits?: Edit[]
  ties?: Tie[]
  /** Its range already admits the wanted version. */
  inRange?: true
  /** For each key of the rule's `allowlist` file, the values that name this finding. */
  allowKeys?: Record<string, string[]>
}

/** What a rule returns. The rule's id and the repo's name are filled in for it. */
export interface Draft extends Omit<Finding, 'rule' | 'repo' | 'severity' | 'fixable' | 'related'> {
  /** For a finding that is less certain than its rule: it never breaks, and no config makes it an error. */
  severity?: 'warning'
  /** By default, whether it has edits. */
  fixable?: boolean
  related?: Omit<Place, 'repo'>[]
}

/** The finding after a late objection, which leaves the move to a person. */
export function withReason<T extends Finding>(finding: T, reason: Reason): T {
  const manual = reason.action ?? `Move it to ${finding.wanted} by hand`
  const terms = { severity: finding.severity, acceptsReview: false, automatic: manual, manual }
  const concluded = conclude([reason], finding.edits, terms)
  return { ...finding, ...concluded, reasons: [reason, ...(finding.reasons ?? [])] }
}

/** The one order of findings, which no locale and no order of arguments changes. */
export function compareFindings(a: Finding, b: Finding): number {
  return (
    compareText(a.repo, b.repo) ||
    compareText(a.file, b.file) ||
    a.line - b.line ||
    compareText(a.rule, b.rule) ||
    compareText(a.subject, b.subject) ||
    compareText(a.message, b.message)
  )
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0
}

/** What a finding is about, without its line: the same before and after lines move. It need not be unique. */
export function identityOf({ rule, repo, file, subject, saw }: Finding): string {
  return JSON.stringify([rule, repo, file, subject, saw])
}

/** The findings of `after` that `before` does not account for, one for one. */
export function addedFindings<T extends Finding>(before: readonly Finding[], after: readonly T[]): T[] {
  const left = new Map<string, number>()
  for (const identity of before.map(identityOf)) left.set(identity, (left.get(identity) ?? 0) + 1)
  return after.filter(finding => {
    const identity = identityOf(finding)
    const count = left.get(identity) ?? 0
    left.set(identity, count - 1)
    return count <= 0
  })
}

/** The config's word on a rule. */
export type Level = Severity | 'off'

export function toFinding(
  draft: Draft,
  rule: { id: string; breaks?: string },
  repo: string,
  severity: Severity,
): Finding {
  const fixable = draft.fixable ?? draft.edits !== undefined
  const related = (draft.related ?? []).map(place => ({ repo, ...place }))
  const breaks = draft.severity === 'warning' ? undefined : (draft.breaks ?? rule.breaks)
  return { ...draft, rule: rule.id, repo, severity: draft.severity ?? severity, breaks, fixable, related }
}
