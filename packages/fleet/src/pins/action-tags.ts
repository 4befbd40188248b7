// What the fleet's pins leave unsaid about an action's winning version, its own tags can say.
import { constraintFor } from '@fleet-drift/ecosystems'
import { agree, compareConstraints, precision, trails, type Constraint } from '@fleet-drift/pins'
import type { VersionTarget } from '../target.ts'
import type { FleetPin } from './fleet-pin.ts'

/** Whether some pin that must move would need a commit, or a floating tag, that no pin names. */
export function lacksTags({ subject, newValue, named }: VersionTarget, fleetPins: readonly FleetPin[]): boolean {
  const wanted = constraintFor(subject, newValue.version)
  const known = [newValue.version ?? '', ...(newValue.tags ?? [])].flatMap(tag => constraintFor(subject, tag) ?? [])
  return fleetPins.some(({ constraint, commit }) => {
    if (!wanted || !constraint || (named ? agree(constraint, wanted) : !trails(constraint, wanted))) return false
    if (commit) return newValue.commit === undefined
    return constraint.kind === 'line' && known.every(tag => precision(tag) !== precision(constraint))
  })
}

/** @param commits Each tag's commit. */
export function withTags(target: VersionTarget, commits: ReadonlyMap<string, string>): VersionTarget {
  const { subject, newValue } = target
  const wanted = constraintFor(subject, newValue.version)
  if (!wanted || newValue.disputed) return target
  const commit = newValue.commit ?? commits.get(newValue.version!)
  const agreeing = [...commits.keys()]
    .filter(tag => /^v?\d[\d.]*$/.test(tag))
    .map((tag): [string, Constraint] => [tag, constraintFor(subject, tag)!])
    .filter(([, constraint]) => constraint.family === wanted.family && agree(constraint, wanted))
    .sort(([, a], [, b]) => compareConstraints(b, a))
  // A release names the winner only if it is the same commit. A floating tag need not have caught up with it.
  const tags = agreeing.filter(
    ([tag, own]) => (own.kind === 'line' && precision(own) <= precision(wanted)) || commits.get(tag) === commit,
  )
  return {
    ...target,
    newValue: { ...newValue, commit, tags: [...new Set([...(newValue.tags ?? []), ...tags.map(([tag]) => tag)])] },
  }
}
