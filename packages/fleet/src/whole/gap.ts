import type { EditedFile, Reason, Repo } from '@fleet-drift/core'

/** Something that a change would leave broken. */
export interface Gap {
  reason: Reason
  /** The shared content that might close it, if it came along. */
  subjects: string[]
}

/** A repo before and after a change. */
export interface Comparison {
  before: Repo
  after: Repo
  files: readonly EditedFile[]
}
