// Asks the guards that need no files.
import { kindOf, reasonOf, uniqueBy, type Guard, type Reason } from '@fleet-drift/core'
import { constraintOf, ecosystemOf, namesTag } from '@fleet-drift/ecosystems'
import {
  isInRange,
  type Caution,
  type Constraint,
  type Version,
  type Move,
  type Objection,
  type Pin,
} from '@fleet-drift/pins'
import { guardNamed } from './guards/all.ts'
import { placeGuards } from './guards/place.ts'

const LATEST = 9999

type ActionOf = (command: string) => Reason['action']

export function reasonFrom(guard: Guard, objection: Objection): Reason {
  return typeof objection === 'string' ? reasonOf(guard, objection) : { ...reasonOf(guard, ''), ...objection }
}

export function reasonsAgainst(move: Move, actionOf?: ActionOf): Reason[] {
  const reasons = cautionsAgainst(move, actionOf)
  for (const guard of [...placeGuards, ...(ecosystemOf(kindOf(move.pin.subject)).guards ?? [])]) {
    const objection = guard.test?.(move)
    if (objection !== undefined) reasons.push(reasonFrom(guard, objection))
  }
  return reasons
}

/** The reasons among what was recorded on the pin while its repo was read. */
export function cautionsAgainst({ pin, wanted }: Pick<Move, 'pin' | 'wanted'>, actionOf?: ActionOf): Reason[] {
  if (!pin.cautions) return []
  const applies = ({ inside, outside }: Caution): boolean => {
    const range = inside ?? outside
    if (range === undefined) return true
    return (
      wanted !== undefined &&
      isInRange(wanted.versioning, range, inside === undefined ? wanted.version : releaseThatRuns(pin, wanted)) ===
        (inside !== undefined)
    )
  }
  return uniqueBy(pin.cautions.filter(applies), ({ message }) => message).map(({ code, message, command }) => {
    const reason = reasonOf(guardNamed(code), message)
    return command === undefined ? reason : { ...reason, action: actionOf?.(command) }
  })
}

/** A floating tag such as `v4` runs the latest release of its line, whichever that is. */
function releaseThatRuns(pin: Pin, wanted: Constraint): Version {
  const own = constraintOf(pin)
  const line = !namesTag(pin) ? undefined : [pin.commit ? undefined : own, wanted].find(one => one?.kind === 'line')
  if (!line) return wanted.version
  return { ...wanted.version, numbers: [...wanted.version.numbers.slice(0, line.version.numbers.length), LATEST] }
}

/** For a finding that proposes no move: why the pin may differ from others, which makes that finding a warning. */
export function reasonsToDiffer(pin: Pin): Reason[] {
  const standing: Move = { pin, to: {}, from: constraintOf(pin), wanted: undefined, isMajor: false, winners: [] }
  return reasonsAgainst(standing).filter(
    ({ softens, verdict }) => softens === 'always' || (softens && verdict === 'safe'),
  )
}
