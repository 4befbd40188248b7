import { groupBy, thingOf, type Draft, type Pin, type RepoRule } from '@fleet-drift/core'
import {
  agree,
  compareVersions,
  contenders,
  latest,
  leewayOf,
  movePin,
  newValueFrom,
  rangesMeet,
  tiesOf,
  toolPins,
  trails,
  versioned,
  type Move,
  type NewValue,
  type Versioned,
} from '@fleet-drift/pin-reader'
import { json } from '../example.ts'
import { aheadFinding, manualFinding, pinFinding, placeOf } from '../pin-finding.ts'

export const toolMismatch: RepoRule = {
  id: 'version/tool-mismatch',
  severity: 'error',
  summary: 'A tool has one version in a repo, and `engines` allows it.',
  why: 'With two versions, a laptop, CI and the release image each build with another tool, and a fault shows in only one of them.',
  fix: 'Move the older pin to the latest. `check --fix` does, with its digests and asset names, if another pin supplies them. `engines` is never raised past a version that CI runs.',
  example: {
    bad: { 'package.json': json({ packageManager: 'pnpm@10.4.1' }), '.tool-versions': 'pnpm 10.1.0\n' },
    good: { '.tool-versions': 'pnpm 10.4.1\n' },
  },
  async check(repo) {
    const pins = versioned(await repo.once(toolPins)).filter(({ pin }) => pin.origin !== 'matrix')
    const tools = groupBy(
      pins.filter(({ pin }) => pin.origin !== 'engines'),
      ({ pin, constraint }) => `${pin.subject} ${constraint.family}`,
    )
    const engines = new Map(
      pins.filter(({ pin }) => pin.origin === 'engines').map(item => [thingOf(item.pin.subject), item]),
    )
    return [...tools.values()].flatMap(group => {
      const winners = latest(group)
      const newValue = winners.length > 0 ? newValueFrom(winners.map(holder => holder.pin)) : {}
      const engine = engines.get(thingOf(group[0]!.pin.subject))
      const findings = [
        ...group.flatMap(item => againstWinner(item, winners, newValue)),
        ...(engine ? againstEngine(group, winners, engine) : []),
      ]
      return [...groupBy(findings, placeOf).values()].map(([first]) => first!)
    })
  },
}

function disagreement(pin: Pin, other: Pin): string {
  return `${thingOf(pin.subject)} is ${pin.value} at ${placeOf(pin)}, but ${other.value} at ${placeOf(other)}.`
}

function againstWinner({ pin, constraint }: Versioned, winners: Versioned[], newValue: NewValue): Draft[] {
  const winner = winners[0]
  if (!winner || agree(constraint, winner.constraint)) return []
  const message = disagreement(pin, winner.pin)
  if (trails(constraint, winner.constraint)) {
    const move = movePin(pin, newValue)
    return [
      pinFinding({
        pin,
        other: winner.pin,
        wanted: winner.pin.value,
        version: winner.constraint.version,
        message,
        move,
        ties: tiesOf(pin, newValue),
      }),
    ]
  }
  return constraint.kind === 'range' && !leewayOf(pin, undefined)
    ? winners.map(holder => belowFloor(holder.pin, pin))
    : [aheadFinding(pin, winner.pin, message)]
}

function belowFloor(pin: Pin, floor: Pin): Draft {
  const message = `${thingOf(pin.subject)} is ${pin.value} at ${placeOf(pin)}, but ${placeOf(floor)} asks for ${floor.value}.`
  return manualFinding(pin, floor, message, `Choose a version within ${floor.value}, and write it here`)
}

/** The older side must change: the tool if it is below the range, the range if the tool has outgrown it. */
function againstEngine(group: Versioned[], winners: Versioned[], engine: Versioned): Draft[] {
  // `engines` speaks for the product, and a version that is held has no say over it.
  const chosen = (winners.length > 0 ? winners : contenders(group)).filter(({ pin }) => pin.reach === 'product')
  return chosen
    .filter(({ constraint }) => !rangesMeet(constraint.range, engine.constraint.range))
    .map(({ pin, constraint }) => {
      if (compareVersions(constraint.version, engine.constraint.version) < 0) return belowFloor(pin, engine.pin)
      const message = `${placeOf(engine.pin)} allows ${thingOf(pin.subject)} ${engine.pin.value}, but ${placeOf(pin)} uses ${pin.value}.`
      const finding = pinFinding({
        pin: engine.pin,
        other: pin,
        wanted: pin.value,
        version: constraint.version,
        message,
        move: raised(engine.pin, constraint.version.numbers),
      })
      return { ...finding, subject: pin.subject }
    })
}

/** `^20.1.0` can take the whole version, and `20.x` only its first number. */
function raised(engine: Pin, numbers: number[]): Move {
  const moves = [3, 2, 1].map(length => movePin(engine, { version: numbers.slice(0, length).join('.') }))
  return moves.find(move => move.edits) ?? moves[0]!
}
