import { folderOf, groupBy, isWithin, thingOf, type Draft, type Pin, type RepoRule } from '@fleet-drift/core'
import { isDockerfile } from '@fleet-drift/parsers'
import {
  agree,
  compareVersions,
  contenders,
  isEcho,
  latest,
  leewayOf,
  movePin,
  newValueFrom,
  rangesMeet,
  tiesOf,
  toolOf,
  toolPins,
  trails,
  versioned,
  type Move,
  type NewValue,
  type Versioned,
} from '@fleet-drift/pin-reader'
import { json } from '../example.ts'
import { hookMismatches } from '../hooks.ts'
import { aheadFinding, manualFinding, pinFinding, placeOf } from '../pin-finding.ts'

export const toolMismatch: RepoRule = {
  id: 'version/tool-mismatch',
  severity: 'error',
  summary: 'A tool has one version in a repo, and the repo’s floor allows it.',
  why: 'With two versions, a laptop, CI and the release image each build with another tool, and a fault shows in only one of them.',
  fix: 'Move the older pin to the latest. `check --fix` does, with its digests and asset names, if another pin supplies them. Official images, setup steps and commands that install the tool count too, and so does a pre-commit hook against the same Python package. `engines` is never raised past a version that CI runs.',
  example: {
    bad: { 'package.json': json({ packageManager: 'pnpm@10.4.1' }), '.tool-versions': 'pnpm 10.1.0\n' },
    good: { '.tool-versions': 'pnpm 10.4.1\n' },
  },
  async check(repo) {
    const pins = versioned(await repo.once(toolPins))
    const tools = groupBy(
      pins.filter(({ pin }) => toolOf(pin) && !pin.quiet),
      ({ pin, constraint }) => `${toolOf(pin)} ${constraint.family}`,
    )
    const floors = groupBy(
      pins.filter(({ pin }) => pin.role === 'floor'),
      ({ pin }) => thingOf(pin.subject),
    )
    const own = [...tools.values()].flatMap(group => {
      const winners = latest(group)
      const newValue = winners.length > 0 ? newValueFrom(winners.map(holder => holder.pin)) : {}
      const promised = floors.get(thingOf(toolOf(group[0]!.pin)!)) ?? []
      const findings = [
        ...promised.flatMap(floor => advisoryBelow(group, floor)),
        ...group.flatMap(item => againstWinner(item, winners, newValue)),
        ...promised.flatMap(floor => againstFloor(group, winners, floor)),
      ]
      return [...groupBy(findings, placeOf).values()].map(([first]) => first!)
    })
    return [...own, ...(await hookMismatches(repo))]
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
        wanted: winner.pin.origin === 'image' ? winner.pin.version!.text : winner.pin.value,
        version: winner.constraint.version,
        message,
        move,
        ties: tiesOf(pin, newValue),
      }),
    ]
  }
  if (pin.strict)
    return [manualFinding(pin, winner.pin, message, `Use either ${pin.value} or ${winner.pin.value} in both places`)]
  return constraint.kind === 'range' && !pin.advisory && !leewayOf(pin, undefined)
    ? winners.map(holder => belowFloor(holder.pin, pin))
    : [aheadFinding(pin, winner.pin, message)]
}

function belowFloor(pin: Pin, floor: Pin): Draft {
  const range = floor.range ?? floor.value
  const message = `${thingOf(pin.subject)} is ${pin.value} at ${placeOf(pin)}, but ${placeOf(floor)} asks for ${range}.`
  return manualFinding(pin, floor, message, `Choose a version within ${range}, and write it here`)
}

/** An image or a toolchain below the floor cannot build the project. A job may be about something else. */
function advisoryBelow(group: Versioned[], floor: Versioned): Draft[] {
  const isBelow = ({ constraint }: Versioned): boolean =>
    !rangesMeet(constraint.range, floor.constraint.range) &&
    compareVersions(constraint.version, floor.constraint.version) < 0
  return group
    .filter(
      item => item.pin.advisory && item.pin.reach === floor.pin.reach && isUnder(item.pin, floor.pin) && isBelow(item),
    )
    .map(({ pin }) => {
      const builds = (pin.origin === 'image' && isDockerfile(pin.file)) || !isEcho(pin)
      const isSure = builds && pin.reach === 'product' && pin.owner === 'person'
      // Below the floor, another version is not on purpose.
      return isSure
        ? {
            ...belowFloor({ ...pin, role: 'pin', held: undefined, follows: undefined }, floor.pin),
            severity: undefined,
          }
        : belowFloor(pin, floor.pin)
    })
}

/** A floor speaks for its own folder. */
function isUnder(pin: Pin, floor: Pin): boolean {
  return isWithin(pin.file, folderOf(floor.file))
}

/** The older side must change: the tool if it is below the range, the range if the tool has outgrown it. */
function againstFloor(group: Versioned[], winners: Versioned[], engine: Versioned): Draft[] {
  // `engines` speaks for the product, and a version that is held has no say over it.
  const chosen = (winners.length > 0 ? winners : contenders(group)).filter(
    ({ pin }) => pin.reach === 'product' && !pin.advisory && isUnder(pin, engine.pin),
  )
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
