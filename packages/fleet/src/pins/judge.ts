import { shortCommit, type Severity } from '@fleet-drift/core'
import {
  agree,
  isMajorStep,
  kindOf,
  movePin,
  parseDemand,
  thingOf,
  together,
  trails,
  type Goal,
  type Move,
} from '@fleet-drift/pin-reader'
import { describePlace, syncFix, type CommitTarget, type Drift, type Target, type VersionTarget } from '../target.ts'
import { isExempt } from './by-ancestry.ts'
import { conflictOn } from './conflicts.ts'
import { placeOf, policyOf, scopeOf, valueOf, type Stance } from './stance.ts'

// A library's floor is a promise to its users, and an image or a dependency moves at its repo's own pace.
const ADVISORY = new Set(['dependency', 'engine', 'image'])

/** Measures one stance against the targets of its subject. */
export function judgeStance(stance: Stance, targets: readonly Target[]): Drift | undefined {
  for (const target of targets) {
    if (target.kind === 'content' || target.from === stance.member.name) continue
    if (target.kind === 'version' ? missesVersion(stance, target) : missesCommit(stance, target)) {
      return isExempt(stance) ? undefined : behind(stance, target)
    }
    if (target.kind === 'commit' && isUnheardOf(stance, target) && !isExempt(stance)) return unheardOf(stance, target)
  }
  return undefined
}

function missesVersion(stance: Stance, { scope, major, goal, named, alone }: VersionTarget): boolean {
  const { demand, pin } = stance
  if (!demand || alone || (major !== undefined && demand.version.numbers[0] !== major)) return false
  const wanted = parseDemand(kindOf(pin.subject), goal.version ?? '')
  return wanted !== undefined && (named ? !agree(demand, wanted) : trails(demand, wanted)) && scope === scopeOf(stance)
}

/** A labelled action answers only to labels, or a stray commit of `main` would put every release behind. */
function missesCommit({ pin, commit, demand, upstream }: Stance, { scope, older, named }: CommitTarget): boolean {
  return scope === (pin.variant ?? '') && older.includes(commit!) && (!demand || upstream !== undefined || named)
}

/** Only a repo that is checked against a targets file can hold a commit that the fleet never saw. */
function isUnheardOf({ pin, commit, demand }: Stance, { scope, settled, goal }: CommitTarget): boolean {
  return !demand && scope === (pin.variant ?? '') && commit !== goal.commit && !settled.includes(commit!)
}

function unheardOf(stance: Stance, target: CommitTarget): Drift {
  if (target.named) return behind(stance, target)
  const finding = conflictOn(stance, 'warning', {
    saw: stance.commit!,
    wanted: target.goal.commit!,
    message: `${thingOf(target.subject)} is at ${valueOf(stance)} in ${describePlace(placeOf(stance))}; the target is ${shortCommit(target.goal.commit!)}, and the targets file cannot tell which is newer.`,
    fix: 'Use the target, or run the audit again once this commit is merged.',
    related: target.source ? [target.source] : [],
  })
  return { finding, target }
}

function behind(stance: Stance, target: VersionTarget | CommitTarget): Drift {
  const { pin, demand } = stance
  const { subject, goal, source, why } = target
  const version = goal.version === undefined ? undefined : parseDemand(kindOf(subject), goal.version)?.version
  const major = demand !== undefined && version !== undefined && isMajorStep(demand.version, version)
  const gated = policyOf(stance) === 'major-gate' && demand?.version.numbers[0] !== version?.numbers[0]
  const move = gated ? { refusal: 'its lockstep row is gated at major versions' } : moveOf(stance, goal)
  const [saw, wanted] = target.kind === 'commit' ? [stance.commit!, goal.commit!] : [valueOf(stance), goal.version!]
  const shown = (value: string): string => (target.kind === 'commit' ? shortCommit(value) : value)
  const severity: Severity = pin.soft
    ? 'warning'
    : (target.severity ?? (ADVISORY.has(kindOf(subject)) ? 'warning' : 'error'))
  const place = placeOf(stance)
  const finding = {
    rule: 'fleet/behind',
    severity,
    ...place,
    subject,
    saw,
    wanted,
    message: `${thingOf(subject)} is ${shown(saw)} in ${describePlace(place)}, but ${shown(wanted)} wins${source ? ` (${describePlace(source)})` : ''}: ${why}.`,
    fix: move.edits ? syncFix(subject) : `Move it to ${shown(wanted)} by hand: ${move.refusal}.`,
    fixable: move.edits !== undefined,
    related: source ? [source] : [],
    why,
    edits: move.edits,
  }
  return { finding, target, major, refusal: move.refusal, soft: pin.soft, url: pin.source }
}

function moveOf({ pin, upstream }: Stance, goal: Goal): Move {
  if (!upstream) return movePin(pin, goal)
  const moves = upstream.pins.map(declaration => movePin(declaration, goal))
  if (upstream.gitlink === undefined) return together(moves)
  const known = goal.commit?.length === upstream.gitlink.length
  const gitlink: Move = known
    ? { edits: [{ kind: 'gitlink', file: pin.path!, commit: goal.commit! }] }
    : { refusal: `no pin says in full which commit ${goal.version} is` }
  return together([...moves, gitlink])
}
