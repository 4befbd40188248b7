import type { Place, ReportedFinding, Severity } from './contract.ts'
import type { Edit } from './edit.ts'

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
  edits?: Edit[]
  /** Why it cannot move, as a clause. */
  refusal?: string
  /** Something breaks if it stays, so it cannot be left out. */
  strict?: true
  /** It stays on purpose, so what it holds back is no error either. */
  meant?: true
  /** It holds only if the lockfile says that one is a peer of the other. */
  ifPeers?: true
}

/** A finding with what only the product needs. */
export interface Finding extends ReportedFinding {
  /** How it is fixed. A fixable finding about canonical content gets these only when a change is planned. */
  edits?: Edit[]
  ties?: Tie[]
  /** Why its edit was taken away, as a clause. */
  refusal?: string
  /** The run chose to leave it, so it holds back nothing else. */
  left?: true
  /** Its range already admits the wanted version. */
  inRange?: true
  /** For each key of the rule's `allowlist` file, the values that name this finding. */
  allowKeys?: Record<string, string[]>
}

/** What a rule returns. The rule's id, the repo's name and `fixable` are filled in for it. */
export interface Draft extends Omit<Finding, 'rule' | 'repo' | 'severity' | 'fixable' | 'related'> {
  /** For a finding that is less certain than its rule: no config makes it an error. */
  severity?: 'warning'
  related?: Omit<Place, 'repo'>[]
}

export function toReported(finding: Finding): ReportedFinding {
  const { rule, severity, repo, file, line, subject, saw, wanted, message, fix, fixable, related, why, diff } = finding
  const reported: ReportedFinding = {
    rule,
    severity,
    repo,
    file,
    line,
    subject,
    saw,
    wanted,
    message,
    fix,
    fixable,
    related,
  }
  if (finding.major) reported.major = true
  if (why !== undefined) reported.why = why
  if (diff !== undefined) reported.diff = diff
  return reported
}

/** The one order of findings, which no locale and no order of arguments changes. */
export function compareFindings(a: ReportedFinding, b: ReportedFinding): number {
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
export function identityOf({ rule, repo, file, subject, saw }: ReportedFinding): string {
  return JSON.stringify([rule, repo, file, subject, saw])
}

/** The findings of `after` that `before` does not account for, one for one. */
export function addedFindings<T extends ReportedFinding>(before: readonly ReportedFinding[], after: readonly T[]): T[] {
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

export function toFinding(draft: Draft, rule: string, repo: string, severity: Severity): Finding {
  const related = (draft.related ?? []).map(place => ({ repo, ...place }))
  return { ...draft, rule, repo, severity: draft.severity ?? severity, fixable: draft.edits !== undefined, related }
}
