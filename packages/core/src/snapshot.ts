/** Git's own file modes. */
export const MODE = { file: '100644', executable: '100755', link: '120000', gitlink: '160000' } as const
export type Mode = (typeof MODE)[keyof typeof MODE]

export interface Entry {
  mode: Mode
  /** A gitlink's commit, or the blob's id where it is certain: a file in a work tree has none. */
  id?: string
}

/** The files of one repo at one moment: a work tree, a commit, or either with edits laid over it. */
export interface Snapshot {
  /** Files, links and gitlinks by repo-relative path. Folders have no entry. */
  readonly entries: ReadonlyMap<string, Entry>
  /**
   * A file's bytes, or the path that a link holds. Reads that are started together go to git as one batch.
   * Rejects with `Unreadable` when this file alone is at fault.
   */
  read(path: string): Promise<Buffer>
  /** The bytes of a file that `read` has refused as too large. */
  stream?(path: string): AsyncIterable<Buffer>
  /** For an entry with no id: changes whenever the file does. Undefined if the next edit might leave it as it is. */
  stampOf?(path: string): string | undefined
  /** What the disk holds at a path that git ignores: a file's bytes, or that it is a folder. */
  ignored?(path: string): Promise<Buffer | 'folder' | undefined>
  /** The files of a submodule, if it is checked out. */
  submodule?(path: string): Promise<Snapshot | undefined>
}
