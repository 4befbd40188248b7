import {
  childPath,
  compareText,
  isBinary,
  memoize,
  MODE,
  Repo,
  uniqueBy,
  Unreadable,
  type History,
  type PastEntry,
  type Snapshot,
} from '@fleet-drift/core'
import { referencesIn, type Reference } from '../whole/references.ts'
import type { CanonicalContent } from './canonical.ts'
import { readItem, sourcedItems } from './copies.ts'
import { textOf } from './diff.ts'
import { extract } from './extract.ts'
import { idOf, itemOf, literalFolderOf, type Item, type ItemName } from './item.ts'
import { fileIn } from './template.ts'
import { shapeOf, withoutPins, type Version } from './version.ts'

/** Older versions are known by their hashes alone. */
const MAX_TEXTS = 100

/** The items whose past and whose present content are wanted from one repo. */
export interface HistoryQuery {
  pasts: ItemName[]
  contents: ItemName[]
  /** Also what those contents name, which a plan needs and an audit does not. */
  withReferences?: boolean
}

export type PastVersion = Version & Pick<PastEntry, 'time' | 'commit'>

/** Plain data, so that a shard can answer before it is asked. */
export interface ContentHistory {
  /** False for a shallow clone or a plain folder. */
  complete: boolean
  /** An item's id → every version that the repo has had, the newest first. */
  pasts: [string, PastVersion[]][]
  /** An item's id → its content now. */
  contents: [string, string][]
  references?: [string, Reference[]][]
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
  const located = (names: ItemName[]): Promise<{ item: Item; file: string }[]> =>
    Promise.all(
      names
        .flatMap(asked => itemOf(asked, canonical) ?? [])
        .map(async item => ({ item, file: await fileIn(repo, name, item) })),
    )
  const asked = await located(query.pasts)
  // What is a link in a template today may have been the file itself.
  const filesOf = ({ item, file }: (typeof asked)[number]): string[] => [
    ...new Set([file, item.from === name ? item.sourceFile : file]),
  ]
  const entries = await history?.versions([...new Set(asked.flatMap(filesOf))])
  const pasts = asked.map(async (one): Promise<[string, PastVersion[]]> => {
    const past = filesOf(one).flatMap(file =>
      (entries?.get(file) ?? []).filter(({ mode }) => file === one.file || mode !== MODE.link),
    )
    return [idOf(one.item), await versionsAt(history!, name, one.item, past)]
  })
  const references: [string, Reference[]][] = []
  const contents = (await located(query.contents)).map(async ({ item, file }): Promise<[string, string][]> => {
    const content = (await readItem(repo, name, item, file))?.content()
    if (content === undefined) return []
    if (query.withReferences)
      references.push([idOf(item), await referencesIn(repo, item, file, textNaming(item, content))])
    return [[idOf(item), item.kind === 'file' ? await asCommitted(content, snapshot, history, file) : content]]
  })
  return {
    complete: history?.complete ?? false,
    pasts: await Promise.all(pasts),
    contents: (await Promise.all(contents)).flat(),
    references: query.withReferences ? references.sort(([a], [b]) => compareText(a, b)) : undefined,
  }
}

/** A script is read as the line of its manifest that it is. */
function textNaming(item: Item, content: string): string {
  return item.kind === 'script' ? `"": ${JSON.stringify(content)}` : (textOf(item, content) ?? '')
}

/** Git may give a checkout CRLF line ends, which are that machine's and not the file's. */
async function asCommitted(
  base64: string,
  snapshot: Snapshot,
  history: History | undefined,
  file: string,
): Promise<string> {
  const bytes = Buffer.from(base64, 'base64')
  if (!history || snapshot.entries.get(file)!.id !== undefined || !bytes.includes('\r\n') || isBinary(bytes))
    return base64
  const [last] = (await history.versions([file])).get(file) ?? []
  if (last && (await history.blob(last.id)).includes('\r\n')) return base64
  return Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1').toString('base64')
}

/** All that a merge could ever ask this repo, the files that it has deleted as a source included. */
export async function fullQuery(
  name: string,
  held: ItemName[],
  history: History | undefined,
  canonical: CanonicalContent,
): Promise<HistoryQuery> {
  const folders = (canonical.files ?? [])
    .filter(({ from }) => from === name)
    .flatMap(({ paths, under = '' }) =>
      paths.map(glob => childPath(under, literalFolderOf(glob)).replace(/\/$/, '') || '.'),
    )
  const ever = folders.length > 0 && history ? [...(await history.versions(folders)).keys()] : []
  return {
    pasts: uniqueBy([...held, ...sourcedItems(ever, name, canonical)], idOf),
    contents: held,
    withReferences: true,
  }
}

async function versionsAt(
  history: History,
  name: string,
  item: Item,
  entries: readonly PastEntry[],
): Promise<PastVersion[]> {
  const versionAt = memoize(async (blob: string): Promise<Version | undefined> => {
    const [mode, id] = blob.split(' ') as [PastEntry['mode'], string]
    try {
      const found = await extract(item, name, await history.blob(id), mode)
      return found && withoutPins(found.version)
    } catch (error) {
      // A version that was broken is no version that a copy could hold.
      if (error instanceof Unreadable) return undefined
      throw error
    }
  })
  const all = await Promise.all(
    entries.map(async ({ mode, id, time, commit }) => ({ version: await versionAt(`${mode} ${id}`), time, commit })),
  )
  const versions = all
    .flatMap(({ version, ...committed }) => (version ? [{ ...version, ...committed }] : []))
    .filter(({ variant }, index, list) => variant !== list[index + 1]?.variant)
  let texts = 0
  // A run of versions that differ only in their pins needs its text once.
  return versions.map((version, index) => {
    const isNew = index === 0 || shapeOf(version) !== shapeOf(versions[index - 1]!)
    return isNew && texts++ < MAX_TEXTS ? version : { ...version, text: undefined }
  })
}
