// What the config says of families: which subjects move together, and which a policy keeps from following.
import { familyStays, mayStay, reasonOf, subjectFilter, type Tie } from '@fleet-drift/core'
import { constraintFor } from '@fleet-drift/ecosystems'
import { agree } from '@fleet-drift/pins'
import type { Drift, Target } from '../target.ts'

/** @param drifts All of one repo's. */
export function withFamilies(drifts: readonly Drift[], targets: ReadonlyMap<string, Target[]>): Drift[] {
  return drifts.map(drift => {
    const { finding, target } = drift
    const isListed = target.kind === 'version' ? subjectFilter(target.family) : undefined
    if (!isListed && !finding.ties) return drift
    const listed = (isListed ? drifts : [])
      .map(other => other.finding)
      .filter(other => other.rule === 'fleet/behind' && other.subject !== finding.subject && isListed!(other.subject))
      .filter(other => other.fixable || !mayStay(other.reasons) || other.file === finding.file)
    const inferred = (finding.ties ?? []).filter(tie => !listed.some(other => other.subject === tie.subject))
    const ties = [...inferred.map(tie => withinPolicy(tie, targets.get(tie.subject) ?? [])), ...listed.flatMap(asTies)]
    return { ...drift, finding: { ...finding, ties } }
  })
}

/** A subject that the config puts in the family moves to its own target, with its own followers. */
function asTies({
  subject,
  file,
  line,
  saw,
  wanted,
  major,
  edits,
  fixable,
  reasons,
  ties = [],
}: Drift['finding']): Tie[] {
  const own: Tie = { kind: 'family', subject, file, line, saw, wanted, major, edits, fixable, reasons, strict: true }
  return [own, ...ties.filter(({ kind }) => kind === 'follower')]
}

function withinPolicy(tie: Tie, targets: readonly Target[]): Tie {
  const isKept = (target: Target): boolean => {
    if (tie.kind !== 'family' || target.kind !== 'version') return false
    if (!target.named) return target.major !== undefined && tie.major === true
    const [wanted, named] = [tie.wanted, target.newValue.version].map(text => constraintFor(tie.subject, text))
    return !wanted || !named || !agree(wanted, named)
  }
  if (!targets.some(isKept)) return tie
  return {
    ...tie,
    edits: undefined,
    fixable: false,
    reasons: [reasonOf(familyStays, 'a policy keeps it from that version')],
  }
}
