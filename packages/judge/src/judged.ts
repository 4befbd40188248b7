import type { Edit, Reason, Tie } from '@fleet-drift/core'
import type { Move } from '@fleet-drift/pins'

/** A move, with what the guards have said of it. `partsOfFinding` turns it into a verdict. */
export interface Judged extends Move {
  /** Absent if the new value cannot be written. */
  edits: Edit[] | undefined
  reasons: Reason[]
  ties: TiedMove[]
}

/** The move of a pin that has to move with another. */
export interface TiedMove extends Judged {
  kind: Tie['kind']
  /** The names do not show that the two are a family. It counts only once `confirmFamilies` has found that in the repo. */
  isUnconfirmed?: boolean
}
