import { rangesMeet } from '@fleet-drift/pin-reader'
import { writtenFor } from '../usage/index.ts'
import type { Obstacle, Use } from './step.ts'

/** A spelling stands out where a manifest has this many carets for each use of it. */
const CARETS_TO_STAND_OUT = 4

/** `^`, `~`, or nothing for one exact version. */
function operatorOf({ pin }: Use): string | undefined {
  return /^([\^~]?)\d+\.\d+\.\d/.exec(pin.version?.text ?? '')?.[1]
}

/**
 * A range is narrowed most often because the next minor broke something. One that is narrow everywhere is a habit,
 * except in a side folder: a test or an example is there to show one setup, which may work with just this release.
 */
export const narrowRange: Obstacle = async step => {
  const { repo, asker, from, to, beside, winners } = step
  const own = operatorOf(step)
  const count = (operator: string): number => beside.filter(use => operatorOf(use) === operator).length
  if (own === undefined || own === '^' || rangesMeet(`~${from.version.text}`, to.version.text)) return undefined
  const isHabit = winners.some(winner => operatorOf(winner) === own)
  if (!isHabit && count('^') >= CARETS_TO_STAND_OUT * count(own)) return 'it is kept narrow among ranges that are open'
  const what = isHabit && !asker.side ? undefined : await writtenFor(repo, asker)
  return what && `it is kept to one minor, and ${what} is written for that`
}
