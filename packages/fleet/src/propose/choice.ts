// Chooses, for one file or block, between naming a source and letting history decide.
import type { Answers, FleetCopy } from '../content/fleet-copy.ts'
import type { Item } from '../content/item.ts'
import { fitOf, type Fit } from './entry.ts'
import { isTemplate } from './leader.ts'

export interface Choice extends Fit {
  from?: string
}

/**
 * @param source The fleet's source, if it may be this item's.
 * @param leads Whether this item's own history shows that the source had its versions first.
 */
export function choiceFor(
  item: Item,
  copies: FleetCopy[],
  answers: Answers,
  source: string | undefined,
  leads: boolean,
): Choice {
  const own = fitOf(item, copies, answers)
  const isSource = ({ repo }: FleetCopy): boolean => repo.name === source
  if (copies.some(isSource)) {
    const led = fitOf({ ...item, from: source }, copies, answers)
    // One repo's edit does not take the lead from a source. And a source that has a version of its own leads nothing.
    const isOnlyRival = own.winners.length === 1 && !own.winners.some(isSource)
    const keepsAsMany = led.kept.length >= own.kept.length - Number(isOnlyRival)
    if (keepsAsMany && (leads || own.kept.some(isSource))) return { ...led, from: source }
  }
  // A template is where changes start, so no other repo's version is written to it.
  const others = copies.filter(
    held => !isTemplate(held.repo.name) || !own.kept.includes(held) || own.winners.includes(held),
  )
  return others.length < copies.length ? fitOf(item, others, answers) : own
}
