/** The part of a repo's config that rules read. */
export interface Settings {
  ignore?: string[]
  /** Globs of side folders; with `!`, of folders that are none. The last match counts. */
  side?: string[]
  /** With false, no edit crosses a major. With true, `--fix` also makes the majors that need review. */
  major?: boolean
  /** Pins in any file. Each expression has the groups `version`, `commit` or `digest`. */
  pins?: { subject: string; files: string[]; regex: string }[]
  /** Path prefix → names in `.github/cache-versions.json`. */
  cascade?: { rules?: Record<string, string[]> }
  mirrors?: {
    docs?: { source: string; doc: string }[]
    dirs?: { from: string; to: string }[]
    files?: { from: string; to: string }[]
  }
  patterns?: { name: string; files: string[]; regex: string; message: string; fix: string }[]
  /** The config's own path, and its lines by dotted key (`mirrors.dirs.0`), for findings that sit on it. */
  origin?: { file: string; lines: Record<string, number> }
}
