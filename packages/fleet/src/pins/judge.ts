import { kindOf, shortCommit, thingOf, type Finding, type Severity } from '@fleet-drift/core'
import {
  agree,
  byHand,
  isMajorStep,
  leavesOpen,
  leewayOf,
  movePin,
  parseConstraint,
  rangesMeet,
  tiesOf,
  together,
  trails,
  versionOf,
  type Leeway,
  type Move,
  type NewValue,
} from '@fleet-drift/pin-reader'
import {
  describePlace,
  isKeptInStep,
  syncFix,
  type CommitTarget,
  type Drift,
  type Target,
  type VersionTarget,
} from '../target.ts'
import { isExempt } from './by-ancestry.ts'
import { conflictOn } from './conflicts.ts'
import { placeOf, policyOf, scopeOf, valueOf, type FleetPin } from './fleet-pin.ts'

/** One job on a newer version is no reason to move what the fleet's repos declare. */
const LED_BY_ADVISORY: Leeway = {
  why: 'only a job, an image or another advisory pin is ahead',
  overrule: "a policy's `severity` or `pin` overrules that",
  movable: false,
}

/** Measures one pin against the targets of its subject. */
export function judgePin(fleetPin: FleetPin, targets: readonly Target[]): Drift | undefined {
  // The later target is the advisory one. An advisory pin has no need to stop at the first.
  for (const target of fleetPin.pin.advisory ? targets.toReversed() : targets) {
    if (target.kind === 'content' || target.from === fleetPin.repo.name) continue
    if (target.kind === 'version' ? missesVersion(fleetPin, target) : missesCommit(fleetPin, target)) {
      if (isExempt(fleetPin)) return undefined
      return behind(
        fleetPin,
        target,
        !fleetPin.pin.advisory && isAdvisory(target, targets) ? LED_BY_ADVISORY : undefined,
      )
    }
    if (target.kind === 'commit' && isUnheardOf(fleetPin, target) && !isExempt(fleetPin))
      return unheardOf(fleetPin, target)
  }
  return undefined
}

/** A scope's second target is an advisory pin's, unless it is a release. */
function isAdvisory(target: VersionTarget | CommitTarget, targets: readonly Target[]): boolean {
  if (target.kind !== 'version' || target.release) return false
  const first = targets.find(
    other => other.kind === 'version' && other.scope === target.scope && other.major === target.major,
  )
  return first !== target
}

function missesVersion(fleetPin: FleetPin, { scope, major, newValue, named, alone, release }: VersionTarget): boolean {
  const { constraint, pin } = fleetPin
  if (!constraint || alone || (major !== undefined && constraint.version.numbers[0] !== major)) return false
  const wanted = parseConstraint(kindOf(pin.subject), newValue.version ?? '')
  return (
    wanted !== undefined &&
    (named ? !agree(constraint, wanted) : trails(constraint, wanted)) &&
    !(release && rangesMeet(constraint.range, wanted.version.text)) &&
    !leavesOpen({ pin, constraint }, wanted) &&
    scope === scopeOf(fleetPin)
  )
}

/** A labelled action answers only to labels, or a stray commit of `main` would put every release behind. */
function missesCommit({ pin, commit, constraint, upstream }: FleetPin, { scope, older, named }: CommitTarget): boolean {
  return scope === (pin.variant ?? '') && older.includes(commit!) && (!constraint || upstream !== undefined || named)
}

/** Only a repo that is checked against a targets file can hold a commit that the fleet never saw. */
function isUnheardOf({ pin, commit, constraint }: FleetPin, { scope, settled, newValue }: CommitTarget): boolean {
  return !constraint && scope === (pin.variant ?? '') && commit !== newValue.commit && !settled.includes(commit!)
}

function unheardOf(fleetPin: FleetPin, target: CommitTarget): Drift {
  if (target.named) return behind(fleetPin, target)
  const finding = conflictOn(fleetPin, 'warning', {
    saw: fleetPin.commit!,
    wanted: target.newValue.commit!,
    message: `${thingOf(target.subject)} is at ${valueOf(fleetPin)} in ${describePlace(placeOf(fleetPin))}; the target is ${shortCommit(target.newValue.commit!)}, and the targets file cannot tell which is newer.`,
    fix: 'Use the target, or run the audit again once this commit is merged.',
    related: target.source ? [target.source] : [],
  })
  return { finding, target }
}

function behind(fleetPin: FleetPin, target: VersionTarget | CommitTarget, hold?: Leeway): Drift {
  const { pin, constraint } = fleetPin
  const { subject, newValue, source, why } = target
  const version = versionOf(pin, newValue)
  const major = (constraint && version && isMajorStep(constraint.version, version)) || undefined
  const own = leewayOf(pin, version)
  const leeway = own?.movable === false ? own : (hold ?? own)
  const gated = policyOf(fleetPin) === 'major-gate' && constraint?.version.numbers[0] !== version?.numbers[0]
  const refusal = gated ? 'its lockstep row is gated at major versions' : hold?.why
  const move = refusal === undefined ? moveOf(fleetPin, newValue) : { refusal }
  const [saw, wanted] =
    target.kind === 'commit' ? [fleetPin.commit!, newValue.commit!] : [valueOf(fleetPin), newValue.version!]
  const shown = (value: string): string => (target.kind === 'commit' ? shortCommit(value) : value)
  const severity: Severity = leeway
    ? 'warning'
    : (target.severity ?? (isKeptInStep(subject) && !pin.advisory ? 'error' : 'warning'))
  const isUnlisted = pin.origin === 'uses' && pin.commit && !newValue.commit && !newValue.disputed
  const hint = isUnlisted ? `; \`--open-prs\` asks ${pin.source}, and so does any run that has it among its repos` : ''
  const place = placeOf(fleetPin)
  const finding: Finding = {
    rule: 'fleet/behind',
    severity,
    ...place,
    subject,
    saw,
    wanted,
    message: `${thingOf(subject)} is ${shown(saw)} in ${describePlace(place)}, but ${shown(wanted)} wins${source ? ` (${describePlace(source)})` : ''}: ${why}.${major ? ' That is a major step.' : ''}`,
    fix: move.edits ? syncFix(subject, leeway) : byHand(pin, shown(wanted), leeway, move.refusal + hint),
    fixable: move.edits !== undefined,
    related: source ? [source] : [],
    why,
    edits: move.edits,
    ties: tiesOf(pin, newValue, fleetPin.sameVersion),
    major,
    inRange:
      (!major && constraint?.kind === 'lowest' && version && rangesMeet(constraint.range, version.text)) || undefined,
  }
  return {
    finding,
    target,
    refusal: move.refusal,
    mayStay: leeway !== undefined || (pin.advisory && severity === 'warning' && isKeptInStep(subject)),
    url: pin.source,
  }
}

function moveOf({ pin, upstream }: FleetPin, newValue: NewValue): Move {
  if (!upstream) return movePin(pin, newValue)
  const moves = upstream.pins.map(declaration => movePin(declaration, newValue))
  if (upstream.gitlink === undefined || pin.byRef) return together(moves)
  const known = newValue.commit?.length === upstream.gitlink.length
  const gitlink: Move = known
    ? { edits: [{ kind: 'gitlink', file: pin.path!, commit: newValue.commit! }] }
    : { refusal: `no pin says in full which commit ${newValue.version} is` }
  return together([...moves, gitlink])
}
