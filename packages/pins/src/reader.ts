import { childPath, folderOf, kindOf, type Field, type FileIndex, type Parser, type Repo } from '@fleet-drift/core'
import type { Node } from '@fleet-drift/parsers'
import type { FoundPin, Origin, Pin, StatedPin } from './pin.ts'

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
  /** Adds to a pin what the paths around it say, such as that its crate is a library. */
  inRepo?(pin: StatedPin, repo: FileIndex): void
}

/** A repo and its pins, as an ecosystem's code sees them. */
export interface RepoPins {
  repo: Repo
  /** The pins of one kind, as their files state them. */
  stated(kind: string): Promise<readonly StatedPin[]>
  /** The same, classified. Code that runs while a kind is being classified must not ask for that kind. */
  classified(kind: string): Promise<readonly Pin[]>
  /** Like `repo.once`, for an analysis that needs pins. */
  once<T>(analyse: (context: RepoPins) => T): T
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

export function versionPin(subject: string, version: Field, origin: Origin = 'other'): FoundPin {
  return { subject, value: version.text, line: version.line, origin, version }
}

/** The oldest release of a language that a project promises to work with. */
export function floorPin(language: string, version: Field, range: string = `>=${version.text}`): FoundPin {
  return { ...versionPin(`engine:${language}`, version, 'floor'), range, quiet: true }
}

/** The path of the nearest file of this name that lies beside another file, or in a folder above it. */
export function nearestAbove(repo: FileIndex, file: string, name: string): string | undefined {
  const folder = folderOf(file)
  const path = childPath(folder, name)
  if (repo.isFile(path)) return path
  return folder === '' ? undefined : nearestAbove(repo, folder, name)
}

export const lazyToml = {
  load: async (): Promise<Parser<Node>> => (await import('@fleet-drift/parsers/toml')).parseToml,
}

const pinsByParse = new WeakMap<object, { read: unknown; pins: FoundPin[] }>()

/** Reads the pins of a parsed file. Repos that share a blob share its parsed form, so that is read only once. */
export function pinsIn<T extends object>(file: string, parsed: T, read: (parsed: T) => FoundPin[]): StatedPin[] {
  if (pinsByParse.get(parsed)?.read !== read) pinsByParse.set(parsed, { read, pins: read(parsed) })
  // Several times quicker than a spread, whose source has many shapes here.
  return pinsByParse.get(parsed)!.pins.map(pin => Object.assign({ file }, pin))
}
