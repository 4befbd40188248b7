// Where a value's content comes from. This is what is followed from a file to a cache key.

export const VERSIONS_FILE = '.github/cache-versions.json'

export interface Location {
  file: string
  line: number
}

/** A place where following stopped. It may have led to anything under `within`. */
export interface Lost {
  kind: 'lost'
  at: Location
  /** A noun phrase: "the output of `nix`". */
  what: string
  within: string
}

/** How a `hashFiles` pattern is misspelled: with a leading `/`, with `\` between folders, or with `.` or `..` inside. */
export type Mistake = 'root' | 'backslash' | 'dots'

export type Source =
  /** The content of files, gitlinks or whole folders. The folder `''` is the commit itself. */
  | { kind: 'paths'; paths: readonly string[] }
  /** The entries of the cache versions file that a query names. */
  | { kind: 'versions'; query: string }
  /** Whether a cache step had a hit, or the named filter of a `paths-filter` step had. */
  | { kind: 'hit'; step: object; filter?: string }
  /** A `hashFiles` pattern that matches nothing. `live` holds the other patterns of its call. */
  | { kind: 'dead'; at: Location; pattern: string; isCertain: boolean; mistake?: Mistake; live?: string[] }
  | Lost

/** A graph that shares its branches, so that joining two flows costs nothing. */
export type Flow = Source | Flow[] | undefined

export const EVERYTHING: Source = { kind: 'paths', paths: [''] }

export function merge(flows: readonly Flow[]): Flow {
  const present = flows.filter((flow, index) => flow !== undefined && flow !== flows[index - 1])
  return present.length > 1 ? present : present[0]
}

export function lost(at: Location, what: string, within: string = ''): Lost {
  return { kind: 'lost', at, what, within }
}

export function sourcesOf<K extends Source['kind']>(flow: Flow, kind: K): Extract<Source, { kind: K }>[] {
  const seen = new Set([flow])
  const found: Extract<Source, { kind: K }>[] = []
  for (const next of seen) {
    if (Array.isArray(next)) for (const branch of next) seen.add(branch)
    else if (next?.kind === kind) found.push(next as Extract<Source, { kind: K }>)
  }
  return found
}

/** What is left of a flow when it only decides something: no content passes, but a cache hit still has its say. */
export function decisionOf(flow: Flow): Flow {
  return merge(sourcesOf(flow, 'hit'))
}

/** Narrows a read of the whole cache versions file to the entries that `query` names. */
export function queried(flow: Flow, query: string): Flow {
  const isVersions = !Array.isArray(flow) && flow?.kind === 'paths' && flow.paths.join() === VERSIONS_FILE
  return isVersions ? { kind: 'versions', query } : flow
}

export function shownLocation({ file, line }: Location): string {
  return `${file}:${line}`
}
