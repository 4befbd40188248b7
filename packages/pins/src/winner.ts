// Which of several pins wins.
import type { Pin, StatedPin } from './pin.ts'
import { compareRank, precision } from './versions/constraint.ts'
import type { Constraint } from './versions/versioning.ts'

/** A pin with the version that it asks for. */
export interface Versioned {
  pin: Pin
  constraint: Constraint
}

/** Leaves out the pins that name no version. */
export function withConstraints(pins: readonly Pin[], parse: (pin: StatedPin) => Constraint | undefined): Versioned[] {
  const result: Versioned[] = []
  for (const pin of pins) {
    const constraint = parse(pin)
    if (constraint) result.push({ pin, constraint })
  }
  return result
}

/**
 * The pins that may win. The product's come before a side folder's, then a person's before a generator's, and
 * advisory pins come last unless `withAdvisory` is set.
 */
export function contenders<T extends { pin: Pin }>(items: readonly T[], withAdvisory: boolean = false): T[] {
  const rankOf = ({ pin }: T): number =>
    Number(pin.reach === 'side') * 4 +
    Number(pin.owner === 'generator') * 2 +
    Number(pin.advisory === true && !withAdvisory)
  // A version that the product holds back cannot win, but a side folder must not win in its place.
  const isHeld = items.some(({ pin }) => pin.role === 'held' && pin.reach === 'product' && !pin.advisory && !pin.quiet)
  const able = items.filter(
    ({ pin }) => pin.role !== 'held' && !pin.follows && !pin.quiet && !(isHeld && pin.reach === 'side'),
  )
  const best = able.reduce((least, item) => Math.min(least, rankOf(item)), Infinity)
  return able.filter(item => rankOf(item) === best)
}

/** The items that hold the winning version, in their order. Of `v6` and `v6.0.0`, the more precise one wins. */
export function latest<T extends Versioned>(items: readonly T[], withAdvisory: boolean = false): T[] {
  const choices = items.filter(({ constraint }) => constraint.kind !== 'range')
  let best: T[] = []
  for (const item of contenders(choices, withAdvisory)) {
    const order = best[0] ? compareChoices(item.constraint, best[0].constraint) : 1
    if (order > 0) best = [item]
    else if (order === 0) best.push(item)
  }
  return best
}

function compareChoices(a: Constraint, b: Constraint): number {
  return a === b ? 0 : compareRank(a, b) || precision(a) - precision(b)
}
