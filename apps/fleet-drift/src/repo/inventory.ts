import { Repo, UserError, withoutCredentials, type Snapshot } from '@fleet-drift/core'
import {
  isUrl,
  readCache,
  withSource,
  writeCache,
  type Credential,
  type RepoSpec,
  type Source,
  type Store,
} from '@fleet-drift/snapshot'
import { causeOf } from '../cause.ts'
import { BUILD } from '../product.ts'
import { examine, type Brief, type Inventory } from './examine.ts'

/** The result of reading one repo. It has an inventory or an error. */
export interface Reading {
  commit: string | null
  inventory?: Inventory
  error?: string
  /** The folder, if its files were read from disk. */
  folder?: string
}

/** Never throws: one unreadable repo must not hide the others. */
export async function readRepo(
  spec: RepoSpec,
  credential: Credential | undefined,
  brief: Brief,
  pool?: Store,
): Promise<Reading> {
  try {
    return await withSource(spec, credential, async source => ({
      commit: source.commit,
      inventory: await pooledInventory(spec, source, brief, pool),
      folder: source.workTree?.folder,
    }))
  } catch (error) {
    return { commit: null, error: failureOf(spec, error) }
  }
}

/** Whatever goes wrong in a pool, the repo's own git says whether it is this repo's fault. */
async function pooledInventory(
  spec: RepoSpec,
  source: Source,
  brief: Brief,
  pool: Store | undefined,
): Promise<Inventory> {
  const { commit, workTree } = source
  const alone = (): Promise<Inventory> => inventoryOf(spec, source, brief)
  if (!pool || commit === null || workTree || isUrl(spec.location)) return alone()
  return inventoryOf(spec, { ...source, snapshot: () => pool.snapshot(commit) }, brief).catch(alone)
}

export function failureOf({ source }: Pick<RepoSpec, 'source'>, error: unknown): string {
  const cause = causeOf(error)
  return withoutCredentials(
    cause.startsWith('--') ? cause : `${source === '.' ? 'This repo' : source} could not be read. ${cause}`,
  )
}

/** From the cache, if the commit, or every file of the work tree, is what it was. */
export async function inventoryOf(spec: RepoSpec, source: Source, brief: Brief): Promise<Inventory> {
  const slot = JSON.stringify([
    withoutCredentials(spec.location),
    spec.ref,
    spec.name,
    brief.only,
    brief.canon !== undefined,
  ])
  const state = source.workTree ? source.workTree.fingerprint() : source.commit
  const key = state ? JSON.stringify([BUILD, state, brief]) : undefined
  let inventory = key === undefined ? undefined : readCache<Inventory>(slot, key)
  if (!inventory) {
    inventory = await examine(spec.name, await snapshotOf(source), brief)
    // A refusal can come from a time limit, which the next run may meet.
    const isRepeatable =
      source.workTree?.isSelfContained !== false && !inventory.findings.some(({ rule }) => rule.startsWith('input/'))
    if (key !== undefined && isRepeatable) writeCache(slot, key, inventory)
  }
  return { ...inventory, url: source.url }
}

/** A folder with no git and only documents, none with a marked block, is more likely a slip than a clean repo. */
export async function snapshotOf(source: Source): Promise<Snapshot> {
  const snapshot = await source.snapshot()
  if (source.workTree && !(await source.store())) {
    const isProse = (path: string): boolean => /\.(?:txt|md|pdf|png|jpe?g|DS_Store)$/i.test(path)
    const paths = [...snapshot.entries.keys()]
    if (
      paths.every(isProse) &&
      (
        await new Repo(snapshot).search(
          paths.filter(path => path.endsWith('.md')),
          '<!--',
        )
      ).length === 0
    ) {
      throw new UserError(
        "It is not a git repo, and holds no file that could be checked. Give a repo's folder or its git URL.",
      )
    }
  }
  return snapshot
}
