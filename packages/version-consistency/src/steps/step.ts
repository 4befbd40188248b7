import type { Pin, Repo } from '@fleet-drift/core'
import type { Constraint } from '@fleet-drift/pin-reader'
import type { Member } from '@fleet-drift/workspace'

/** One line of a manifest that asks for a package. */
export interface Use {
  asker: Pin
  /** What holds its range: the same pin, or a catalog's entry. */
  pin: Pin
  member: Member | undefined
}

/** The raising of one use to the version that wins in its repo. */
export interface Step extends Use {
  repo: Repo
  from: Constraint
  to: Constraint
  isMajor: boolean
  /** The uses that have the winning version. */
  winners: Use[]
  /** All uses of the package. */
  uses: Use[]
  /** The folders of their manifests. */
  homes: ReadonlySet<string>
  /** All that its manifest asks for. */
  beside: Use[]
  /** All that the root's manifest asks for. */
  atRoot: Use[]
  /** All uses of any package. */
  usesOf(subject: string): Use[]
  /** Whether a use keeps the version that it has. */
  stays(use: Use): boolean
  /** Whether it keeps at least its major. */
  keepsMajor(use: Use): boolean
}

/** Gives the reason, as a clause, why a step would break something or undo a choice. */
export type Obstacle = (step: Step) => Promise<string | undefined> | string | undefined
