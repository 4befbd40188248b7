import {
  childPath,
  folderOf,
  kindOf,
  type Field,
  type FileIndex,
  type Origin,
  type Parser,
  type StatedPin,
  type Unreadable,
} from '@fleet-drift/core'
import type { Node } from '@fleet-drift/parsers'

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
  /** Its pins are all advisory, and so a file of it that is broken is a warning. */
  advisory?: true
  matches(path: string): boolean
  /** Text that such a file must hold, for a name that other tools use too. */
  signature?(path: string): string | undefined
  /** Its files are only searched, and a link among them, such as `.env`, often leads to one that each developer makes. */
  skipsLinks?: true
  /** A large parser for a rare format is loaded when such a file turns up. */
  syntax: Parser<T> | { load(): Promise<Parser<T>> }
  /** Throws `Unreadable` for a value of the wrong type. */
  read(parsed: T): FoundPin[]
  /** Why a file says nothing at all, which earns a warning. */
  whyEmpty?(parsed: T): string | undefined
  /** A part of the file that is not read, though the rest is. */
  unread?(parsed: T): Unreadable | undefined
  /** Adds to a pin what the files around it say, such as a lockfile. */
  inRepo?(pin: StatedPin, repo: FileIndex): void
}

const TOOL_ALIASES = new Map([
  ['nodejs', 'node'],
  ['golang', 'go'],
  ['cpython', 'python'],
])

export function toolSubject(name: string): string {
  const lower = name.toLowerCase()
  return `tool:${TOOL_ALIASES.get(lower) ?? lower}`
}

export function kindsOf({ reads }: Reader): string[] {
  return reads.map(([, subject]) => kindOf(subject))
}

/** Whether a pin only uses a tool, in a workflow or a Dockerfile, where others declare it for the repo. */
export function isEcho(pin: StatedPin): boolean {
  return isJobsOwn(pin) || pin.origin === 'variable' || pin.origin === 'matrix' || pin.origin === 'annotation'
}

/** Whether it is the version that one job or one image runs, which may be another than the repo's on purpose. */
export function isJobsOwn({ origin }: StatedPin): boolean {
  return origin === 'setup-input' || origin === 'command' || origin === 'image'
}

/** The tool that a pin is a version of: its subject, or for an official image its alias. */
export function toolOf({ subject, aliases }: StatedPin): string | undefined {
  return [subject, ...(aliases ?? [])].find(name => name.startsWith('tool:'))
}

export function versionPin(subject: string, version: Field, origin: Origin = 'other'): FoundPin {
  return { subject, value: version.text, line: version.line, origin, version }
}

/** The oldest release of a language that a project promises to work with. */
export function floorPin(language: string, version: Field, range: string = `>=${version.text}`): FoundPin {
  return { ...versionPin(`engine:${language}`, version, 'floor'), range, quiet: true }
}

/** Whether a file of one of these names lies beside another, or above it. */
export function liesAbove(repo: FileIndex, file: string, ...names: string[]): boolean {
  const folder = folderOf(file)
  return (
    names.some(name => repo.isFile(childPath(folder, name))) || (folder !== '' && liesAbove(repo, folder, ...names))
  )
}

export const lazyToml = {
  load: async (): Promise<Parser<Node>> => (await import('@fleet-drift/parsers/toml')).parseToml,
}
