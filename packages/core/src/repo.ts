import { getOrInsert } from './collections.ts'
import { decode, isBinary, mentions } from './encoding.ts'
import { Unreadable } from './errors.ts'
import { FileIndex } from './file-index.ts'
import { pathMatcher, type Matcher } from './glob.ts'
import { cachedParse, parseText, type Parser } from './parser.ts'
import { folderOf, joinPath } from './paths.ts'
import { lineFinder } from './position.ts'
import type { Settings } from './settings.ts'
import { MODE, type Snapshot } from './snapshot.ts'

/** The merge base that `--base` names. */
export interface Base {
  snapshot: Snapshot
  /** The paths that were added, changed or deleted since. */
  changed: readonly string[]
}

/** Why a file could not be read. */
export interface Fault {
  file: string
  line: number
  problem: string
  fix?: string
}

export interface FileText {
  file: string
  text: string
}

const MAX_LINK_HOPS = 40
const SEARCH_BATCH = 512
/** Several rules search the same sources. Past this much, a file is read again instead of being kept. */
const MAX_KEPT_BYTES = 32 * 2 ** 20

/**
 * What a rule sees: a snapshot, read as text and parsed once. A read gives undefined for a file that is absent,
 * ignored or unreadable. The last is recorded in `faults`, so that no rule has to report it.
 */
export class Repo extends FileIndex {
  readonly snapshot: Snapshot
  readonly settings: Settings
  readonly base: Base | undefined
  readonly faults = new Map<string, Fault>()
  /** The files whose faults are only warnings, since all that is read from them is advisory. */
  readonly advisoryFiles = new Set<string>()
  /** Whether the config's `ignore` hides this path from the rules. It still `exists`. */
  readonly ignores: Matcher
  readonly #texts = new Map<string, Promise<string | undefined>>()
  readonly #parses = new Map<Parser<unknown>, Map<string, Promise<unknown>>>()
  readonly #analyses = new Map<unknown, unknown>()
  readonly #reads = new Map<string, Promise<Buffer | undefined>>()
  #bytesRead = 0
  #files: string[] | undefined

  constructor(snapshot: Snapshot, settings: Settings = {}, base?: Base) {
    super(snapshot.entries)
    this.snapshot = snapshot
    this.settings = settings
    this.base = base
    this.ignores = settings.ignore?.length ? pathMatcher(settings.ignore) : () => false
  }

  /** The files and links that rules may read, sorted. */
  get files(): readonly string[] {
    return (this.#files ??= this.under('').filter(path => this.isFile(path) && !this.ignores(path)))
  }

  /** Runs an analysis once, however many rules ask for it. */
  once<T>(analyse: (repo: Repo) => T): T {
    return getOrInsert(this.#analyses, analyse, () => analyse(this)) as T
  }

  /** The file that a path stands for, following links inside the repo. Edits must name that file. */
  async realPath(path: string): Promise<string | undefined> {
    if (!this.isFile(path) || this.ignores(path)) return undefined
    let at: string | undefined = path
    for (let hops = 0; this.snapshot.entries.get(at)?.mode === MODE.link; hops++) {
      const target: string = (await this.#read(at))?.toString() ?? ''
      at = joinPath(folderOf(at), target)
      if (at !== undefined && this.submoduleOf(at) !== undefined) return undefined
      if (at === undefined || !this.isFile(at) || hops === MAX_LINK_HOPS) {
        const leads = at === undefined ? 'outside the repo' : hops === MAX_LINK_HOPS ? 'in a circle' : 'to no file'
        const fix = 'Point the link at a file in the repo, or list it under `ignore` in the config.'
        return this.refuse(path, new Unreadable(`it is a link that leads ${leads} (${target})`, 0, fix))
      }
    }
    return this.ignores(at) ? undefined : at
  }

  async bytes(path: string): Promise<Buffer | undefined> {
    if (this.isFile(path) && !this.isLink(path) && !this.ignores(path)) return this.#read(path)
    const real = await this.realPath(path)
    return real === undefined ? undefined : this.#read(real)
  }

  text(path: string): Promise<string | undefined> {
    return getOrInsert(this.#texts, path, () => this.bytes(path).then(bytes => bytes && decode(bytes).text))
  }

  parse<T>(path: string, parser: Parser<T>): Promise<T | undefined> {
    const parses = getOrInsert(this.#parses, parser, () => new Map())
    return getOrInsert(parses, path, () => this.#parse(path, parser)) as Promise<T | undefined>
  }

  /** The text files among `paths` that hold some ASCII text. Links are passed over. */
  async search(paths: readonly string[], needle: string): Promise<FileText[]> {
    const files = paths.filter(path => this.isFile(path) && !this.ignores(path) && !this.isLink(path))
    const found: FileText[] = []
    for (let from = 0; from < files.length; from += SEARCH_BATCH) {
      const batch = files.slice(from, from + SEARCH_BATCH).map(async file => {
        const bytes = await this.#read(file)
        return bytes && mentions(bytes, needle) && !isBinary(bytes) ? [{ file, text: decode(bytes).text }] : []
      })
      found.push(...(await Promise.all(batch)).flat())
    }
    return found
  }

  isLink(path: string): boolean {
    return this.snapshot.entries.get(path)?.mode === MODE.link
  }

  /** Records an `Unreadable` against a file, and throws any other error again. */
  refuse(file: string, error: unknown, text: string = ''): undefined {
    if (!(error instanceof Unreadable)) throw error
    const fault = { file, line: lineFinder(text)(error.offset), problem: error.message, fix: error.fix }
    // Two parsers can refuse one file. Which of them ran first must not show in the result.
    const known = this.faults.get(file)
    if (!known || fault.line < known.line || (fault.line === known.line && fault.problem < known.problem)) {
      this.faults.set(file, fault)
    }
    return undefined
  }

  #read(path: string): Promise<Buffer | undefined> {
    let read = this.#reads.get(path)
    if (read) return read
    read = this.snapshot.read(path).then(
      bytes => {
        if ((this.#bytesRead += bytes.length) > MAX_KEPT_BYTES) this.#reads.delete(path)
        return bytes
      },
      (error: unknown) => this.refuse(path, error),
    )
    this.#reads.set(path, read)
    return read
  }

  async #parse<T>(path: string, parser: Parser<T>): Promise<T | undefined> {
    const blob = this.isLink(path) || this.ignores(path) ? undefined : this.snapshot.entries.get(path)?.id
    const cached = (): T | undefined => (blob === undefined ? undefined : cachedParse(parser, blob))
    const known = cached()
    if (known !== undefined) return known
    const text = await this.text(path)
    if (text === undefined) return undefined
    try {
      return cached() ?? parseText(parser, text, blob)
    } catch (error) {
      return this.refuse(path, error, text)
    }
  }
}
