import { mapBounded } from '@fleet-drift/core'
import { isUrl, poolOf, type Store } from '@fleet-drift/snapshot'
import { packed } from './packed.ts'
import { readRepo, type ListedRepo, type Reading } from './read-repo.ts'

const REMOTES_AT_ONCE = 16
const POOL_SIZE = 32
const POOLS_AT_ONCE = 2
const LOCALS_AT_ONCE = 4
/** Packing saves memory and costs time, and only a large fleet is short of the first. */
const MAX_UNPACKED_PINS = 200_000

export async function readRepos(
  repos: readonly ListedRepo[],
  reading: Reading,
  progress?: (done: number, total: number) => void,
): Promise<ListedRepo[]> {
  let [done, pins] = [0, 0]
  progress?.(done, repos.length)
  const readOne = async (listed: ListedRepo, pool?: Store): Promise<ListedRepo> => {
    const repo = await readRepo(listed, reading, pool)
    progress?.(++done, repos.length)
    pins += repo.inventory?.pins.length ?? 0
    return repo.inventory && pins > MAX_UNPACKED_PINS ? { ...repo, inventory: packed(repo.inventory) } : repo
  }
  // Remotes wait on the network, and local repos on a core.
  if (repos.some(({ spec }) => isUrl(spec.location))) return mapBounded(repos, REMOTES_AT_ONCE, repo => readOne(repo))

  const batches = Array.from({ length: Math.ceil(repos.length / POOL_SIZE) }, (_, index) =>
    repos.slice(index * POOL_SIZE, (index + 1) * POOL_SIZE),
  )
  const readBatch = async (batch: ListedRepo[]): Promise<ListedRepo[]> => {
    const pool = poolOf(batch.map(({ spec }) => spec))
    return mapBounded(batch, LOCALS_AT_ONCE, repo => readOne(repo, pool)).finally(() => pool?.close())
  }
  return (await mapBounded(batches, POOLS_AT_ONCE, readBatch)).flat()
}
