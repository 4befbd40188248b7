// Holds a tool's versions against its floor: the versions that the project promises to work with.
import { folderOf, isWithin, nameOf, thingOf, type Draft, type Reason, type Repo } from '@fleet-drift/core'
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
    { other: floor, wanted: floor.value, message, breaks: 'The project runs below the version that it needs.' },
    `Choose a version within ${range}, and write it here`,
    reasons,
  )
}

/** An image or a toolchain below the floor cannot build the project. A job may be about something else. */
export function advisoryBelowFloor(repo: Repo, group: readonly Versioned[], floor: Versioned): Promise<Draft[]> {
  const below = group.filter(
    item => item.pin.advisory && item.pin.reach === floor.pin.reach && isOutside(item, floor) && isLower(item, floor),
  )
  const findings = below.map(async ({ pin }): Promise<Draft> => {
    const isImage = pin.origin === 'image' && isDockerfile(pin.file)
    const isBroken = (isImage || !isUse(pin)) && pin.reach === 'product' && pin.owner === 'person'
    if (!isBroken) return belowFloor(pin, floor.pin)
    // No reason to differ excuses a build that cannot work.
    const finding = belowFloor(pin, floor.pin, [])
    return isImage && !(await isBuilt(repo, pin.file)) ? { ...finding, breaks: undefined } : finding
  })
  return Promise.all(findings)
}

/** Docker finds a file of the default name by itself. Any other is built only where something names it. */
async function isBuilt(repo: Repo, dockerfile: string): Promise<boolean> {
  const name = nameOf(dockerfile)
  if (/^(?:Docker|Container)file$/.test(name)) return true
  const callers = repo.files.filter(file =>
    /\.(?:ya?ml|toml|hcl|sh|mk)$|(?:package\.json|[Mm]akefile|justfile)$/.test(file),
  )
  return (await repo.search(callers, name)).length > 0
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
  const breaks = 'The project runs on a version that it says it does not work with.'
  return { ...moveFinding(repo, move, { other: pin, wanted: pin.value, message, breaks }), subject: pin.subject }
}

/** A floor speaks only for its own folder. */
function isOutside({ pin, constraint }: Versioned, floor: Versioned): boolean {
  return isWithin(pin.file, folderOf(floor.pin.file)) && rangesClash(constraint.range, floor.constraint.range)
}

function isLower({ constraint }: Versioned, floor: Versioned): boolean {
  return compareConstraints(constraint, floor.constraint) < 0
}
