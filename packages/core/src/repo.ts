import { getOrInsert } from './collections.ts'
import { decode } from './encoding.ts'
import { Unreadable, UnreadableNow } from './errors.ts'
import { FileIndex } from './file-index.ts'
import { pathMatcher, type Matcher } from './glob.ts'
import { cachedParse, parseText, type Parser } from './parser.ts'
import { folderOf, joinPath } from './paths.ts'
import { lineFinder } from './position.ts'
import type { Settings } from './settings.ts'
import { MODE, type Snapshot } from './snapshot.ts'
import { mentionOf, type Summaries, type Summary } from './summary.ts'
import { Trace } from './trace.ts'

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
const READS_AT_ONCE = 512
/** Several rules search the same sources. Past this much, a file is read again instead of being kept. */
const MAX_KEPT_BYTES = 32 * 2 ** 20

/** What all the views of one repo have in common. */
class Shared {
  readonly faults = new Map<string, Fault>()
  readonly advisory = new Set<string>()
  readonly summaries: Summaries = new Map()
  readonly texts = new Map<string, Promise<string | undefined>>()
  readonly parses = new Map<Parser<unknown>, Map<string, Promise<unknown>>>()
  readonly analyses = new Map<unknown, { value: unknown; trace: Trace }>()
  readonly reads = new Map<string, Promise<Buffer | undefined>>()
  readonly snapshot: Snapshot
  readonly base: Base | undefined
  isRepeatable = true
  bytesRead = 0
  files: string[] | undefined

  constructor(snapshot: Snapshot, base: Base | undefined) {
    this.snapshot = snapshot
    this.base = base
  }
}

/**
 * What a rule sees: a snapshot, read as text and parsed once. A read gives undefined for a file that is absent,
 * ignored or unreadable. The last is recorded in `faults`, so that no rule has to report it.
 *
 * Each rule and each shared analysis has a view of its own, whose `trace` says what its result rests on.
 */
export class Repo extends FileIndex {
  readonly snapshot: Snapshot
  readonly settings: Settings
  readonly trace = new Trace()
  /** Whether the config's `ignore` hides this path from the rules. It still `exists`. */
  readonly ignores: Matcher
  readonly #shared: Shared

  /** Given a repo, it is another view of that. */
  constructor(of: Snapshot | Repo, settings: Settings = {}, base?: Base) {
    const isView = of instanceof Repo
    super(isView ? of : of.entries)
    this.#shared = isView ? of.#shared : new Shared(of, base)
    this.settings = isView ? of.settings : settings
    this.ignores = isView ? of.ignores : settings.ignore?.length ? pathMatcher(settings.ignore) : () => false
    this.snapshot = traced(this.#shared.snapshot, this.trace)
  }

  get base(): Base | undefined {
    this.trace.isOpen ||= this.#shared.base !== undefined
    return this.#shared.base
  }

  get faults(): ReadonlyMap<string, Fault> {
    return this.#shared.faults
  }

  /** False once a file was refused for a reason that the next run may not meet. */
  get isRepeatable(): boolean {
    return this.#shared.isRepeatable
  }

  /** What is known of each file. An earlier run's may be put in. */
  get knownSummaries(): Summaries {
    return this.#shared.summaries
  }

  /** The files and links that rules may read, sorted. */
  get files(): readonly string[] {
    return (this.#shared.files ??= this.under('').filter(path => this.isFile(path) && !this.ignores(path)))
  }

  /** Runs an analysis once, however many rules ask for it. */
  once<T>(analyse: (repo: Repo) => T): T {
    const { value, trace } = getOrInsert(this.#shared.analyses, analyse, () => {
      const view = new Repo(this)
      return { value: analyse(view), trace: view.trace }
    })
    this.trace.uses.add(trace)
    return value as T
  }

  /** All that is read from these files is advisory, so a fault in one is only a warning. */
  markAdvisory(...files: string[]): void {
    for (const file of files) for (const marked of [this.#shared.advisory, this.trace.advisory]) marked.add(file)
  }

  isAdvisory(file: string): boolean {
    return this.#shared.advisory.has(file)
  }

  /** A file's blob, where that is known without reading it. */
  blobOf(path: string): string | undefined {
    this.trace.read.add(path)
    return this.snapshot.entries.get(path)?.id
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
    const real = this.#isPlain(path) ? path : await this.realPath(path)
    return real === undefined ? undefined : this.#read(real)
  }

  text(path: string): Promise<string | undefined> {
    return this.#kept(this.#shared.texts, path, () => this.bytes(path).then(bytes => bytes && decode(bytes).text))
  }

  parse<T>(path: string, parser: Parser<T>): Promise<T | undefined> {
    const parses = getOrInsert(this.#shared.parses, parser, () => new Map())
    return this.#kept(parses, path, () => this.#parse(path, parser))
  }

  /** One for each path. It is empty for a link, and for a file that cannot be read. */
  async summarise(paths: readonly string[], summary: Summary): Promise<string[]> {
    const known = getOrInsert(this.#shared.summaries, summary.name, () => new Map())
    const taken = getOrInsert(this.trace.summarised, summary.name, () => new Set())
    const missing: string[] = []
    for (const path of paths) {
      if (!this.#isPlain(path)) continue
      taken.add(path)
      if (!known.has(path)) missing.push(path)
    }
    for (let from = 0; from < missing.length; from += READS_AT_ONCE) {
      // Another rule may have asked for some of them meanwhile.
      const batch = missing.slice(from, from + READS_AT_ONCE).filter(path => !known.has(path))
      const contents = await Promise.all(batch.map(path => this.#load(path)))
      contents.forEach((bytes, index) => {
        if (!bytes) this.trace.read.add(batch[index]!)
        else if (!known.has(batch[index]!)) known.set(batch[index]!, summary.of(bytes))
      })
    }
    return paths.map(path => (taken.has(path) && known.get(path)) || '')
  }

  /** The text files among `paths` that hold some ASCII text. Links are passed over. */
  async search(paths: readonly string[], needle: string): Promise<FileText[]> {
    const mentioned = await this.summarise(paths, mentionOf(needle))
    const files = paths.filter((_, index) => mentioned[index] !== '')
    const contents = await Promise.all(files.map(file => this.#read(file)))
    return files.flatMap((file, index) => (contents[index] ? [{ file, text: decode(contents[index]).text }] : []))
  }

  isLink(path: string): boolean {
    return this.snapshot.entries.get(path)?.mode === MODE.link
  }

  /** Records an `Unreadable` against a file, and throws any other error again. */
  refuse(file: string, error: unknown, text: string = ''): undefined {
    if (!(error instanceof Unreadable)) throw error
    if (error instanceof UnreadableNow) this.#shared.isRepeatable = false
    this.addFault({ file, line: lineFinder(text)(error.offset), problem: error.message, fix: error.fix })
    return undefined
  }

  addFault(fault: Fault): void {
    const { file } = fault
    // Two parsers can refuse one file. Which of them ran first must not show in the result.
    const known = this.faults.get(file)
    this.trace.read.add(file)
    if (!known || fault.line < known.line || (fault.line === known.line && fault.problem < known.problem)) {
      this.#shared.faults.set(file, fault)
    }
  }

  #isPlain(path: string): boolean {
    const mode = this.snapshot.entries.get(path)?.mode
    return (mode === MODE.file || mode === MODE.executable) && !this.ignores(path)
  }

  /** Whichever view made it first, this one rests on the file too. */
  #kept<T>(made: Map<string, Promise<T>>, path: string, make: () => Promise<T>): Promise<T> {
    this.trace.read.add(path)
    const value = getOrInsert(made, path, make)
    return this.isLink(path) ? this.realPath(path).then(real => (this.trace.read.add(real ?? path), value)) : value
  }

  #read(path: string): Promise<Buffer | undefined> {
    this.trace.read.add(path)
    return this.#load(path)
  }

  #load(path: string): Promise<Buffer | undefined> {
    const shared = this.#shared
    return getOrInsert(shared.reads, path, () =>
      shared.snapshot.read(path).then(
        bytes => {
          if ((shared.bytesRead += bytes.length) > MAX_KEPT_BYTES) shared.reads.delete(path)
          return bytes
        },
        (error: unknown) => this.refuse(path, error),
      ),
    )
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

function traced(snapshot: Snapshot, trace: Trace): Snapshot {
  const beyond =
    <T>(look: (path: string) => Promise<T> | undefined) =>
    async (path: string): Promise<T | undefined> => {
      trace.isOpen = true
      return look(path)
    }
  return {
    entries: snapshot.entries,
    read: path => (trace.read.add(path), snapshot.read(path)),
    stream: snapshot.stream?.bind(snapshot),
    ignored: beyond(path => snapshot.ignored?.(path)),
    submodule: beyond(path => snapshot.submodule?.(path)),
  }
}
