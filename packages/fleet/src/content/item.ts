import {
  childPath,
  getOrInsert,
  isWithin,
  kindOf,
  matchesName,
  nameOf,
  pathMatcher,
  thingOf,
  type Matcher,
} from '@fleet-drift/core'
import { SCRIPTS } from '@fleet-drift/ecosystems'
import type { CanonicalContent, FilesEntry, Markers, Sharing } from './canonical.ts'

/** Names an item. Several entries can have one subject, each for other repos. */
export interface ItemName {
  subject: string
  /** Its place among those entries. Absent for the first. */
  rank?: number
}

/** One piece of canonical content, and how the config describes it. */
export interface Item extends ItemName, Sharing, Pick<FilesEntry, 'vary' | 'merge'> {
  kind: 'file' | 'block' | 'script' | 'key'
  /** The file that holds it, in a repo that is not its source. */
  file: string
  sourceFile: string
  /** The folder of the source whose files are copied elsewhere. */
  template?: string
  /** Absent for a `FLEET-CANONICAL` block, which needs no config. */
  markers?: Markers
  /** For a key, its dotted path. */
  path?: string
  /** The first pattern of its `files` entry, whose files are synced together. */
  entry?: string
}

/** What the conditions of an entry ask of a repo. */
export interface Candidate {
  name: string
  /** Each `when`, as `conditionOf` gives it, that none of its files match. */
  unmet?: string[]
}

export function idOf({ subject, rank }: ItemName): string {
  return rank ? `${rank} ${subject}` : subject
}

/** @param name A variant or a shape. */
export function contentKey(item: ItemName, name: string): string {
  return `${name} ${idOf(item)}`
}

/** Undefined for a subject that the config does not make canonical. */
export function itemOf({ subject, rank = 0 }: ItemName, canonical: CanonicalContent): Item | undefined {
  return itemsOf(subject, canonical)[rank]
}

/** The item of the first entry that is for this repo. */
export function itemFor({ name, unmet }: Candidate, subject: string, canonical: CanonicalContent): Item | undefined {
  return itemsOf(subject, canonical).find(
    ({ from, repos, when }) =>
      from === name || ((!repos || isListed(name, repos)) && !(when && unmet?.includes(conditionOf(when)))),
  )
}

export function conditionOf(when: readonly string[]): string {
  return when.join('\n')
}

function isListed(name: string, patterns: readonly string[]): boolean {
  // A run names a repo with its owner only where it has to.
  const fits = (pattern: string): boolean =>
    pattern.includes('/') && name.includes('/')
      ? matchesName(pattern, name)
      : matchesName(nameOf(pattern), nameOf(name))
  const last = patterns.findLast(pattern => fits(pattern.replace(/^!/, '')))
  return last === undefined
    ? patterns.length > 0 && patterns.every(pattern => pattern.startsWith('!'))
    : !last.startsWith('!')
}

const known = new WeakMap<CanonicalContent, Map<string, Item[]>>()

export function itemsOf(subject: string, canonical: CanonicalContent): Item[] {
  const bySubject = getOrInsert(known, canonical, () => new Map<string, Item[]>())
  const items = bySubject.get(subject) ?? findItems(subject, canonical)
  // Every path of every repo is asked about.
  if (items.length > 0) bySubject.set(subject, items)
  return items
}

function findItems(subject: string, { files = [], blocks = [], scripts = [], keys = [] }: CanonicalContent): Item[] {
  const [kind, name] = [kindOf(subject) as Item['kind'], thingOf(subject)]
  const itemBy = (entry: Sharing, file: string, more?: Partial<Item>): Item => {
    const { from, under, repos, when, unless, create } = entry
    return {
      subject,
      kind,
      file,
      sourceFile: childPath(under ?? '', file),
      template: under,
      from,
      repos,
      when,
      unless,
      create,
      ...more,
    }
  }
  const finders = {
    file: () =>
      files.flatMap(entry => {
        const { paths, to, under = '', vary, merge } = entry
        const base = to === undefined ? '' : literalFolderOf(paths[0]!)
        const path = moved(name, to ?? '', base)
        if (path === undefined || !matcherOf(entry)(path)) return []
        return [
          itemBy(entry, name, {
            sourceFile: childPath(under, path),
            template: templateOf(entry),
            entry: to ?? paths[0],
            vary,
            merge,
          }),
        ]
      }),
    block: () => {
      const marked = blocks.filter(({ file }) => file === name).map(entry => itemBy(entry, name, { markers: entry }))
      return marked.length > 0 ? marked : [itemBy({ create: false }, name)]
    },
    script: () => scripts.filter(({ names }) => names.includes(name)).map(entry => itemBy(entry, SCRIPTS.file)),
    key: () =>
      keys.flatMap(entry =>
        entry.paths.filter(path => `${entry.file}#${path}` === name).map(path => itemBy(entry, entry.file, { path })),
      ),
  }
  const items = Object.hasOwn(finders, kind) ? finders[kind]() : []
  // Nothing gets past an entry that is for every repo.
  const last = items.findIndex(({ repos, when }) => !repos && !when)
  return items.slice(0, last < 0 ? undefined : last + 1).map((item, rank) => (rank > 0 ? { ...item, rank } : item))
}

/** The file or folder of the source that an entry copies to another place. */
export function templateOf({ paths, to, under }: FilesEntry): string | undefined {
  return [under, to && literalFolderOf(paths[0]!)].filter(Boolean).join('/') || undefined
}

/** The subject of a file of an entry's source, if the entry could cover it. */
export function subjectAtSource(path: string, { paths, to, under = '' }: FilesEntry): string | undefined {
  const inner = moved(path, under, '')
  const file = to === undefined || inner === undefined ? inner : moved(inner, literalFolderOf(paths[0]!), to)
  return file ? `file:${file}` : undefined
}

/** Where a path is once `from`, which is that file or a folder above it, has become `to`. */
function moved(path: string, from: string, to: string): string | undefined {
  if (!isWithin(path, from)) return undefined
  return path === from ? to : childPath(to, from === '' ? path : path.slice(from.length + 1))
}

export function literalFolderOf(glob: string): string {
  const segments = glob.split('/')
  const wild = segments.findIndex(segment => /[*?[{(!]/.test(segment))
  return segments.slice(0, wild < 0 ? undefined : wild).join('/')
}

const matchers = new WeakMap<FilesEntry, Matcher>()

function matcherOf(entry: FilesEntry): Matcher {
  return getOrInsert(matchers, entry, () =>
    pathMatcher([...entry.paths, ...(entry.exclude ?? []).map(glob => `!${glob}`)]),
  )
}

/** Whether its copies are compared line by line, so that their text must be at hand. */
export function needsText({ vary, merge }: Item): boolean {
  return merge === true || (vary?.length ?? 0) > 0
}
