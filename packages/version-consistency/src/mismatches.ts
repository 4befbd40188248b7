// What the rules for tools, actions, images and dependencies have in common: within a group of pins, the latest wins.
import { memoize, reasonOf, thingOf, type Draft, type Reason, type Repo } from '@fleet-drift/core'
import { constraintOf, namesTag, versioned } from '@fleet-drift/ecosystems'
import {
  confirmFamilies,
  inspectMoves,
  judgeMove,
  knownTags,
  neighboursIn,
  newValueFrom,
  Usage,
  type Judged,
  type Neighbours,
} from '@fleet-drift/judge'
import { repoPins } from '@fleet-drift/pin-reader'
import {
  agree,
  compareConstraints,
  latest,
  leavesOpen,
  placeOf,
  trails,
  type Constraint,
  type NewValue,
  type Pin,
  type Versioned,
} from '@fleet-drift/pins'
import { familyWinner } from './guards.ts'
import { aheadFinding, fixAccepts, moveFinding } from './pin-finding.ts'

const STATED_IN_CONFIG = "The config's `pins` says that these places state one version."

export interface Comparison {
  /** All the pins of the kind, among which families are looked for. */
  pins: readonly Pin[]
  /** The pins that should each have one version. */
  groups: Iterable<Pin[]>
  /** Advisory pins may win too. */
  withAdvisory?: boolean
  /** How a finding shows the wanted version. The default is the winner's spelling. */
  wanted?(pin: Pin, winner: Versioned): string | undefined
  /** What the rule itself has against a move. */
  reasons?(move: Judged): Reason[]
  /** The findings for a pin that differs from the winner without trailing it. The default is one warning. */
  whenAhead?(item: Versioned, winners: Versioned[], message: string): Draft[]
}

export async function mismatches(repo: Repo, comparison: Comparison): Promise<Draft[]> {
  const { pins, groups, withAdvisory, whenAhead = warnAhead } = comparison
  const neighbours = neighboursIn(pins)
  const winnerOf = new Map<Pin, Versioned>()
  const moves: Judged[] = []
  const ahead: Draft[] = []
  for (const group of groups) {
    const winners = group.some(({ value }) => value !== group[0]!.value) ? latest(versioned(group), withAdvisory) : []
    const [winner] = winners
    if (!winner) continue
    const holders = winners.map(({ pin }) => pin)
    const valueFor = memoize((variant: string | undefined) => newValueOf(group, winners, variant, neighbours))
    for (const pin of group) {
      winnerOf.set(pin, winner)
      const constraint = constraintOf(pin)
      if (isInStep(pin, winner)) continue
      if (constraint && !trails(constraint, winner.constraint))
        ahead.push(...whenAhead({ pin, constraint }, winners, disagreement(pin, winner.pin)))
      else moves.push(judgeMove(pin, valueFor(pin.variant), { winners: holders, neighbours }))
    }
  }
  const context = repoPins(repo)
  for (const move of moves) move.reasons.push(...(comparison.reasons?.(move) ?? []))
  await confirmFamilies(context, moves)
  for (const move of moves) stopAtOwnWinners(move, winnerOf)
  await inspectMoves(context, moves, fixAccepts(repo))
  const behind = moves.map(move => {
    const winner = winnerOf.get(move.pin)!
    const wanted =
      comparison.wanted?.(move.pin, winner) ??
      (winner.pin.origin === 'image' ? winner.pin.version!.text : winner.pin.value)
    const [message, breaks] = [disagreement(move.pin, winner.pin), consequenceOf(move.pin, winner.pin)]
    return moveFinding(repo, move, { other: winner.pin, wanted, message, breaks })
  })
  return [...behind, ...ahead]
}

export function disagreement(pin: Pin, other: Pin): string {
  return `${thingOf(pin.subject)} is ${pin.value} at ${placeOf(pin)}, but ${other.value} at ${placeOf(other)}.`
}

/** What breaks while a pin differs from the winner, if anything is known to. */
export function consequenceOf(pin: Pin, winner: Pin): string | undefined {
  return pin.origin === 'configured' || winner.origin === 'configured' ? STATED_IN_CONFIG : pin.consequence
}

function warnAhead({ pin }: Versioned, [winner]: Versioned[], message: string): Draft[] {
  return [aheadFinding(pin, winner!.pin, message)]
}

function isInStep(pin: Pin, { constraint: winner }: Versioned): boolean {
  const own = constraintOf(pin)
  // A range with no lowest version, such as `<5`, disagrees only if it excludes the winner.
  if (!own) return winner.versioning.overlaps?.(pin.version!.text, winner.range) ?? true
  return agree(own, winner) || leavesOpen(own, winner)
}

function newValueOf(group: Pin[], winners: Versioned[], variant: string | undefined, neighbours: Neighbours): NewValue {
  const { pin, constraint } = winners[0]!
  // A digest is that of one variant, such as an image's `-alpine`.
  const alike = winners.map(holder => holder.pin).filter(holder => holder.variant === variant)
  return {
    ...(alike.length > 0 ? newValueFrom(alike) : { version: pin.version!.text }),
    tags: namesTag(pin) ? knownTags(versioned(group), constraint) : undefined,
    precedents: pin.surroundings && precedentsIn(group, constraint),
    family: alike.flatMap(neighbours.onSameVersion).map(({ subject }) => subject),
  }
}

function precedentsIn(group: readonly Pin[], wanted: Constraint): NewValue['precedents'] {
  const usage = new Usage()
  usage.add(group)
  return usage.precedentsFor(group[0]!.subject, wanted)
}

/** A family may be ahead in a side folder, where one of its packages has an earlier winner in the product. */
function stopAtOwnWinners({ ties, reasons }: Judged, winnerOf: ReadonlyMap<Pin, Versioned>): void {
  for (const { kind, pin, wanted, isUnconfirmed } of ties) {
    const winner = kind === 'family' && !isUnconfirmed ? winnerOf.get(pin) : undefined
    if (winner && wanted && compareConstraints(wanted, winner.constraint) > 0)
      reasons.push(
        reasonOf(
          familyWinner,
          `${thingOf(pin.subject)} would have to move with it, past ${winner.pin.value}, which wins at ${placeOf(winner.pin)}`,
        ),
      )
  }
}
