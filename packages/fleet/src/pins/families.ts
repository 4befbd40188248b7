// What the config says of families: which subjects move together, and which a policy keeps from following.
import { kindOf, subjectFilter, type Tie } from '@fleet-drift/core'
import { agree, parseConstraint } from '@fleet-drift/pin-reader'
import type { Drift, Target } from '../target.ts'

/** @param drifts All of one repo's. */
export function withFamilies(drifts: readonly Drift[], targets: ReadonlyMap<string, Target[]>): Drift[] {
  return drifts.map(drift => {
    const { finding, target } = drift
    const isListed = target.kind === 'version' ? subjectFilter(target.family) : undefined
    if (!isListed && !finding.ties) return drift
    const listed = drifts
      .filter(other => other.finding.subject !== finding.subject && isListed?.(other.finding.subject))
      .filter(other => other.finding.fixable || !other.mayStay || other.finding.file === finding.file)
    const inferred = (finding.ties ?? []).filter(tie => !listed.some(other => other.finding.subject === tie.subject))
    const ties = [...inferred.map(tie => withinPolicy(tie, targets.get(tie.subject) ?? [])), ...listed.flatMap(asTies)]
    return { ...drift, finding: { ...finding, ties } }
  })
}

/** A subject that the config puts in the family moves to its own target, with its own followers. */
function asTies({ finding: { subject, file, line, saw, wanted, major, edits, ties = [] }, refusal }: Drift): Tie[] {
  const own: Tie = { kind: 'family', subject, file, line, saw, wanted, major, edits, refusal, strict: true }
  return [own, ...ties.filter(({ kind }) => kind === 'follower')]
}

function withinPolicy(tie: Tie, targets: readonly Target[]): Tie {
  const isKept = (target: Target): boolean => {
    if (tie.kind !== 'family' || target.kind !== 'version') return false
    const [wanted, named] = [tie.wanted, target.newValue.version ?? ''].map(text =>
      parseConstraint(kindOf(tie.subject), text),
    )
    return target.named ? !wanted || !named || !agree(wanted, named) : target.major !== undefined && tie.major === true
  }
  return targets.some(isKept) ? { ...tie, edits: undefined, refusal: 'a policy keeps it from that version' } : tie
}
