interface Sourced {
  from?: string
  /** The folder of the `from` repo that stands for the root. */
  under?: string
}

/** The content that every repo should share. */
export interface CanonicalContent {
  files?: (Sourced & { paths: string[]; exclude?: string[] })[]
  blocks?: (Sourced & { file: string; begin: string; end: string })[]
  scripts?: (Sourced & { names: string[] })[]
}
