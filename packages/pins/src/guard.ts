import type { Guard, Reason } from '@fleet-drift/core'
import type { NewValue } from './new-value.ts'
import type { Caution, FoundPin, Pin } from './pin.ts'
import type { RepoPins } from './reader.ts'
import type { Constraint } from './versions/versioning.ts'

/** The proposal to give one pin a new value. */
export interface Move {
  pin: Pin
  to: NewValue
  /** The pin's version, and the new one. Either is absent where there is only a commit. */
  from: Constraint | undefined
  wanted: Constraint | undefined
  isMajor: boolean
  /** The pins of the same repo that have the new value. Absent if it comes from a fleet or a targets file. */
  winners?: readonly Pin[]
  /** A policy makes this subject's findings errors. */
  isEnforced?: boolean
  /** It moves only because another pin does. */
  isTied?: boolean
}

/** A guard's message, or that with the parts of its effect that differ for this move. */
export type Objection = string | (Pick<Reason, 'message'> & Partial<Pick<Reason, 'softens' | 'hint' | 'isCosmetic'>>)

/** Records a caution of the guard that is running. */
export type Mark = (pin: Pin, message: string, scope?: Pick<Caution, 'outside' | 'inside' | 'command'>) => void

/** What a guard sees when it opens a repo to judge some moves that would be made together. */
export interface Inspection extends RepoPins {
  moves: readonly Move[]
  /** The move that a pin is still going to make. Undefined for a pin that stays. */
  moveOf(pin: Pin): Move | undefined
  /** What guards have said against a move in this inspection. */
  reasonsAgainst(move: Move): readonly Reason[]
}

/** A guard of pins. It has one of the three methods, or none if a reader or a rule gives its reason. */
export interface PinGuard extends Guard {
  /** The kind of pin that it looks at, if that is another ecosystem's. */
  kind?: string
  /** A pin that it marks with no range gets the role `held`, and so can never win. */
  holds?: true
  /** Runs while the repo is read. Its marks are stored with the pins, so an audit needs no files to apply them. */
  detect?(pins: readonly Pin[], mark: Mark, context: RepoPins): void | Promise<void>
  /** Looks only at the move. */
  test?(move: Move): Objection | undefined
  /** Reads the repo's files. An audit does not ask it; `check` and every plan do. */
  inspect?(move: Move, inspection: Inspection): Promise<Objection | undefined> | undefined
  /** Its answer depends on which other pins stay, so it is asked again whenever one more does. */
  dependsOnOthers?: true
}

/** For a reader: the pin, with a caution. */
export function cautioned<T extends Pick<FoundPin, 'cautions'>>(
  pin: T,
  { code }: Guard,
  message: string,
  scope?: Parameters<Mark>[2],
): T {
  return { ...pin, cautions: [...(pin.cautions ?? []), { code, message, ...scope }] }
}
