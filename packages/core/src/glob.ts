import picomatch from 'picomatch'
import { getOrInsert } from './collections.ts'

export type Matcher = (path: string) => boolean

const compiled = new Map<string, Matcher>()

/** Matches a path that fits any of the globs. Dot files match, and a glob that names a folder matches all under it. */
export function pathMatcher(globs: readonly string[]): Matcher {
  const wanted = globs.filter(glob => !glob.startsWith('!')).flatMap(selfAndBelow)
  const unwanted = globs.filter(glob => glob.startsWith('!')).flatMap(glob => selfAndBelow(glob.slice(1)))
  return path => wanted.some(match => match(path)) && !unwanted.some(match => match(path))
}

/** Matches exactly what one glob matches. A wildcard matches a leading dot, unless `dot` is false. */
export function globMatcher(glob: string, { dot = true }: { dot?: boolean } = {}): Matcher {
  return getOrInsert(compiled, `${dot} ${glob}`, () => compile(glob, dot))
}

/** For names that are not paths, such as subjects and repos: `*` stands for any text, `/` included. */
export function matchesName(pattern: string, name: string): boolean {
  const [head, ...pieces] = pattern.toLowerCase().split('*')
  const text = name.toLowerCase()
  const tail = pieces.pop()
  if (tail === undefined) return head === text
  if (!text.startsWith(head!)) return false
  let at = head!.length
  for (const piece of pieces) {
    at = text.indexOf(piece, at)
    if (at < 0) return false
    at += piece.length
  }
  return text.length - tail.length >= at && text.endsWith(tail)
}

function selfAndBelow(glob: string): Matcher[] {
  const bare = glob.replace(/^\.?\//, '').replace(/\/$/, '')
  return bare === '' ? [] : [globMatcher(bare), globMatcher(`${bare}/**`)]
}

function compile(glob: string, dot: boolean): Matcher {
  if (!/[*?[{(\\]/.test(glob)) return path => path === glob
  const pattern = picomatch.makeRe(glob, { dot, nonegate: true })
  return path => path === glob || pattern.test(path)
}
