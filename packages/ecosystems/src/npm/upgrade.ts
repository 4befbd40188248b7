// A move, as the guards of dependencies see it: once for each manifest that asks for the pin's range.
import { getOrInsert, type Repo } from '@fleet-drift/core'
import type { Constraint, Inspection, Move, Objection, Pin, PinGuard, RepoPins } from '@fleet-drift/pins'
import { SIBLING } from './readers/dependency.ts'
import { readUses, type Use, type Uses } from './uses.ts'
import { npmVersioning } from './versioning.ts'
import { winnerFrom, winnerOf, type Winner } from './winner.ts'

export interface Upgrade extends Use {
  repo: Repo
  context: RepoPins
  from: Constraint
  to: Constraint
  isMajor: boolean
  /** Undefined if nothing is known of it, as when a policy names the version. */
  winner: Winner | undefined
  uses: Uses
  /** All that the same manifest asks for. */
  beside: Use[]
  /** The range that a use has once the change is made. */
  rangeAfter(use: Use): string
  /** Whether a use keeps the version that it has. */
  stays(use: Use): boolean
  /** Whether it keeps at least its major. */
  keepsMajor(use: Use): boolean
}

/** Says why an upgrade would break something, or undo a choice. */
export type UpgradeCheck = (upgrade: Upgrade) => Promise<Objection | undefined> | Objection | undefined

/** Makes a guard's `inspect`. It asks about each manifest in turn, and passes over the ranges for workspace members. */
export function forEachUse(check: UpgradeCheck): NonNullable<PinGuard['inspect']> {
  return (move, inspection) =>
    move.pin.variant === SIBLING
      ? undefined
      : upgradesOf(move, inspection).then(upgrades => firstObjection(upgrades, check))
}

export async function firstObjection(
  upgrades: readonly Upgrade[],
  check: UpgradeCheck,
): Promise<Objection | undefined> {
  for (const upgrade of upgrades) {
    const answer = check(upgrade)
    const objection = answer instanceof Promise ? await answer : answer
    if (objection !== undefined) return objection
  }
  return undefined
}

const upgradesByMove = new WeakMap<Move, Promise<Upgrade[]>>()
const winnerByHolders = new WeakMap<readonly Pin[], Winner>()

export function upgradesOf(move: Move, inspection: Inspection): Promise<Upgrade[]> {
  return getOrInsert(upgradesByMove, move, async () => {
    const { pin, from, wanted: to, isMajor, winners } = move
    if (!from || !to) return []
    const uses = await inspection.once(readUses)
    const { moveOf } = inspection
    const shared = {
      repo: inspection.repo,
      context: inspection,
      from,
      to,
      isMajor,
      winner: winners
        ? getOrInsert(winnerByHolders, winners, () => winnerOf(winners.flatMap(uses.ofPin)))
        : move.to.facts && winnerFrom(move.to.facts),
      uses,
      rangeAfter(use: Use): string {
        const wanted = moveOf(use.pin)?.wanted
        return wanted ? rangeFor(use.pin, wanted) : (use.pin.version?.text ?? '*')
      },
      stays: (use: Use): boolean => moveOf(use.pin) === undefined,
      keepsMajor: (use: Use): boolean => !moveOf(use.pin)?.isMajor,
    }
    return uses.ofPin(pin).map(use => ({ ...shared, ...use, beside: uses.inManifest(use.asker.file) }))
  })
}

/** The wanted version, in a pin's own spelling. */
export function rangeFor(pin: Pin, to: Constraint): string {
  return npmVersioning.respell(pin.version!.text, to) ?? to.range
}
