import { configIn } from '@fleet-drift/config'
import { Repo, UserError, withoutCredentials, type Base, type RuleSet, type Snapshot } from '@fleet-drift/core'
import type { ContentHistory } from '@fleet-drift/fleet'
import {
  findBase,
  isUrl,
  readCache,
  readFailureOf,
  Store,
  withSource,
  writeCache,
  type Credential,
  type RepoSpec,
  type Source,
} from '@fleet-drift/snapshot'
import type { RecordStore } from './earlier-run.ts'
import { openRepo, takeInventory, type Inventory, type InventoryOptions } from './inventory.ts'

/** One repo of a run. It is listed first, and gains the rest when it is read. */
export interface ListedRepo {
  spec: RepoSpec
  /** Known if its host was asked, or the config says so. */
  private?: boolean
  /** Why it could not be read. */
  error?: string
  /** It stands for an owner's repos, of which an unknown number are missing. */
  breaksOff?: true
  commit: string | null
  inventory?: Inventory
  /** The inventory of its merge base, for `--new-only`. */
  baseInventory?: Inventory
  /** The folder, if its files were read from disk. */
  folder?: string
  /** Where it lives on a host: its URL, or a local repo's `origin`. */
  url?: string
  /** What a shard asked its history in advance. */
  history?: ContentHistory
}

/** What the repos of one run are read with. */
export interface Reading {
  ruleSet: RuleSet
  options: InventoryOptions
  credential: Credential | undefined
  /** As `--base`. */
  base?: string
  newOnly?: boolean
}

/** Never throws: one unreadable repo must not hide the others. */
export async function readRepo(repo: ListedRepo, reading: Reading, pool?: Store): Promise<ListedRepo> {
  const { spec } = repo
  if (repo.error !== undefined) return repo
  try {
    return await withSource(spec, reading.credential, async source => ({
      ...repo,
      ...(reading.base === undefined
        ? { inventory: await pooledInventory(spec, source, reading, pool) }
        : await inventoriesSince(reading.base, spec, source, reading)),
      commit: source.commit,
      folder: source.workTree?.folder,
      url: source.url,
    }))
  } catch (error) {
    return { ...repo, error: readFailureOf(spec, error) }
  }
}

/** Opens a repo again, at the commit that was read, though its branch may have moved since. */
export function reopen<T>(
  repo: ListedRepo,
  credential: Credential | undefined,
  use: (source: Source) => Promise<T>,
): Promise<T> {
  const spec = repo.folder === undefined && repo.commit !== null ? { ...repo.spec, ref: repo.commit } : repo.spec
  return withSource(spec, credential, use)
}

/** Lends a repo's files as its rules saw them. */
export function withFilesOf(
  repo: ListedRepo,
  { ruleSet, options, credential }: Reading,
  use: (files: Repo) => Promise<void>,
): Promise<void> {
  return reopen(repo, credential, async source => use((await openRepo(await source.snapshot(), ruleSet, options)).repo))
}

async function inventoriesSince(
  ref: string,
  spec: RepoSpec,
  source: Source,
  { ruleSet, options, newOnly }: Reading,
): Promise<Pick<ListedRepo, 'inventory' | 'baseInventory'>> {
  const [snapshot, base] = [await snapshotOf(source), await findBase(source, ref)]
  // Today's config judges the base too, or a rule that this branch turns on would make old findings new.
  const withConfig = { ...options, config: options.config ?? (await configIn(snapshot, ruleSet.all)) }
  const take = async (files: Snapshot, since?: Base): Promise<Inventory> => ({
    ...(await takeInventory(
      spec.name,
      files,
      ruleSet,
      withConfig,
      since,
      recordsAt(slotOf(spec, options, since ? 'head' : 'base')),
    )),
    url: source.url,
  })
  return { inventory: await take(snapshot, base), baseInventory: newOnly ? await take(base.snapshot) : undefined }
}

/** Whatever goes wrong in a pool, the repo's own git says whether it is this repo's fault. */
async function pooledInventory(spec: RepoSpec, source: Source, reading: Reading, pool?: Store): Promise<Inventory> {
  const { commit, workTree } = source
  const alone = (): Promise<Inventory> => cachedInventory(spec, source, reading)
  if (!pool || commit === null || workTree || isUrl(spec.location)) return alone()
  return cachedInventory(spec, { ...source, snapshot: () => pool.snapshot(commit) }, reading).catch(alone)
}

/** From the cache, if the commit, or every file of the work tree, is what it was. */
async function cachedInventory(spec: RepoSpec, source: Source, { ruleSet, options }: Reading): Promise<Inventory> {
  const slot = slotOf(spec, options)
  const state = source.workTree ? source.workTree.fingerprint() : source.commit
  const key = state ? JSON.stringify([state, options]) : undefined
  let inventory = key === undefined ? undefined : readCache<Inventory>(slot, key)
  if (!inventory) {
    // In an audit of commits, nearly every repo is as it was, and a record for each would cost more than it saves.
    const store = source.workTree || !options.canonical ? recordsAt(slot) : undefined
    inventory = await takeInventory(spec.name, await snapshotOf(source), ruleSet, options, undefined, store)
    const isRepeatable = source.workTree?.isSelfContained !== false && !inventory.unrepeatable
    if (key !== undefined && isRepeatable) writeCache(slot, key, inventory)
  }
  return { ...inventory, url: source.url }
}

function slotOf(
  { location, ref, name }: RepoSpec,
  { only, canonical }: InventoryOptions,
  side?: 'head' | 'base',
): string {
  return JSON.stringify([withoutCredentials(location), ref, name, only, canonical !== undefined, side])
}

function recordsAt(slot: string): RecordStore {
  return { load: () => readCache(`record ${slot}`, ''), save: record => writeCache(`record ${slot}`, '', record) }
}

/** A folder with no git and only documents, none with a marked block, is more likely a slip than a clean repo. */
async function snapshotOf(source: Source): Promise<Snapshot> {
  const snapshot = await source.snapshot()
  if (!source.workTree || (await source.store())) return snapshot
  const paths = [...snapshot.entries.keys()]
  if (!paths.every(path => /\.(?:txt|md|pdf|png|jpe?g|DS_Store)$/i.test(path))) return snapshot
  const markdown = paths.filter(path => path.endsWith('.md'))
  if ((await new Repo(snapshot).search(markdown, '<!--')).length > 0) return snapshot
  throw new UserError(
    "It is not a git repo, and holds no file that could be checked. Give a repo's folder or its git URL.",
  )
}
