import { reasonOf, type Field, type Guard, type Reason } from '@fleet-drift/core'

/** A field and its new text. */
export type Replacement = [Field, string]

/** Thrown by any part of an edit to stop the whole of it. It is an answer and not a fault, so it carries no stack. */
export class Refusal {
  readonly reason: Reason

  constructor(guard: Guard, message: string) {
    this.reason = reasonOf(guard, message)
  }
}
