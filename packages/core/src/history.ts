import type { SourceCommit } from './change.ts'
import type { Entry, Snapshot } from './snapshot.ts'

export interface PastEntry extends Required<Entry> {
  /** When it was committed, in seconds. Good for a hint, and never for deciding who wins. */
  time?: number
  commit?: SourceCommit
}

/** The questions that the fleet asks of one repo's past. */
export interface History {
  /** False for a shallow clone: what it does not hold may still have happened. */
  complete: boolean
  /**
   * Every version that each path has had up to the commit that was read, the newest first, and again if it came back.
   * A folder stands for all that was ever under it.
   */
  versions(paths: readonly string[]): Promise<Map<string, PastEntry[]>>
  blob(id: string): Promise<Buffer>
  /** For each of these commits that the repo has, the others that it descends from. */
  ancestors(commits: readonly string[]): Promise<Map<string, Set<string>>>
  snapshot(commit: string): Promise<Snapshot>
}
