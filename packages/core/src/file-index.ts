import { folderOf } from './paths.ts'
import { MODE, type Entry } from './snapshot.ts'

/** Answers questions about a snapshot's paths, without reading a file. */
export class FileIndex {
  readonly #entries: ReadonlyMap<string, Entry>
  readonly #sorted: { paths?: string[] }

  /** An index of another shares its work. */
  constructor(of: ReadonlyMap<string, Entry> | FileIndex) {
    this.#entries = of instanceof FileIndex ? of.#entries : of
    this.#sorted = of instanceof FileIndex ? of.#sorted : {}
  }

  /** Whether a file or a link is at this path. */
  isFile(path: string): boolean {
    const mode = this.#entries.get(path)?.mode
    return mode !== undefined && mode !== MODE.gitlink
  }

  isFolder(path: string): boolean {
    return path === '' || (this.#paths()[this.#firstFrom(`${path}/`)]?.startsWith(`${path}/`) ?? false)
  }

  exists(path: string): boolean {
    return this.#entries.has(path) || this.isFolder(path)
  }

  /** Every file, link and gitlink under a folder, sorted. */
  under(folder: string): string[] {
    // "0" is the character after "/".
    return folder === ''
      ? this.#paths()
      : this.#paths().slice(this.#firstFrom(`${folder}/`), this.#firstFrom(`${folder}0`))
  }

  /** The submodule that is, or holds, this path. */
  submoduleOf(path: string): string | undefined {
    for (let at = path; at !== ''; at = folderOf(at)) {
      if (this.#entries.get(at)?.mode === MODE.gitlink) return at
    }
    return undefined
  }

  #paths(): string[] {
    return (this.#sorted.paths ??= [...this.#entries.keys()].sort())
  }

  #firstFrom(text: string): number {
    const paths = this.#paths()
    let low = 0
    let high = paths.length
    while (low < high) {
      const middle = (low + high) >>> 1
      if (paths[middle]! < text) low = middle + 1
      else high = middle
    }
    return low
  }
}
