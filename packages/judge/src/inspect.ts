// Asks the guards that read a repo's files. Both functions add what they find to the moves that they are given.
import { getOrInsert, groupBy, kindOf, reasonOf, UserError, verdictOf, type Reason } from '@fleet-drift/core'
import { ecosystemOf, kindFor } from '@fleet-drift/ecosystems'
import type { Inspection, Move, Objection, Pin, PinGuard, RepoPins } from '@fleet-drift/pins'
import { notInspected } from './guards/not-inspected.ts'
import type { Judged } from './judged.ts'
import { leftBehind } from './proofs/left-behind.ts'
import { reasonFrom } from './reasons.ts'

/** Settles the ties that the names of two packages left open. */
export async function confirmFamilies(context: RepoPins, moves: readonly Judged[]): Promise<void> {
  for (const { pin, ties } of moves) {
    for (const tie of ties.filter(({ isUnconfirmed }) => isUnconfirmed)) {
      const [own, other] = [await pinInRepo(context, pin), await pinInRepo(context, tie.pin)]
      if (own && other && (await kindFor(pin.subject).families!.byFiles(own, other, context))) tie.isUnconfirmed = false
    }
  }
}

/**
 * @param moves The moves that would be made together.
 * @param acceptsReview Whether the command makes a move that needs review. If not, its pin counts as staying.
 */
export async function inspectMoves(
  context: RepoPins,
  moves: readonly Judged[],
  acceptsReview: (move: Judged) => boolean,
): Promise<void> {
  for (const [ecosystem, own] of groupBy(moves, ({ pin }) => ecosystemOf(kindOf(pin.subject)))) {
    const guards = [...(ecosystem.guards ?? []).filter(({ inspect }) => inspect), leftBehind]
    await askGuards(guards, await entriesOf(context, own), context, acceptsReview)
  }
}

/** One pin under inspection. */
interface Entry {
  /** Its own move or, if it has none, the first that ties it to another. The pin is the inspected repo's own object. */
  move: Move
  judged: Judged
  /** Every move of this pin, each of which gets the reasons. */
  sharers: Judged[]
  /** For a pin that moves only because it is tied to another: the entry that it moves with. */
  leader?: Entry
  found: Reason[]
}

async function entriesOf(context: RepoPins, moves: readonly Judged[]): Promise<Map<Pin, Entry>> {
  const entries = new Map<Pin, Entry>()
  const add = async (judged: Judged, leader?: Entry): Promise<Entry | undefined> => {
    const pin = judged.winners ? judged.pin : await pinInRepo(context, judged.pin)
    if (!pin) return undefined
    const entry = getOrInsert(entries, pin, (): Entry => ({
      move: { ...judged, pin },
      judged,
      sharers: [],
      leader,
      found: [],
    }))
    entry.sharers.push(judged)
    return entry
  }
  const leaders: (Entry | undefined)[] = []
  for (const judged of moves) leaders.push(await add(judged))
  for (const [index, { pin, ties }] of moves.entries()) {
    for (const tie of ties)
      if (!tie.isUnconfirmed && kindOf(tie.pin.subject) === kindOf(pin.subject)) await add(tie, leaders[index])
  }
  return entries
}

async function askGuards(
  guards: readonly PinGuard[],
  entries: ReadonlyMap<Pin, Entry>,
  context: RepoPins,
  acceptsReview: (move: Judged) => boolean,
): Promise<void> {
  const isAccepted = (judged: Judged, reasons: readonly Reason[]): boolean => {
    const verdict = verdictOf(reasons)
    return verdict === 'safe' || (verdict === 'review' && acceptsReview(judged))
  }
  const all = [...entries.values()]
  const moving = new Set(all.filter(({ judged }) => judged.edits && isAccepted(judged, judged.reasons)))
  const isMoving = (entry: Entry | undefined): boolean =>
    entry !== undefined && moving.has(entry) && (!entry.leader || moving.has(entry.leader))
  const moves = all.map(({ move }) => move)

  /** A guard is asked only where its answer can still change the verdict, the severity, or what a reviewer is told. */
  const isWorthAsking = (guard: PinGuard, { judged, found }: Entry): boolean => {
    if (found.some(({ code }) => code === guard.code)) return false
    if (guard.verdict === 'safe')
      return !judged.reasons.some(({ softens }) => softens === 'always') && found.length === 0
    if (judged.reasons.some(({ verdict, softens }) => verdict === 'never' && softens)) return false
    return guard.verdict === 'never' || isAccepted(judged, found)
  }

  /** Says whether one more pin now stays. */
  const ask = async (guard: PinGuard): Promise<boolean> => {
    const inspection: Inspection = {
      ...context,
      moves,
      moveOf: pin => (isMoving(entries.get(pin)) ? entries.get(pin)!.move : undefined),
      reasonsAgainst: ({ pin }) => entries.get(pin)?.found ?? [],
    }
    const before = moving.size
    const objected: Entry[] = []
    for (const entry of all) {
      const answer = isWorthAsking(guard, entry) ? guard.inspect!(entry.move, inspection) : undefined
      if (!answer) continue
      const reason = await reasonIn(answer, guard, entry.move)
      if (!reason || entry.found.some(({ code }) => code === reason.code)) continue
      entry.found.push(reason)
      for (const judged of entry.sharers) judged.reasons.push(reason)
      objected.push(entry)
    }
    for (const entry of objected) if (!isAccepted(entry.judged, entry.found)) moving.delete(entry)
    return moving.size < before
  }

  const firstDependent = guards.findIndex(({ dependsOnOthers }) => dependsOnOthers)
  for (let index = 0; index < guards.length; index++) {
    // A pin that stays may hold back its neighbours, so the guards that look at those start again.
    if ((await ask(guards[index]!)) && guards[index]!.dependsOnOthers) index = firstDependent - 1
  }
}

async function reasonIn(
  answer: Promise<Objection | undefined>,
  guard: PinGuard,
  move: Move,
): Promise<Reason | undefined> {
  try {
    const objection = await answer
    return objection === undefined ? undefined : reasonFrom(guard, objection)
  } catch (error) {
    // A repo's own check fails as a whole when it cannot be read. A plan goes on with its other changes.
    if (move.winners || !(error instanceof UserError)) throw error
    return reasonOf(
      notInspected,
      `the guard ${guard.code} could not read the repo (${error.message.replace(/\. .*|\.$/s, '')})`,
    )
  }
}

const pinsByPlace = new WeakMap<readonly Pin[], Map<string, Pin>>()

/** A move may come from an inventory, whose pins are copies. Guards compare pins by identity. */
async function pinInRepo({ classified }: RepoPins, pin: Pin): Promise<Pin | undefined> {
  const keyOf = ({ file, line, subject, origin, version }: Pin): string =>
    `${line} ${version?.start} ${origin} ${subject} ${file}`
  const pins = await classified(kindOf(pin.subject))
  return getOrInsert(pinsByPlace, pins, () => new Map(pins.map(own => [keyOf(own), own]))).get(keyOf(pin))
}
