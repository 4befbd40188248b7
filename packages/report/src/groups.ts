import {
  compareText,
  groupBy,
  impactOf,
  rankOf,
  shortCommit,
  thingOf,
  type Finding,
  type Impact,
  type Outcome,
  type Place,
  type Severity,
} from '@fleet-drift/core'

/** The findings of one rule about one subject, or with one cause, as text and Markdown show them. */
export interface Group {
  severity: Severity
  /** That of its most pressing finding. */
  impact: Impact
  /** The sentences that say what its findings break. */
  breaks: string[]
  rule: string
  subject: string
  findings: Finding[]
  headline: string
  /** Whether the headline says all that the messages do, so that each place needs only its value. */
  compact: boolean
  /** Each of these is present when every finding has the same one. */
  why?: string
  fix?: string
}

/** The most pressing first, then by rule and subject. What breaks is a group of its own. */
export function groupFindings(findings: readonly Finding[], outcome: Outcome): Group[] {
  const readRepos = outcome.repos.filter(repo => repo.status === 'ok').length
  const keyOf = ({ severity, rule, subject, cause, breaks }: Finding): string =>
    `${severity} ${rule} ${cause ?? subject} ${breaks === undefined}`
  return [...groupBy(findings, keyOf)]
    .map(([key, grouped]) => ({ key, grouped, worst: grouped.reduce((a, b) => (rankOf(b) < rankOf(a) ? b : a)) }))
    .sort((a, b) => rankOf(a.worst) - rankOf(b.worst) || compareText(a.key, b.key))
    .map(({ grouped, worst }) => {
      const { severity, rule, subject } = grouped[0]!
      const cause = grouped.length > 1 ? worst.cause : undefined
      const headline = cause ?? headlineOf(grouped, outcome.command === 'audit' ? readRepos : undefined)
      return {
        severity,
        impact: impactOf(worst),
        breaks: [...new Set(grouped.flatMap(({ breaks }) => breaks ?? []))],
        rule,
        subject,
        findings: grouped,
        headline: headline ?? subject,
        compact: headline !== undefined,
        why: shared(grouped, finding => finding.why),
        fix: cause === undefined ? shared(grouped, finding => finding.fix) : worst.fix,
      }
    })
}

export function placeText({ file, line }: Omit<Place, 'repo'>): string {
  return `${file}:${line}`
}

/** A value with its commits and digests cut short. */
export function valueText(value: string): string {
  return value.replace(/\b[\da-f]{40,64}\b/g, shortCommit)
}

/** What a place shows in a compact group: its value or, among findings of one cause, its subject. */
export function briefOf({ cause, subject, saw }: Finding): string {
  return cause === undefined ? valueText(saw) : thingOf(subject)
}

export function countRepos(findings: readonly Place[]): number {
  return new Set(findings.map(finding => finding.repo)).size
}

/** A sentence for findings that all want one value from one place. `fleetSize` is absent for a check of one repo. */
function headlineOf(findings: Finding[], fleetSize: number | undefined): string | undefined {
  const { rule, subject, repo } = findings[0]!
  const wanted = shared(findings, finding => finding.wanted)
  const source = shared(findings, ({ related: [from] }) => {
    if (!from) return ''
    return fleetSize === undefined && from.repo === repo
      ? ` (${placeText(from)})`
      : ` (${from.repo} ${placeText(from)})`
  })
  if (wanted === undefined || source === undefined) return undefined
  if (rule === 'fleet/behind') {
    const where = fleetSize !== undefined && fleetSize > 1 ? ` in ${countRepos(findings)} of ${fleetSize} repos` : ''
    return `${subject} is behind${where}; ${valueText(wanted)} wins${source}`
  }
  if (rule.startsWith('version/') && findings.length > 1 && source !== '') {
    return `${subject} differs from ${valueText(wanted)}${source} in ${findings.length} places`
  }
  return undefined
}

function shared<T>(findings: Finding[], valueOf: (finding: Finding) => T): T | undefined {
  const first = valueOf(findings[0]!)
  return findings.every(finding => valueOf(finding) === first) ? first : undefined
}
