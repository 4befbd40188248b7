// Stage 2: each repo's inventory.
import { mapBounded } from '@fleet-drift/core'
import { packed, readRepo, type ListedRepo } from '@fleet-drift/inventory'
import { isUrl, poolOf, Store } from '@fleet-drift/snapshot'
import { ruleSet } from '../rules.ts'
import { askVisibility } from './hosted-repos.ts'
import { isPartial, type Run } from './run.ts'

const REMOTES_AT_ONCE = 16
const POOL_SIZE = 32
const POOLS_AT_ONCE = 2
const LOCALS_AT_ONCE = 4
const HISTORIES_AT_ONCE = 8
/** Packing saves memory and costs time, and only a large fleet is short of the first. */
const MAX_UNPACKED_PINS = 200_000

export async function read(run: Run): Promise<Run> {
  const { request, hosting, options } = run
  let repos = request.inventories ? run.repos : await readRepos(run)
  if (isPartial(request)) {
    const { withFullHistory } = await import('@fleet-drift/inventory/histories')
    repos = await mapBounded(repos, HISTORIES_AT_ONCE, repo =>
      withFullHistory(repo, options.canonical!, hosting.credential),
    )
  }
  // What others will see must name no private repo.
  const isPublished = request.command === 'sync' || request.targetsOut !== undefined || request.issue !== undefined
  if (isPublished) await askVisibility(repos, hosting)
  return { ...run, repos }
}

async function readRepos({ request, repos, options, hosting }: Run): Promise<ListedRepo[]> {
  const reading = { ruleSet, options, credential: hosting.credential, base: request.base, newOnly: request.newOnly }
  let [done, pins] = [0, 0]
  request.progress?.(done, repos.length)
  const readOne = async (listed: ListedRepo, pool?: Store): Promise<ListedRepo> => {
    const repo = await readRepo(listed, reading, pool)
    request.progress?.(++done, repos.length)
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
