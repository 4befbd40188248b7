import { addNew, type Finding, type Tie } from '@fleet-drift/core'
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

/** The pairs of subjects that these findings move together. */
export function familyPairs(findings: readonly Finding[]): [string, string][] {
  return findings.flatMap(finding =>
    relativesOf(finding).map((tie): [string, string] => [finding.subject, tie.subject]),
  )
}

function relativesOf({ fixable, ties = [] }: Finding): Tie[] {
  return fixable ? ties.filter(({ kind }) => kind === 'family') : []
}
