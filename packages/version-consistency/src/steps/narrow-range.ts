import { rangesMeet } from '@fleet-drift/pin-reader'
import { importerOf } from './in-code.ts'
import type { Obstacle, Use } from './step.ts'

/** A spelling stands out where a manifest has this many carets for each use of it. */
const CARETS_TO_STAND_OUT = 4

/** `^`, `~`, or nothing for one exact version. */
function operatorOf({ pin }: Use): string | undefined {
  return /^([\^~]?)\d+\.\d+\.\d/.exec(pin.version?.text ?? '')?.[1]
}

/** A range is narrowed most often because the next minor broke something. One that is narrow everywhere is a habit. */
export const narrowRange: Obstacle = async step => {
  const { from, to, beside, winners } = step
  const own = operatorOf(step)
  const count = (operator: string): number => beside.filter(use => operatorOf(use) === operator).length
  if (
    own === undefined ||
    own === '^' ||
    winners.some(winner => operatorOf(winner) === own) ||
    rangesMeet(`~${from.version.text}`, to.version.text)
  )
    return undefined
  if (count('^') >= CARETS_TO_STAND_OUT * count(own)) return 'it is kept narrow among ranges that are open'
  const file = own === '~' ? await importerOf(step) : undefined
  return file && `its \`~\` keeps ${file} to one minor`
}
