import { rangesMeet, type PinGuard } from '@fleet-drift/pins'
import { forEachUse, type Upgrade } from '../upgrade.ts'
import { dependentOn } from '../usage/index.ts'
import { operatorOf } from '../uses.ts'
import { members, needs } from './examples.ts'

/** A narrow range stands out where its manifest has this many carets for each range like it. */
const CARETS_TO_STAND_OUT = 4

export const narrowRange: PinGuard = {
  code: 'narrow-range',
  summary:
    "The range is exact or `~`, and the move leaves its minor. A range is often narrowed because the next minor broke something. That is assumed if the winner's range is wider, and the member uses the package or has four times as many `^` ranges. In a side folder, using the package is enough.",
  verdict: 'review',
  softens: 'by-default',
  example: {
    files: {
      ...members({ a: needs({ typescript: '5.4.5' }), b: needs({ typescript: '^5.7.3' }) }),
      'a/tsconfig.json': '{}\n',
    },
  },
  inspect: forEachUse(leavesNarrowRange),
}

export async function leavesNarrowRange({
  context,
  asker,
  pin,
  from,
  to,
  beside,
  winner,
}: Upgrade): Promise<string | undefined> {
  const own = operatorOf(pin)
  if (own === undefined || own === '^' || rangesMeet(`~${from.version.text}`, to.version.text)) return undefined
  // Where the winner is written in the same way, that is a habit and no choice.
  const isHabit = winner?.operators.includes(own) ?? true
  const count = (operator: string): number => beside.filter(use => operatorOf(use.pin) === operator).length
  if (!isHabit && count('^') >= CARETS_TO_STAND_OUT * count(own))
    return `its range is narrower than the others in ${asker.file}, which suggests a choice`
  if (isHabit && asker.side === undefined) return undefined
  const dependent = await dependentOn(context, asker)
  return dependent && `its range allows only one minor, and ${dependent}`
}
