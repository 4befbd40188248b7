/** Where a piece of canonical content comes from, and who gets it. */
export interface Sharing {
  from?: string
  /** The folder of the `from` repo that stands for the root. */
  under?: string
  /** Patterns of names. With `!`, of repos that are left out. */
  repos?: string[]
  /** Globs, of which one must match a file of the repo. */
  when?: string[]
  /** Text with which a file opts out. */
  unless?: string
  create?: boolean
}

export interface FilesEntry extends Sharing {
  paths: string[]
  exclude?: string[]
  /** Where the copies are, for one file or one folder. */
  to?: string
  vary?: ('repo' | 'year' | 'branch')[]
  merge?: boolean
}

export interface Markers {
  begin: string
  end: string
}

/** The content that repos should share. */
export interface CanonicalContent {
  files?: FilesEntry[]
  blocks?: (Sharing & Markers & { file: string })[]
  scripts?: (Sharing & { names: string[] })[]
  keys?: (Sharing & { file: string; paths: string[] })[]
}

export function entriesOf({ files = [], blocks = [], scripts = [], keys = [] }: CanonicalContent): Sharing[] {
  return [...files, ...blocks, ...scripts, ...keys]
}
