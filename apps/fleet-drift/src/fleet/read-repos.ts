import { availableParallelism } from 'node:os'
import { mapBounded } from '@fleet-drift/core'
import { isUrl } from '@fleet-drift/snapshot'
import type { Hosting, Observer } from '../hosting.ts'
import type { Brief } from '../repo/examine.ts'
import { readRepo, type Reading } from '../repo/inventory.ts'
import { packed } from '../repo/packed.ts'
import type { Listed } from './roster.ts'
import type { FleetRepo } from './survey.ts'

const REMOTES_AT_ONCE = 16

export async function readRepos(
  roster: readonly Listed[],
  brief: Brief,
  hosting: Hosting,
  observer: Observer,
): Promise<FleetRepo[]> {
  // Remotes wait on the network, and local repos on a core.
  const limit = roster.some(({ spec }) => isUrl(spec.location)) ? REMOTES_AT_ONCE : 2 * availableParallelism()
  let done = 0
  observer.progress?.(done, roster.length)
  return mapBounded(roster, limit, async listed => {
    const reading: Reading =
      listed.error === undefined ? await readRepo(listed.spec, hosting.credential, brief) : { commit: null }
    observer.progress?.(++done, roster.length)
    const { inventory } = reading
    return { ...listed, ...reading, url: inventory?.url, inventory: inventory && packed(inventory) }
  })
}
