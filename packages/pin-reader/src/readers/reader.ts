import { kindOf, type Parser, type StatedPin } from '@fleet-drift/core'

/** A pin before it is told which file it is in. */
export type FoundPin = Omit<StatedPin, 'file'>

/** One file format: text in, pins out. */
export interface Reader<T = unknown> {
  /** The files that it reads, as the docs name them. */
  files: string
  /** For the docs: what it reads there, and as which subject. A run that needs none of those kinds skips the format. */
  reads: readonly [what: string, subject: string][]
  /** Small files of this format, each with the number of its pins. Tests read them in every encoding, and fuzz them. */
  examples: readonly { file: string; text: string; pins: number }[]
  matches(path: string): boolean
  /** Text that such a file must hold, for a name that other tools use too. */
  signature?(path: string): string | undefined
  /** A large parser for a rare format is loaded when such a file turns up. */
  syntax: Parser<T> | { load(): Promise<Parser<T>> }
  /** Throws `Unreadable` for a value of the wrong type. */
  read(parsed: T): FoundPin[]
}

const TOOL_ALIASES = new Map([
  ['nodejs', 'node'],
  ['golang', 'go'],
])

export function toolSubject(name: string): string {
  const lower = name.toLowerCase()
  return `tool:${TOOL_ALIASES.get(lower) ?? lower}`
}

export function kindsOf({ reads }: Reader): string[] {
  return reads.map(([, subject]) => kindOf(subject))
}

/** Whether a pin only uses a tool, in a workflow or a Dockerfile, where others declare it for the repo. */
export function isEcho({ origin }: StatedPin): boolean {
  return origin === 'variable' || origin === 'setup-input' || origin === 'matrix'
}
