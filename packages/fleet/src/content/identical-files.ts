import { createHash } from 'node:crypto'
import { isBinary, mapBounded, MODE, Unreadable, withLf, type Entry, type Snapshot } from '@fleet-drift/core'

const READS_AT_ONCE = 64
// At the root, these hold a repo's own pins and settings. Copying one whole would undo its choices.
const NEVER_CANONICAL =
  /^(?:package\.json|[^/]*[.-]lock(?:\.json|\.yaml|b)?|pnpm-workspace\.yaml|\.gitmodules|\.nvmrc|\.(?:node|python)-version|\.tool-versions|external-tools\.json|\.config\/fleet-drift\.\w+)$/

/** For each path of a repo, what must be equal for two copies to be the same; undefined if it cannot be shared. */
export type Fingerprints = Map<string, string | undefined>

export async function fingerprintsOf(snapshot: Snapshot): Promise<Fingerprints> {
  const prints = await mapBounded([...snapshot.entries], READS_AT_ONCE, async ([path, entry]) => {
    const id =
      entry.mode === MODE.gitlink || NEVER_CANONICAL.test(path) ? undefined : await blobId(snapshot, path, entry)
    return [path, id && `${entry.mode} ${id}`] as const
  })
  return new Map(prints)
}

/** Counts the copies of each path, one repo at a time. */
export class FileCounts {
  readonly #copies = new Map<string, { print: string | undefined; holders: number }>()
  #repos = 0

  add(fingerprints: Fingerprints): void {
    this.#repos++
    for (const [path, print] of fingerprints) {
      const known = this.#copies.get(path) ?? { print, holders: 0 }
      this.#copies.set(path, { print: known.print === print ? print : undefined, holders: known.holders + 1 })
    }
  }

  get paths(): string[] {
    return [...this.#copies.keys()].sort()
  }

  /** The paths whose copies are all the same, and that every repo has, or more than half of them but not all. */
  identicalIn(share: 'all' | 'most'): Set<string> {
    const fits = (holders: number): boolean =>
      holders > 1 && holders * 2 > this.#repos && (holders === this.#repos) === (share === 'all')
    return new Set([...this.#copies].filter(([, { print, holders }]) => print && fits(holders)).map(([path]) => path))
  }
}

/** A file in a work tree gets the id that git would give it with LF line ends, so that it compares with a commit's. */
async function blobId(snapshot: Snapshot, path: string, { id }: Entry): Promise<string | undefined> {
  if (id !== undefined) return id
  try {
    const bytes = await snapshot.read(path)
    const content = isBinary(bytes) ? bytes : Buffer.from(withLf(bytes.toString('latin1')), 'latin1')
    return createHash('sha1').update(`blob ${content.length}\0`).update(content).digest('hex')
  } catch (error) {
    if (error instanceof Unreadable) return undefined
    throw error
  }
}
