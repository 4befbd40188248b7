// Holds a tool's versions against its floor: the versions that the project promises to work with.
import { folderOf, isWithin, thingOf, type Draft, type Reason, type Repo } from '@fleet-drift/core'
import { judgeMove, reasonsToDiffer } from '@fleet-drift/judge'
import { isDockerfile } from '@fleet-drift/parsers'
import {
  compareConstraints,
  contenders,
  isUse,
  latest,
  placeOf,
  rangesClash,
  type Pin,
  type Versioned,
} from '@fleet-drift/pins'
import { manualFinding, moveFinding } from './pin-finding.ts'

export function belowFloor(pin: Pin, floor: Pin, reasons: readonly Reason[] = reasonsToDiffer(pin)): Draft {
  const range = floor.range ?? floor.value
  const message = `${thingOf(pin.subject)} is ${pin.value} at ${placeOf(pin)}, but ${placeOf(floor)} asks for ${range}.`
  return manualFinding(
    pin,
    { other: floor, wanted: floor.value, message },
    `Choose a version within ${range}, and write it here`,
    reasons,
  )
}

/** An image or a toolchain below the floor cannot build the project. A job may be about something else. */
export function advisoryBelowFloor(group: readonly Versioned[], floor: Versioned): Draft[] {
  return group
    .filter(
      item => item.pin.advisory && item.pin.reach === floor.pin.reach && isOutside(item, floor) && isLower(item, floor),
    )
    .map(({ pin }) => {
      const buildsProject = (pin.origin === 'image' && isDockerfile(pin.file)) || !isUse(pin)
      // No reason to differ excuses a build that cannot work.
      const isBroken = buildsProject && pin.reach === 'product' && pin.owner === 'person'
      return isBroken ? belowFloor(pin, floor.pin, []) : belowFloor(pin, floor.pin)
    })
}

/** The older side must change: the tool if it is below the range, and the range if the tool has outgrown it. */
export function choicesOutsideFloor(repo: Repo, group: readonly Versioned[], floor: Versioned): Draft[] {
  const winners = latest(group)
  // A floor speaks for the product, and a version that is held has no say over it.
  return (winners.length > 0 ? winners : contenders(group))
    .filter(item => item.pin.reach === 'product' && !item.pin.advisory && isOutside(item, floor))
    .map(item => (isLower(item, floor) ? belowFloor(item.pin, floor.pin) : outgrown(repo, floor.pin, item)))
}

function outgrown(repo: Repo, floor: Pin, { pin, constraint }: Versioned): Draft {
  // `^20.1.0` can take the whole version, and `20.x` only its first number.
  const moves = [3, 2, 1].map(length =>
    judgeMove(floor, { version: constraint.version.numbers.slice(0, length).join('.') }, { winners: [pin] }),
  )
  const move = moves.find(({ edits }) => edits) ?? moves[0]!
  const message = `${placeOf(floor)} allows ${thingOf(pin.subject)} ${floor.value}, but ${placeOf(pin)} uses ${pin.value}.`
  return { ...moveFinding(repo, move, { other: pin, wanted: pin.value, message }), subject: pin.subject }
}

/** A floor speaks only for its own folder. */
function isOutside({ pin, constraint }: Versioned, floor: Versioned): boolean {
  return isWithin(pin.file, folderOf(floor.pin.file)) && rangesClash(constraint.range, floor.constraint.range)
}

function isLower({ constraint }: Versioned, floor: Versioned): boolean {
  return compareConstraints(constraint, floor.constraint) < 0
}
