/** A fault that the user can act on. It is printed as its message, never as a stack trace. */
export class UserError extends Error {
  override name = 'UserError'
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

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** The `ENOENT`-style code of a system error. */
export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | null)?.code
}
