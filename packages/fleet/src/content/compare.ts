// Where one copy stands against its target.
import { getOrInsert, groupBy } from '@fleet-drift/core'
import { constraintFor } from '@fleet-drift/ecosystems'
import { trails } from '@fleet-drift/pins'
import type { ContentTarget } from '../target.ts'
import type { Item } from './item.ts'
import { baseOf, isSame, merge, type Lines, type Merged } from './merge.ts'
import { lineKeyOf } from './vary.ts'
import { maskedLines, shapeOf, type PinnedLine, type TextVersion, type Version } from './version.ts'

type Text = Omit<TextVersion, 'variant'>

export type Standing =
  | { state: 'same' }
  /** With `merged`, it keeps edits of its own, and these are its new lines as they are compared. */
  | { state: 'behind'; merged?: Lines; names?: Text[] }
  /** With `wentBack`, it had the target's version, and returned to an older one. */
  | { state: 'forked'; wentBack?: true; clashes?: Merged['clashes'] }

/** The lines of some versions, as they are compared with each other. */
export function linesOf(item: Item, versions: readonly Text[], names: readonly Text[] = versions): string[][] {
  const keyOf = lineKeyOf(item, names)
  return versions.map(version => maskedLines(version).map(keyOf))
}

/** Gives one name to all versions of an item that differ only in their pins, and in what may vary. */
export function shaper(item: Item): (version: Version) => string {
  const known = new Map<string, string>()
  const models = new Map<string, TextVersion[]>()
  return version => {
    const { text, name } = version
    if (!item.vary?.length || text === undefined) return known.get(`${shapeOf(version)} ${name}`) ?? shapeOf(version)
    return getOrInsert(known, `${shapeOf(version)} ${name}`, () => {
      const own = { ...version, text }
      const alike = getOrInsert(models, `${text.split('\n').length} ${modeOf(version.variant)}`, () => [])
      const model = alike.find(other => isAlike(item, own, other))
      if (!model) alike.push(own)
      return shapeOf(model ?? own)
    })
  }
}

function isAlike(item: Item, a: Text, b: Text): boolean {
  const [first, second] = linesOf(item, [a, b])
  return isSame(first!, second!)
}

function modeOf(variant: string): string {
  return variant.replace(/^\w+/, '')
}

export function standingOf(repo: string, copy: Version, item: Item, target: ContentTarget): Standing {
  if (copy.variant === target.variant) return { state: 'same' }
  const { bases = [] } = target
  const [own, source] = [copy, target].map(side => (side.text === undefined ? undefined : { ...side, text: side.text }))
  const reached = target.reached?.find(([name]) => name === repo)?.[1]
  /** With no source, pins are judged as pins. */
  const isCurrent = (): boolean =>
    modeOf(copy.variant) === modeOf(target.variant!) && !(target.named && lagsInPins(copy, target))

  if (shapeOf(copy) === (target.shape ?? target.variant) || (own && source && isAlike(item, own, source)))
    return { state: isCurrent() ? 'same' : 'behind' }
  if (item.merge && own && source) {
    const names = [own, source, ...bases]
    const [lines = [], ...sources] = linesOf(item, names)
    const base = baseOf([lines], sources, reached)
    if (base !== undefined) {
      const { lines: merged, clashes } = merge(lines, sources[base]!, sources[0]!)
      if (clashes.length > 0) return { state: 'forked', clashes: clashes.map(clash => asWritten(clash, item, names)) }
      return isSame(merged, lines) && isCurrent() ? { state: 'same' } : { state: 'behind', merged, names }
    }
  }
  const isOld =
    [copy.variant, shapeOf(copy)].some(name => target.older.includes(name)) ||
    bases.some(base => own && isAlike(item, own, base))
  if (!isOld) return { state: 'forked' }
  return reached === 0 ? { state: 'forked', wentBack: true } : { state: 'behind' }
}

function asWritten(
  { line, own, source }: Merged['clashes'][number],
  item: Item,
  names: Text[],
): Merged['clashes'][number] {
  const [ownLines, sourceLines] = names.map(({ text }) => text.split('\n'))
  const [keys] = linesOf(item, [names[1]!], names)
  return {
    line,
    own: ownLines!.slice(line - 1, line - 1 + own.length),
    source: source.map(key => sourceLines![keys!.indexOf(key)]!),
  }
}

function lagsInPins({ pinned = [] }: Version, target: ContentTarget): boolean {
  const offered = groupBy(target.pinned ?? [], ({ masked }) => masked)
  return pinned.some(own => takesPins(own, offered.get(own.masked)?.shift(), target))
}

/** A copy's pins follow the target's, but never downwards, unless a policy names their value. */
export function takesPins(
  own: PinnedLine | undefined,
  offered: PinnedLine | undefined,
  { lowers }: ContentTarget,
): boolean {
  if (!own || !offered || own.hidden === offered.hidden) return false
  return !own.versions.some(([subject, version], index) => {
    const [held, wanted] = [version, offered.versions[index]?.[1] ?? ''].map(text => constraintFor(subject, text))
    return held && wanted && trails(wanted, held) && !lowers?.includes(subject)
  })
}
