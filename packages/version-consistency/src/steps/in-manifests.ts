// The obstacles that the manifests show by themselves.
import { thingOf } from '@fleet-drift/core'
import { areRelated, constraintOf, isMajorStep, rangesMeet } from '@fleet-drift/pin-reader'
import type { Obstacle, Step, Use } from './step.ts'

/** A spelling stands out where a manifest has this many carets for each use of it. */
const CARETS_TO_STAND_OUT = 4

/** `^`, `~`, or nothing for one exact version. */
function operatorOf(range: string): string | undefined {
  return /^([\^~]?)\d+\.\d+\.\d/.exec(range)?.[1]
}

/** Someone narrowed this one range by hand, most likely because the next minor broke something. */
export const narrowRange: Obstacle = ({ from, to, beside, winners }) => {
  const own = operatorOf(from.range)
  if (own === undefined || own === '^' || rangesMeet(`~${from.version.text}`, to.version.text)) return undefined
  const count = (uses: Use[], operator: string): number =>
    uses.filter(({ pin }) => operatorOf(pin.version?.text ?? '') === operator).length
  return count(winners, own) === 0 && count(beside, '^') >= CARETS_TO_STAND_OUT * count(beside, own)
    ? 'it is kept narrow among ranges that are open'
    : undefined
}

export function isShipped({ asker, member }: Use): boolean {
  return !asker.dev && member?.published === true
}

/** What nobody installs does not decide for a package's users: not on a major, nor on a floor where there was none. */
export const shipped: Obstacle = step =>
  (step.isMajor || /^\^?\d+$/.test(step.from.range)) && isShipped(step) && !step.winners.some(isShipped)
    ? `the users of ${step.member!.name} install it, and no published package ships the later version`
    : undefined

/** Tools and hoisted packages resolve to the root's copy, also on behalf of a member that has its own. */
export const hoisted: Obstacle = ({ isMajor, asker, from, uses, stays }) => {
  const isLeft = (use: Use): boolean => {
    const version = stays(use) ? constraintOf(use.pin)?.version : undefined
    return version !== undefined && !isMajorStep(version, from.version)
  }
  const left = isMajor && asker.file === 'package.json' ? uses.find(isLeft) : undefined
  return left && `${left.asker.file} stays in this major, and may meet the root's copy`
}

/** What a member can import: its own dependencies, and the root's others. */
export function inReach({ beside, atRoot }: Step): Use[] {
  const own = new Set(beside.map(({ asker }) => asker.subject))
  return [...beside, ...atRoot.filter(({ asker }) => !own.has(asker.subject))]
}

/** A package does not leave the major of what it describes, or of what is released together with it. */
export const companion: Obstacle = step => {
  const { isMajor, pin, from, beside, stays } = step
  if (!isMajor) return undefined
  const described = `dependency:${thingOf(pin.subject).replace(/^@types\//, '')}`
  const kept = inReach(step).find(other => {
    const version = stays(other) ? constraintOf(other.pin)?.version : undefined
    if (!version || isMajorStep(version, from.version)) return false
    const isSameRelease = version.numbers[1] === from.version.numbers[1] && beside.includes(other)
    return other.pin.subject === described || (isSameRelease && areRelated(other.pin.subject, pin.subject))
  })
  return kept && `it goes with ${thingOf(kept.pin.subject)}, which stays at ${kept.pin.value}`
}
