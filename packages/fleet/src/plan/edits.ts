import { clash, groupBy, uniqueBy, type Edit, type Reason, type Repo } from '@fleet-drift/core'
import type { CanonicalContent } from '../content/canonical.ts'
import { moveCopy } from '../content/edits.ts'
import { describePlace, type Part } from '../target.ts'
import { itemOfTarget } from '../whole/companions.ts'

/** Why a change is not made. */
export interface Refused {
  reasons: Reason[]
  /** The first of them, as a sentence. */
  text: string
}

/** All the edits that end the parts' findings, or why one of them has none. */
export async function editsOf(
  repo: Repo,
  parts: readonly Part[],
  canonical: CanonicalContent,
): Promise<Edit[] | Refused> {
  const moves = parts.map(async ({ finding, target }) => {
    if (!finding.fixable)
      return { finding, reasons: (finding.reasons ?? []).filter(({ verdict }) => verdict !== 'safe') }
    if (target?.kind !== 'content') return { finding, edits: finding.edits }
    const { edits, reason } = await moveCopy(repo, finding.repo, itemOfTarget(target, canonical), target)
    return { finding, edits, reasons: reason && [reason] }
  })
  const made = await Promise.all(moves)
  const stopped = made.filter(({ edits }) => !edits)
  if (stopped[0]) {
    const reasons = uniqueBy(
      stopped.flatMap(move => move.reasons ?? []),
      ({ message }) => message,
    )
    const hint = reasons[0]?.hint === undefined ? '' : ` ${reasons[0].hint}`
    return {
      reasons,
      text: `${describePlace(stopped[0].finding)} cannot move: ${reasons[0]?.message ?? 'it has no edit'}.${hint}`,
    }
  }
  // A place with a finding of its own goes to its own target, whatever a tie would make of it.
  const edits = made.flatMap(move => move.edits!)
  const tied = new Set(parts.flatMap(({ finding }) => finding.ties ?? []).flatMap(tie => tie.edits ?? []))
  const own = groupBy(
    edits.filter(edit => !tied.has(edit)),
    ({ file }) => file,
  )
  return edits.filter(edit => !tied.has(edit) || !own.get(edit.file)?.some(other => clash(edit, other)))
}
