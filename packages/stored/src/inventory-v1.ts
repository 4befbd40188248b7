// Version 1 had other keys, and its pins had one flag where they now have a role, a reach and an owner.
import type { ContentHistory } from '@fleet-drift/fleet'
import type { Inventory, InventoryOptions, ListedRepo } from '@fleet-drift/inventory'
import type { PinV2 } from './inventory-v2.ts'
import type { AuditSetup, Shard } from './part.ts'

type PinV1 = Omit<PinV2, 'role' | 'reach' | 'owner'> & { soft?: true }

interface HistoryV1 {
  complete: boolean
  pasts: [subject: string, variants: string[]][]
  contents: [variant: string, content: string][]
}

interface PartV1 {
  shard: Shard
  run: Pick<AuditSetup, 'config' | 'configName'> & {
    brief: Omit<InventoryOptions, 'canonical'> & { canon?: InventoryOptions['canonical'] }
    roster: string
  }
  repos: (Omit<ListedRepo, 'history' | 'inventory'> & {
    recollection?: HistoryV1
    inventory?: Omit<Inventory, 'pins'> & { pins: PinV1[] }
  })[]
}

/** Gives the part as version 2 would have stored it. */
export function fromVersion1(stored: unknown): object {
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
      history: recollection && byItem(recollection, inventory?.copies ?? []),
      inventory: inventory && { ...inventory, pins: inventory.pins.map(classified) },
    })),
  }
}

function byItem({ complete, pasts, contents }: HistoryV1, copies: Inventory['copies']): ContentHistory {
  const byVariant = new Map<string | undefined, string>(contents)
  return {
    complete,
    pasts: pasts.map(([subject, variants]) => [subject, variants.map(variant => ({ variant }))]),
    contents: copies
      .filter(({ variant }) => byVariant.has(variant))
      .map(({ subject, variant }) => [subject, byVariant.get(variant)!]),
  }
}

/** The files are not at hand, so each pin counts as it did when it was read. */
function classified({ soft, ...pin }: PinV1): PinV2 {
  const shared = { ...pin, reach: 'product', owner: 'person' } as const
  if (soft) return { ...shared, role: 'held', held: 'it may differ on purpose' }
  return { ...shared, role: pin.origin === 'engines' || pin.origin === 'peer' ? 'floor' : 'pin' }
}
