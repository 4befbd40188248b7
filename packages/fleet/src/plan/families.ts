import { addNew, compareText, type Finding, type Tie } from '@fleet-drift/core'
import type { Part } from '../target.ts'

/** Adds a part for each package that moves only because its family does. Its edits are its relative's already. */
export function withFamily(parts: readonly Part[]): Part[] {
  const placeOf = ({ subject, file, line }: Finding | Tie): string => `${subject} ${line} ${file}`
  const placed = new Set(parts.map(({ finding }) => placeOf(finding)))
  const added = parts.flatMap(({ finding, target }) =>
    relativesOf(finding)
      .filter(tie => addNew(placed, placeOf(tie)))
      .map(({ subject, file, line, saw, wanted, major }): Part => ({
        finding: { ...finding, subject, file, line, saw, wanted, major, edits: [], ties: undefined },
        target,
      })),
  )
  return [...parts, ...added]
}

/** Gives the subject that a family is named for: the shortest, as `vitest` is. Any other subject is its own. */
export function leaders(findings: readonly Finding[]): (subject: string) => string {
  const leads = new Map<string, string>()
  const leaderOf = (subject: string): string => (leads.has(subject) ? leaderOf(leads.get(subject)!) : subject)
  for (const finding of findings) {
    for (const { subject } of relativesOf(finding)) {
      const [first, second] = [leaderOf(finding.subject), leaderOf(subject)].sort(
        (a, b) => a.length - b.length || compareText(a, b),
      )
      if (first !== second) leads.set(second!, first!)
    }
  }
  return leaderOf
}

function relativesOf({ fixable, ties = [] }: Finding): Tie[] {
  return fixable ? ties.filter(({ kind }) => kind === 'family') : []
}
