import { createHash } from 'node:crypto'
import {
  childPath,
  decode,
  eachLine,
  isBinary,
  kindOf,
  MODE,
  pathMatcher,
  thingOf,
  Unreadable,
  withLf,
  type Field,
  type Line,
  type Mode,
} from '@fleet-drift/core'
import { asObject, expectAt, parseJsonc } from '@fleet-drift/parsers'
import type { CanonicalContent } from './canonical.ts'

export interface Markers {
  begin: string
  end: string
}

/** One piece of canonical content, and how the config describes it. */
export interface Item {
  subject: string
  kind: 'file' | 'block' | 'script'
  /** The file that holds it, in a repo that is not its source. */
  file: string
  from?: string
  under?: string
  /** Absent for a `FLEET-CANONICAL` block, which needs no config. */
  markers?: Markers
  /** The first pattern of its `files` entry, whose files are synced together. */
  entry?: string
}

export const DEFAULT_BEGIN = 'BEGIN FLEET-CANONICAL'
const DEFAULT_END = 'END FLEET-CANONICAL'

/** Undefined for a subject that the config does not make canonical. */
export function itemOf(subject: string, canonical: CanonicalContent): Item | undefined {
  const [kind, name] = [kindOf(subject), thingOf(subject)]
  if (kind === 'file') {
    const entry = canonical.files?.find(candidate => matcherOf(candidate)(name))
    return entry && { subject, kind, file: name, from: entry.from, under: entry.under, entry: entry.paths[0] }
  }
  if (kind === 'script') {
    const entry = canonical.scripts?.find(({ names }) => names.includes(name))
    return entry && { subject, kind, file: 'package.json', from: entry.from, under: entry.under }
  }
  const entry = canonical.blocks?.find(({ file }) => file === name)
  return { subject, kind: 'block', file: name, from: entry?.from, under: entry?.under, markers: entry }
}

type FilesEntry = NonNullable<CanonicalContent['files']>[number]
const matchers = new WeakMap<FilesEntry, (path: string) => boolean>()

function matcherOf(entry: FilesEntry): (path: string) => boolean {
  if (!matchers.has(entry))
    matchers.set(entry, pathMatcher([...entry.paths, ...(entry.exclude ?? []).map(glob => `!${glob}`)]))
  return matchers.get(entry)!
}

export function fileIn(repo: string, { file, from, under }: Item): string {
  return repo === from && under ? childPath(under, file) : file
}

/** An item as one version of its file holds it. */
export interface Extract {
  /** Equal for equal content, whatever its line ends and encoding. */
  variant: string
  /** A file's bytes in base64, or the text of a block or script. */
  content(): string
  /** Where a block or script stands. */
  field?: Field
}

export function extract(item: Item, bytes: Buffer, mode: Mode): Extract | undefined {
  if (item.kind === 'file') {
    const normal = mode === MODE.link || isBinary(bytes) ? bytes : withLf(decode(bytes).text)
    return { variant: withMode(digestOf(normal), mode), content: () => bytes.toString('base64') }
  }
  const { text } = decode(bytes)
  if (item.kind === 'block') {
    const field = findBlock(text, item.markers)
    return field && { variant: digestOf(withLf(field.text)), content: () => withLf(field.text), field }
  }
  const script = expectAt(expectAt(asObject(parseJsonc(text)), 'scripts', 'map'), thingOf(item.subject), 'scalar')
  if (!script) return undefined
  const { start, end, line, value } = script
  return { variant: digestOf(value), content: () => value, field: { text: text.slice(start, end), start, end, line } }
}

export function withMode(variant: string, mode: Mode): string {
  return variant.replace(/\+.*/, '') + (mode === MODE.executable ? '+x' : mode === MODE.link ? '+link' : '')
}

function digestOf(content: Buffer | string): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32)
}

/** The lines between the markers. Its `line` is the opening marker's. */
function findBlock(text: string, markers: Markers | undefined): Field | undefined {
  // A marker starts its line, perhaps after the opening of a comment. Elsewhere it is only being talked about.
  const marks = ({ text: row }: Line, marker: string): boolean => {
    const at = row.indexOf(marker)
    return at >= 0 && !/[\w`]/.test(row.slice(0, at))
  }
  const { begin, end } = markers ?? { begin: DEFAULT_BEGIN, end: DEFAULT_END }
  let opening: Line | undefined
  let start: number | undefined
  let fenced = false
  for (const line of eachLine(text)) {
    if (opening) {
      start ??= line.start
      if (marks(line, end)) return { text: text.slice(start, line.start), start, end: line.start, line: opening.line }
    } else if (/^ {0,3}(?:```|~~~)/.test(line.text)) fenced = !fenced
    else if (!fenced && marks(line, begin)) opening = line
  }
  if (opening)
    throw new Unreadable(
      `the block that opens with "${begin}" is never closed`,
      opening.start,
      `Add a line with "${end}".`,
    )
  return undefined
}
