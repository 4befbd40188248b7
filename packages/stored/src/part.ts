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
  /** The repos were the config's, or all of an owner's, and not picked one by one. */
  isFleet?: boolean
}

export interface Part {
  shard: Shard
  setup: AuditSetup
  repos: ListedRepo[]
}
