import type { RepoOutcome } from '@fleet-drift/core'
import type { PageFinding } from '../data.ts'
import { isBreaking, levelOf, type Model, type Subject } from './model.ts'
import type { Query } from './query.ts'

/** What the filters leave. */
export interface Selection {
  findings: PageFinding[]
  subjects: Subject[]
  /** Those with the most errors among `findings` first, and unread ones last. */
  repos: RepoOutcome[]
}

export function select(model: Model, query: Query): Selection {
  const words = query.search.toLowerCase().split(/\s+/).filter(Boolean)
  const matches = (...texts: string[]): boolean => {
    if (words.length === 0) return true
    const text = texts.join(' ').toLowerCase()
    return words.every(word => text.includes(word))
  }
  const inScope = ({ repo, subject }: { repo: string; subject: string }): boolean =>
    (!query.repo || repo === query.repo) && (!query.kind || model.subjects.get(subject)!.kind === query.kind)

  const findings = model.findings.filter(
    finding =>
      inScope(finding) &&
      (!query.severity || (query.severity === 'breaks' ? isBreaking(finding) : levelOf(finding) === query.severity)) &&
      matches(finding.subject, finding.repo, finding.rule, finding.file, finding.saw, finding.wanted),
  )
  const drifted = new Set(findings.map(finding => finding.subject))
  // A search also looks among the subjects that are in step, and so does a fleet that has no others.
  const withCurrent = !query.severity && (query.all !== '' || words.length > 0 || model.findings.length === 0)
  const isHeld = ({ cells }: Subject): boolean =>
    [...cells.values()].some(
      ({ holding }) => holding && inScope(holding) && matches(holding.subject, holding.repo, holding.value),
    )
  return {
    findings,
    subjects: [...model.subjects.values()].filter(
      subject => drifted.has(subject.name) || (withCurrent && isHeld(subject)),
    ),
    repos: byFindings(
      model.data.repos.filter(repo => !query.repo || repo.name === query.repo),
      findings,
    ),
  }
}

export function tally(findings: readonly PageFinding[], level: string): Map<string, number> {
  const counts = new Map<string, number>()
  for (const finding of findings) {
    if (levelOf(finding) === level) counts.set(finding.repo, (counts.get(finding.repo) ?? 0) + 1)
  }
  return counts
}

function byFindings(repos: RepoOutcome[], findings: PageFinding[]): RepoOutcome[] {
  const [errors, warnings] = [tally(findings, 'error'), tally(findings, 'warning')]
  const more = (counts: Map<string, number>, a: RepoOutcome, b: RepoOutcome): number =>
    (counts.get(b.name) ?? 0) - (counts.get(a.name) ?? 0)
  return repos.sort(
    (a, b) =>
      Number(a.status === 'failed') - Number(b.status === 'failed') || more(errors, a, b) || more(warnings, a, b),
  )
}
