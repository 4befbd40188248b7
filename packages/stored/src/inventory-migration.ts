// Version 1 had other keys, and its pins had one flag where they now have a role, a reach and an owner.
import type { Pin, StatedPin } from '@fleet-drift/core'
import type { Inventory, InventoryOptions, ListedRepo } from '@fleet-drift/inventory'
import type { AuditSetup, Part, Shard } from './part.ts'

type PinV1 = StatedPin & { soft?: true }

interface PartV1 {
  shard: Shard
  run: Pick<AuditSetup, 'config' | 'configName'> & {
    brief: Omit<InventoryOptions, 'canonical'> & { canon?: InventoryOptions['canonical'] }
    roster: string
  }
  repos: (Omit<ListedRepo, 'history' | 'inventory'> & {
    recollection?: ListedRepo['history']
    inventory?: Omit<Inventory, 'pins'> & { pins: PinV1[] }
  })[]
}

export function fromVersion1(stored: unknown): Part {
  const { shard, run, repos } = stored as PartV1
  const { canon, ...options } = run.brief
  return {
    shard,
    setup: {
      config: run.config,
      configName: run.configName,
      options: { ...options, canonical: canon },
      fleetHash: run.roster,
    },
    repos: repos.map(({ recollection, inventory, ...repo }) => ({
      ...repo,
      history: recollection,
      inventory: inventory && { ...inventory, pins: inventory.pins.map(classified) },
    })),
  }
}

/** The files are not at hand, so each pin counts as it did when it was read. */
function classified({ soft, ...pin }: PinV1): Pin {
  const shared = { ...pin, reach: 'product', owner: 'person' } as const
  if (soft) return { ...shared, role: 'held', held: 'it may differ on purpose' }
  return { ...shared, role: pin.origin === 'engines' || pin.origin === 'peer' ? 'floor' : 'pin' }
}
