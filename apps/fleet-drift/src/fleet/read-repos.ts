import { mapBounded } from '@fleet-drift/core'
import { isUrl, poolOf, type Store } from '@fleet-drift/snapshot'
import type { Hosting, Observer } from '../hosting.ts'
import type { Brief } from '../repo/examine.ts'
import { readRepo, type Reading } from '../repo/inventory.ts'
import { packed } from '../repo/packed.ts'
import type { Listed } from './roster.ts'
import type { FleetRepo } from './survey.ts'

const REMOTES_AT_ONCE = 16
const POOL_SIZE = 32
const POOLS_AT_ONCE = 2
const LOCALS_AT_ONCE = 4

export async function readRepos(
  roster: readonly Listed[],
  brief: Brief,
  hosting: Hosting,
  observer: Observer,
): Promise<FleetRepo[]> {
  let done = 0
  observer.progress?.(done, roster.length)
  const read = async (listed: Listed, pool?: Store): Promise<FleetRepo> => {
    const reading: Reading =
      listed.error === undefined ? await readRepo(listed.spec, hosting.credential, brief, pool) : { commit: null }
    observer.progress?.(++done, roster.length)
    const { inventory } = reading
    return { ...listed, ...reading, url: inventory?.url, inventory: inventory && packed(inventory) }
  }
  // Remotes wait on the network, and local repos on a core.
  if (roster.some(({ spec }) => isUrl(spec.location)))
    return mapBounded(roster, REMOTES_AT_ONCE, listed => read(listed))

  const batches = Array.from({ length: Math.ceil(roster.length / POOL_SIZE) }, (_, index) =>
    roster.slice(index * POOL_SIZE, (index + 1) * POOL_SIZE),
  )
  const readBatch = async (batch: Listed[]): Promise<FleetRepo[]> => {
    const pool = poolOf(batch.map(({ spec }) => spec))
    return mapBounded(batch, LOCALS_AT_ONCE, listed => read(listed, pool)).finally(() => pool?.close())
  }
  return (await mapBounded(batches, POOLS_AT_ONCE, readBatch)).flat()
}
