// One round of `check --fix` for a repo's own findings.
import {
  clash,
  getOrInsert,
  type Edit,
  type EditedFile,
  type Finding,
  type Reason,
  type Snapshot,
} from '@fleet-drift/core'
import { startOf, tryParts, type PlanContext, type State } from './trial.ts'
import { unitsOfOwn, type Unit } from './units.ts'

export interface Fixes {
  /** The findings that the round ends, and what that makes of the files. */
  findings: Finding[]
  files: EditedFile[]
  /** The findings whose edits were tried and not made, each with the reason. */
  refused: [Finding, Reason][]
}

/**
 * A trial costs a whole check, and nearly every fix passes. So all are tried at once, and only a set that fails is
 * split in two.
 */
export async function planFixes(
  context: PlanContext,
  snapshot: Snapshot,
  findings: readonly Finding[],
  hasSubjects: boolean,
): Promise<Fixes> {
  const isAskedFor = ({ reasons = [] }: Finding): boolean =>
    hasSubjects || !reasons.some(({ needsSubject }) => needsSubject)
  const own = findings.filter(finding => finding.fixable && !finding.rule.startsWith('fleet/') && isAskedFor(finding))
  const all = unitsOfOwn(withoutClashes(own))
  const refused: Fixes['refused'] = []
  if (all.length === 0) return { findings: [], files: [], refused }
  // What needs `--base` is left to the next round, which has the run's own base.
  const baseless: PlanContext = { ...context, check: files => context.check(files) }
  const start = await startOf(baseless, snapshot)
  const attempt = (units: readonly Unit[]): ReturnType<typeof tryParts> =>
    tryParts(
      baseless,
      start,
      units.flatMap(({ parts }) => parts),
    )

  const accept = async (units: Unit[]): Promise<{ units: Unit[]; state: State }> => {
    const result = await attempt(units)
    if (!('text' in result)) return { units, state: result }
    if (units.length === 1) {
      for (const { finding } of units[0]!.parts) refused.push([finding, result.reasons[0]!])
      return { units: [], state: start }
    }
    const half = units.length >> 1
    const [first, second] = [await accept(units.slice(0, half)), await accept(units.slice(half))]
    if (first.units.length === 0) return second
    const both = [...first.units, ...second.units]
    // If the halves do not go together, the second waits for the next round.
    const joined = second.units.length === 0 || both.length === units.length ? undefined : await attempt(both)
    return joined && !('text' in joined) ? { units: both, state: joined } : first
  }

  const { units, state } = await accept(all)
  const ended = new Set(units.flatMap(({ parts }) => parts.map(({ finding }) => finding)))
  return { findings: findings.filter(finding => ended.has(finding)), files: state.files, refused }
}

/** A finding whose edits clash with an earlier one's waits for the next round. */
function withoutClashes(findings: readonly Finding[]): Finding[] {
  const taken = new Map<string, Edit[]>()
  return findings.filter(({ edits = [] }) => {
    if (edits.some(edit => taken.get(edit.file)?.some(other => clash(edit, other)))) return false
    for (const edit of edits) getOrInsert(taken, edit.file, () => []).push(edit)
    return true
  })
}
