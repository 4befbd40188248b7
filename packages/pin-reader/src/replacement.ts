import type { Field } from '@fleet-drift/core'

/** A field and its new text. */
export type Replacement = [Field, string]

/** Thrown by any part of a move to stop the whole of it. It is an answer, not a fault, so it carries no stack. */
export class Refusal {
  /** A clause. */
  readonly reason: string

  constructor(reason: string) {
    this.reason = reason
  }
}
