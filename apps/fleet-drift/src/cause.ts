import { messageOf, UserError } from '@fleet-drift/core'

/** What to tell the user of an error. One that is neither theirs nor the system's is a bug. */
export function causeOf(error: unknown): string {
  if (error instanceof UserError || (error instanceof Error && 'syscall' in error)) return messageOf(error)
  if (process.env.FLEET_DRIFT_DEBUG) console.error(error)
  return `fleet-drift failed (${messageOf(error)}). Please report this as a bug.`
}
