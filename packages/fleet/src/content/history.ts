import { childPath, Repo, Unreadable, type Entry, type History, type Snapshot } from '@fleet-drift/core'
import type { CanonicalContent } from './canonical.ts'
import { itemsIn, readItem } from './copies.ts'
import { extract, fileIn, itemOf, type Item } from './item.ts'

/** The subjects whose past and whose present content are wanted from one repo. */
export interface HistoryQuery {
  pasts: string[]
  contents: string[]
}

/** Plain data, so that a shard can answer before it is asked. */
export interface ContentHistory {
  /** False for a shallow clone or a plain folder. */
  complete: boolean
  /** Subject → every variant that the repo has had. */
  pasts: [string, string[]][]
  /** Variant → content. */
  contents: [string, string][]
}

/** Answers a query with one walk of the repo's history. */
export async function contentHistory(
  name: string,
  snapshot: Snapshot,
  history: History | undefined,
  canonical: CanonicalContent,
  query: HistoryQuery,
): Promise<ContentHistory> {
  const repo = new Repo(snapshot)
  const itemsOf = (subjects: string[]): Item[] => subjects.flatMap(subject => itemOf(subject, canonical) ?? [])
  const asked = itemsOf(query.pasts)
  const [versions, present] = await Promise.all([
    history?.versions([...new Set(asked.map(item => fileIn(name, item)))]),
    Promise.all(itemsOf(query.contents).map(item => readItem(repo, item, fileIn(name, item)))),
  ])
  const pasts = asked.map(async (item): Promise<[string, string[]]> => {
    const variants = await Promise.all(
      (versions?.get(fileIn(name, item)) ?? []).map(entry => variantAt(history!, item, entry)),
    )
    return [item.subject, [...new Set(variants.flat())]]
  })
  return {
    complete: history?.complete ?? false,
    pasts: await Promise.all(pasts),
    contents: present.flatMap(found => (found ? [[found.variant, found.content()] as [string, string]] : [])),
  }
}

/** All that a merge could ever ask this repo, the files that it has deleted as a source included. */
export async function fullQuery(
  name: string,
  held: readonly string[],
  history: History | undefined,
  canonical: CanonicalContent,
): Promise<HistoryQuery> {
  const folders = (canonical.files ?? [])
    .filter(({ from }) => from === name)
    .flatMap(({ paths, under = '' }) =>
      paths.map(glob => childPath(under, literalFolderOf(glob)).replace(/\/$/, '') || '.'),
    )
  const ever = folders.length > 0 && history ? [...(await history.versions(folders)).keys()] : []
  const sourced = itemsIn(ever, name, canonical).filter(({ from }) => from === name)
  const own = held.filter(subject => itemOf(subject, canonical)?.from === undefined)
  return { pasts: [...new Set([...own, ...sourced.map(({ subject }) => subject)])], contents: [...held] }
}

function literalFolderOf(glob: string): string {
  const segments = glob.split('/')
  const wild = segments.findIndex(segment => /[*?[{(!]/.test(segment))
  return segments.slice(0, wild < 0 ? undefined : wild).join('/')
}

async function variantAt(history: History, item: Item, { id, mode }: Required<Entry>): Promise<string[]> {
  try {
    const found = extract(item, await history.blob(id), mode)
    return found ? [found.variant] : []
  } catch (error) {
    // A version that was broken is no version that a copy could hold.
    if (error instanceof Unreadable) return []
    throw error
  }
}
