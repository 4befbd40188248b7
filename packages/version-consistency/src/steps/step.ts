import type { Limit, Pin, Repo } from '@fleet-drift/core'
import { respell, type Constraint } from '@fleet-drift/pin-reader'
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
  /** All that its manifest asks for. */
  beside: Use[]
  /** All that any manifest asks for. */
  usesIn(manifest: string): Use[]
  /** All uses of any package. */
  usesOf(subject: string): Use[]
  /** The range that a use has once the fix is made. */
  rangeAfter(use: Use): string
  /** Whether a use keeps the version that it has. */
  stays(use: Use): boolean
  /** Whether it keeps at least its major. */
  keepsMajor(use: Use): boolean
}

/** A clause, perhaps with another that says how to overrule it. */
export type Reason = string | Pick<Limit, 'why' | 'overrule'>

/** Gives the reason why a step would break something or undo a choice. */
export type Obstacle = (step: Step) => Promise<Reason | undefined> | Reason | undefined

/** The winner's version, in a pin's own spelling. */
export function rangeFor(pin: Pin, to: Constraint): string {
  return respell('dependency', pin.version!.text, to) ?? to.range
}
