// What every lockfile format answers.
import { lazily } from '@fleet-drift/core'
import { entriesAt, textAt, type Node } from '@fleet-drift/parsers'

/** One line of a manifest, as a question to its lockfile. */
export interface Ask {
  /** The member's folder, from the lockfile's own. */
  folder: string
  member: string | undefined
  name: string
  range: string
}

export type Needs = 'dependencies' | 'peerDependencies' | 'engines'

export interface Locked {
  version: string | undefined
  /** The range that the package asks of another or of an engine, where the lockfile records that. */
  needs(field: Needs, name: string): string | undefined
  allNeeds(field: Needs): [name: string, range: string][]
}

export type Lookup = (ask: Ask) => Locked | undefined

/** A lockfile's text, and what a reader should remember of it. */
export interface LockfileText {
  chunks: AsyncIterable<string> | Iterable<string>
  /** Present for a large file, of which only the packages that a manifest names are kept. */
  keeps?(name: string): boolean
  /** Parses a part of the file. A fault in it is recorded against the file, and gives undefined. */
  parse(part: string, line: () => number): Node | undefined
}

/** An alias is locked as `name@version`, and pnpm adds the peers behind it. */
export function versionIn(text: string | undefined): string | undefined {
  return /^(?:npm:)?(?:\/?@?[^@(]+@)??(\d+\.\d+\.\d[\w.+-]*?)(?:$|[(_])/.exec(text ?? '')?.[1]
}

/** The package that `name@range` or `name/1.2.0` starts with. */
export function leadingName(key: string): string {
  return /^\/?((?:@[^/]+\/)?[^/@]*)/.exec(key)![1]!
}

/** The needs in one entry's text, which is parsed only once it seems to have an answer. */
export function needsIn(text: string, parse: () => Node | undefined): Omit<Locked, 'version'> {
  const parsed = lazily(() => ({ node: parse() }))
  return {
    needs(field, name) {
      const start = text.indexOf(field)
      if (start < 0 || !text.includes(name, start)) return undefined
      return textAt(parsed().node, field, name)?.replace(/^npm:/, '')
    },
    allNeeds: field => (text.includes(field) ? rangesAt(parsed().node, field) : []),
  }
}

export function rangesAt(node: Node | undefined, field: Needs): [string, string][] {
  return entriesAt(node, field).flatMap(([name, range]) => (range.kind === 'scalar' ? [[name, range.value]] : []))
}
