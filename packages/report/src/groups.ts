import {
  compareText,
  groupBy,
  shortCommit,
  type Finding,
  type Outcome,
  type Place,
  type Severity,
} from '@fleet-drift/core'

/** The findings of one rule about one subject, as text and Markdown show them. */
export interface Group {
  severity: Severity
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

/** Errors first, then by rule and subject. */
export function groupFindings(findings: readonly Finding[], outcome: Outcome): Group[] {
  const readRepos = outcome.repos.filter(repo => repo.status === 'ok').length
  return [...groupBy(findings, ({ severity, rule, subject }) => `${severity} ${rule} ${subject}`)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, grouped]) => {
      const { severity, rule, subject } = grouped[0]!
      const headline = headlineOf(grouped, outcome.command === 'audit' ? readRepos : undefined)
      return {
        severity,
        rule,
        subject,
        findings: grouped,
        headline: headline ?? subject,
        compact: headline !== undefined,
        why: shared(grouped, finding => finding.why),
        fix: shared(grouped, finding => finding.fix),
      }
    })
}

export function errorsFirst<T extends Finding>(findings: readonly T[]): T[] {
  return findings.toSorted((a, b) => compareText(a.severity, b.severity))
}

export function placeText({ file, line }: Omit<Place, 'repo'>): string {
  return `${file}:${line}`
}

/** A value with its commits and digests cut short. */
export function valueText(value: string): string {
  return value.replace(/\b[\da-f]{40,64}\b/g, shortCommit)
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
