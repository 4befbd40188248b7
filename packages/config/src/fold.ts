import { groupBy } from '@fleet-drift/core'
import type { FilesEntry } from './write/starter.ts'

// A folder with exceptions also claims the files that are added to it later, so it must save this many times its length.
const WORTH_AN_EXCLUDE = 3

/** Few patterns that, among `paths`, match exactly the wanted ones. */
export function fold(paths: readonly string[], wanted: ReadonlySet<string>): FilesEntry[] {
  return foldFolder('', paths, path => wanted.has(path), true)
}

/** @param prefix The folder with its final slash, or nothing for the root. */
function foldFolder(
  prefix: string,
  paths: readonly string[],
  isWanted: (path: string) => boolean,
  mayExclude: boolean,
): FilesEntry[] {
  const count = paths.filter(isWanted).length
  if (count === 0) return []
  const children = groupBy(paths, path => path.slice(0, path.indexOf('/', prefix.length) + 1))
  const files = (children.get('') ?? []).filter(isWanted).map(literal)
  const whole = [`${literal(prefix)}**`]
  // A folder that holds only one other folder is left to that one, which claims less.
  const mayBeWhole = prefix !== '' && count > 1 && (children.size > 1 || children.has(''))
  if (mayBeWhole && count === paths.length) return [{ paths: whole }]

  // Files at the root have nothing to do with each other.
  const loose = prefix === '' ? files.map(file => [file]) : files.length > 0 ? [files] : []
  const apart = [
    ...loose.map(group => ({ paths: group })),
    ...[...children].flatMap(([child, under]) => (child === '' ? [] : foldFolder(child, under, isWanted, mayExclude))),
  ]
  if (!mayBeWhole || !mayExclude) return apart
  const exclude = patternsOf(foldFolder(prefix, paths, path => !isWanted(path), false))
  return (1 + exclude.length) * WORTH_AN_EXCLUDE <= patternsOf(apart).length ? [{ paths: whole, exclude }] : apart
}

function patternsOf(entries: FilesEntry[]): string[] {
  return entries.flatMap(({ paths, exclude = [] }) => [...paths, ...exclude])
}

function literal(path: string): string {
  return path.replace(/[\\*?[\]{}()!+@|]/g, '\\$&')
}
