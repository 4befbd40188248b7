// Measures a repo's pins against the targets.
import { reasonOf, shortCommit, thingOf, type Finding, type Reason } from '@fleet-drift/core'
import { constraintFor, kindFor } from '@fleet-drift/ecosystems'
import { majorGate } from '@fleet-drift/ecosystems/upstreams'
import { judgeMove, partsOfFinding, unknownCommit, type Circumstances, type Judged } from '@fleet-drift/judge'
import { admits, agree, isMajorMove, leavesOpen, trails, type NewValue } from '@fleet-drift/pins'
import type { FleetRepo } from '../fleet.ts'
import { advisoryWinner } from '../guards.ts'
import {
  acceptsReview,
  automaticFix,
  describePlace,
  type CommitTarget,
  type Drift,
  type Mender,
  type Target,
  type VersionTarget,
} from '../target.ts'
import { isExempt } from './by-ancestry.ts'
import { conflictOn } from './conflicts.ts'
import { fleetPinsOf, hostOf, placeOf, policyOf, scopeOf, valueOf, type FleetPin } from './fleet-pin.ts'

type PinTarget = VersionTarget | CommitTarget

/** A pin that is not at its target. */
export interface Lag {
  fleetPin: FleetPin
  target: PinTarget
  /** Absent for a commit that the targets cannot put in order. */
  move?: Judged
}

export function lagsOf(repo: FleetRepo, targets: ReadonlyMap<string, readonly Target[]>): Lag[] {
  return fleetPinsOf(repo).flatMap(fleetPin => lagOf(fleetPin, targets.get(fleetPin.pin.subject) ?? []) ?? [])
}

function lagOf(fleetPin: FleetPin, targets: readonly Target[]): Lag | undefined {
  for (const target of inOrderFor(fleetPin, targets)) {
    if (target.from === fleetPin.repo.name) continue
    const isBehind = target.kind === 'version' ? missesVersion(fleetPin, target) : missesCommit(fleetPin, target)
    const isUnknown = !isBehind && target.kind === 'commit' && isUnheardOf(fleetPin, target)
    if (!isBehind && !isUnknown) continue
    if (isExempt(fleetPin)) return undefined
    return { fleetPin, target, move: isBehind || target.named ? moveTo(fleetPin, target) : undefined }
  }
  return undefined
}

/** A pin is first held against the version that repos declare. An advisory pin may go straight to a later target. */
function inOrderFor({ pin }: FleetPin, targets: readonly Target[]): PinTarget[] {
  const ofPins = targets.filter(target => target.kind !== 'content')
  if (ofPins.length < 2) return ofPins
  const rankOf = (target: PinTarget): number =>
    target.kind === 'commit' ? 3 : target.release ? 2 : Number(target.advisory === true)
  return ofPins.sort((a, b) => (rankOf(a) - rankOf(b)) * (pin.advisory ? -1 : 1))
}

function missesVersion(
  fleetPin: FleetPin,
  { scope, host, major, newValue, named, alone, release }: VersionTarget,
): boolean {
  const { constraint, pin } = fleetPin
  if (!constraint || alone || (major !== undefined && constraint.version.numbers[0] !== major)) return false
  const wanted = constraintFor(pin.subject, newValue.version)
  return (
    wanted !== undefined &&
    (named ? !agree(constraint, wanted) : trails(constraint, wanted)) &&
    !(release && admits(constraint, wanted.version)) &&
    !leavesOpen(constraint, wanted) &&
    scope === scopeOf(fleetPin) &&
    (host === undefined || host === hostOf(pin))
  )
}

/** A labelled action answers only to labels, or a stray commit of `main` would put every release behind. */
function missesCommit(fleetPin: FleetPin, target: CommitTarget): boolean {
  const { commit, constraint, upstream } = fleetPin
  return (
    isInScope(fleetPin, target) &&
    target.older.includes(commit!) &&
    (!constraint || upstream !== undefined || target.named)
  )
}

/** Only a repo that is checked against a targets file can hold a commit that the fleet never saw. */
function isUnheardOf(fleetPin: FleetPin, target: CommitTarget): boolean {
  const { commit, constraint } = fleetPin
  return (
    !constraint && isInScope(fleetPin, target) && commit !== target.newValue.commit && !target.settled.includes(commit!)
  )
}

function isInScope({ pin }: FleetPin, { scope, host }: CommitTarget): boolean {
  return scope === (pin.variant ?? '') && (host === undefined || host === hostOf(pin))
}

function moveTo(fleetPin: FleetPin, target: PinTarget): Judged {
  const { pin, neighbours } = fleetPin
  const circumstances = { neighbours, isEnforced: target.severity === 'error' }
  const move = fleetPin.upstream
    ? moveUpstream(fleetPin, target.newValue, circumstances)
    : judgeMove(pin, target.newValue, circumstances)
  if (target.kind === 'version' && target.advisory && !pin.advisory)
    move.reasons.push(reasonOf(advisoryWinner, 'only a job, an image or another advisory pin is ahead'))
  if (pin.origin === 'uses') {
    const hint = `\`sync --open-prs\` asks ${pin.source} for it, and so does any run that includes that repo.`
    move.reasons = move.reasons.map(reason => (reason.code === unknownCommit.code ? { ...reason, hint } : reason))
  }
  return move
}

/** A submodule moves with all its declarations, and its gitlink. */
function moveUpstream(fleetPin: FleetPin, to: NewValue, circumstances: Circumstances): Judged {
  const { pin, constraint: from, upstream } = fleetPin
  const { pins, gitlink } = upstream!
  const first = judgeMove(pin, to, circumstances)
  const others = pins
    .filter(other => other !== pin && other.role !== 'held')
    .map(other => judgeMove(other, to, circumstances))
  // The finding stands at the first declaration, so only that one can make it a warning.
  const objections = others.flatMap(({ reasons }) => reasons.filter(({ verdict }) => verdict !== 'safe'))
  const reasons = [...first.reasons, ...objections.map((reason): Reason => ({ ...reason, softens: undefined }))]
  const edits = [first, ...others].flatMap(move => move.edits ?? [])
  if (policyOf(fleetPin) === 'major-gate' && from?.version.numbers[0] !== first.wanted?.version.numbers[0])
    reasons.unshift(reasonOf(majorGate, 'its lockstep row has the policy major-gate'))
  if (gitlink !== undefined && !pin.byRef) {
    if (to.commit?.length === gitlink.length) edits.push({ kind: 'gitlink', file: pin.path!, commit: to.commit })
    else reasons.push(reasonOf(unknownCommit, `no pin says in full which commit ${to.version} is`))
  }
  return { ...first, from, isMajor: isMajorMove(from, first.wanted), reasons, edits }
}

export function driftOf({ fleetPin, target, move }: Lag, mender: Mender): Drift {
  if (!move) return { finding: unordered(fleetPin, target), target }
  const { subject, newValue, source, why } = target
  const [saw, wanted] =
    target.kind === 'commit' ? [fleetPin.commit!, newValue.commit!] : [valueOf(fleetPin), newValue.version!]
  const shown = (value: string): string => (target.kind === 'commit' ? shortCommit(value) : value)
  const terms = {
    severity: target.severity ?? kindFor(subject).acrossRepos ?? 'warning',
    isEnforced: move.isEnforced,
    automatic: automaticFix(mender, subject),
    manual: `Move it to ${shown(wanted)} by hand`,
  } as const
  const place = placeOf(fleetPin)
  const isInRange =
    !move.isMajor && move.from?.kind === 'lowest' && move.wanted && admits(move.from, move.wanted.version)
  const finding: Finding = {
    rule: 'fleet/behind',
    ...place,
    subject,
    saw,
    wanted,
    message: `${thingOf(subject)} is ${shown(saw)} in ${describePlace(place)}, but ${shown(wanted)} wins${source ? ` (${describePlace(source)})` : ''}: ${why}.${move.isMajor ? ' That is a major step.' : ''}`,
    related: source ? [source] : [],
    why,
    inRange: isInRange || undefined,
    ...partsOfFinding(move, terms, ({ isMajor }) => acceptsReview(mender, isMajor)),
  }
  const isStated = target.named || target.severity === 'error'
  if (isStated && finding.severity === 'error') finding.breaks = "This breaks the fleet's policy for it."
  return { finding, target, url: fleetPin.pin.source }
}

function unordered(fleetPin: FleetPin, { subject, newValue, source }: PinTarget): Finding {
  return conflictOn(fleetPin, 'warning', {
    saw: fleetPin.commit!,
    wanted: newValue.commit!,
    message: `${thingOf(subject)} is at ${valueOf(fleetPin)} in ${describePlace(placeOf(fleetPin))}; the target is ${shortCommit(newValue.commit!)}, and the targets file cannot tell which is newer.`,
    fix: 'Use the target, or run the audit again once this commit is merged.',
    related: source ? [source] : [],
  })
}
