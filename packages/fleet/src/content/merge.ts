// Three-way merges of a copy with its source, on lines from which pins and whatever may vary are masked.
import { diff3Merge } from 'node-diff3'

export type Lines = readonly string[]

export interface Merged {
  /** With the copy's side of each clash. */
  lines: string[]
  clashes: { line: number; own: string[]; source: string[] }[]
}

const MAX_WORDS = 2000

export function merge(own: Lines, base: Lines, source: Lines): Merged {
  const merged: Merged = { lines: [], clashes: [] }
  for (const { ok, conflict } of diff3Merge([...own], [...base], [...source])) {
    merged.lines.push(...(ok ?? conflict!.a))
    if (conflict && !isResolved(conflict.a, conflict.o, conflict.b))
      merged.clashes.push({ line: conflict.aIndex + 1, own: conflict.a, source: conflict.b })
  }
  return merged
}

/** Whether a person has joined the two sides already: word by word, the copy holds all that the source changed. */
function isResolved(...sides: [own: Lines, base: Lines, source: Lines]): boolean {
  const [own = [], base = [], source = []] = sides.map<string[]>(
    lines =>
      lines
        .map(line => `${line}\n`)
        .join('')
        .match(/\w+|[^]/g) ?? [],
  )
  if (own.length + base.length + source.length > MAX_WORDS) return false
  // Both added lines in one place.
  if (base.length === 0) return sides[2].every(line => sides[0].includes(line))
  const regions = diff3Merge(own, base, source)
  return (
    regions.every(({ ok }) => ok) &&
    isSame(
      regions.flatMap(({ ok }) => ok!),
      own,
    )
  )
}

export function isSame(a: Lines, b: Lines): boolean {
  return a.length === b.length && a.every((line, index) => line === b[index])
}

/**
 * The newest version of the source that a copy has taken in. Undefined if it resembles none.
 * @param copies What the copy has been, the newest first.
 * @param sources The same of the source.
 * @param reached Where an earlier answer got to.
 */
export function baseOf(copies: readonly Lines[], sources: readonly Lines[], reached?: number): number | undefined {
  let base = reached
  for (const copy of copies.toReversed()) {
    const exact = sources
      .slice(0, base === undefined ? undefined : base + 1)
      .findLastIndex(source => isSame(source, copy))
    base = exact >= 0 ? exact : caughtUp(copy, sources, base ?? nearest(copy, sources))
  }
  return base
}

function caughtUp(copy: Lines, sources: readonly Lines[], from: number | undefined): number | undefined {
  let base = from
  for (let next = (from ?? 0) - 1; next >= 0; next--) {
    // A merge with nothing to add says nothing: the source may have undone its change in between.
    if (isSame(sources[next]!, sources[base!]!) || distance(copy, sources[next]!) > distance(copy, sources[base!]!))
      continue
    const { lines, clashes } = merge(copy, sources[base!]!, sources[next]!)
    if (clashes.length === 0 && isSame(lines, copy)) base = next
  }
  return base
}

/** Of equally near ones, the oldest, so that a doubt shows as a clash. */
function nearest(copy: Lines, sources: readonly Lines[]): number | undefined {
  const distances = sources.map(source => distance(copy, source))
  const index = distances.lastIndexOf(Math.min(...distances))
  const own = new Set(copy)
  const written = sources[index]!.filter(line => line.trim() !== '')
  return written.filter(line => own.has(line)).length * 2 >= written.length ? index : undefined
}

/** How many lines only one of the two has. */
function distance(a: Lines, b: Lines): number {
  const counts = new Map<string, number>()
  for (const line of a) counts.set(line, (counts.get(line) ?? 0) + 1)
  for (const line of b) counts.set(line, (counts.get(line) ?? 0) - 1)
  return [...counts.values()].reduce((sum, count) => sum + Math.abs(count), 0)
}
