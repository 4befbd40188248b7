// What the guards need to know of the winning version. It is the same whether that stands in this repo or in another.
import type { Pin, RepoPins } from '@fleet-drift/pins'
import { lockedOf } from './lockfiles/locked-version.ts'
import type { Locked } from './lockfiles/lookup.ts'
import { isShipped, operatorOf, readUses, type Use } from './uses.ts'

export interface Winner {
  /** Whether a published package ships it. */
  isShipped: boolean
  /** How its holders write their ranges. */
  operators: string[]
  /** For a winner from another repo: the package as that repo's lockfile has it. */
  locked?: Locked
}

export function winnerOf(holders: readonly Use[]): Winner {
  const operators = new Set(holders.flatMap(({ pin }) => operatorOf(pin) ?? []))
  return { isShipped: holders.some(isShipped), operators: [...operators].sort() }
}

/** As plain texts, which a targets file can store. */
export async function describeWinner(holders: readonly Pin[], context: RepoPins): Promise<Record<string, string>> {
  const uses = holders.flatMap((await context.once(readUses)).ofPin)
  const winner = winnerOf(uses)
  const facts: Record<string, string> = { shipped: String(winner.isShipped), operators: winner.operators.join(' ') }
  const locked = uses[0] && (await lockedOf(context.repo, uses[0]))
  if (locked?.version === undefined) return facts
  facts.locked = locked.version
  for (const field of ['peerDependencies', 'engines'] as const)
    for (const [name, range] of locked.allNeeds(field)) facts[`${field} ${name}`] = range
  return facts
}

export function winnerFrom(facts: Readonly<Record<string, string>>): Winner {
  const locked: Locked = {
    version: facts.locked,
    needs: (field, name) => facts[`${field} ${name}`],
    allNeeds: () => [],
  }
  return { isShipped: facts.shipped === 'true', operators: facts.operators?.split(' ') ?? [], locked }
}
