/** A fault that the user can act on. It is printed as its message, never as a stack trace. */
export class UserError extends Error {
  override name = 'UserError'
}

/** A flag that does not fit the repo that it was given with. The repo itself is not at fault. */
export class FlagError extends UserError {
  override name = 'FlagError'
}

/** A file that cannot be read or parsed. It becomes an `input/unreadable` finding. */
export class Unreadable extends Error {
  override name = 'Unreadable'
  /** Where in the file's text the fault is. */
  readonly offset: number
  readonly fix: string | undefined

  /** @param problem What was seen, in lower case, to follow "cannot be read:". */
  constructor(problem: string, offset: number = 0, fix?: string) {
    super(problem)
    this.offset = offset
    this.fix = fix
  }
}

/** A fault that lies in the moment and not in the file, such as a time limit. No result with one is reused. */
export class UnreadableNow extends Unreadable {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** The `ENOENT`-style code of a system error. */
export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | null)?.code
}

/** What to tell the user of an error. One that is neither theirs nor the system's is a bug. */
export function causeOf(error: unknown): string {
  if (error instanceof UserError || (error instanceof Error && 'syscall' in error)) return messageOf(error)
  if (process.env.FLEET_DRIFT_DEBUG) console.error(error)
  return `fleet-drift failed (${messageOf(error)}). Please report this as a bug.`
}
