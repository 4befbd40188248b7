import type { Config } from '@fleet-drift/config'
import type { InventoryOptions, ListedRepo } from '@fleet-drift/inventory'

export interface Shard {
  index: number
  count: number
}

/** What all the parts of one audit have in common. */
export interface AuditSetup {
  config: Config
  configName: string
  options: InventoryOptions
  /** The same for the same list of repos. */
  fleetHash: string
}

export interface Part {
  shard: Shard
  setup: AuditSetup
  repos: ListedRepo[]
}
