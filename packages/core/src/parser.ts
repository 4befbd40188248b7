import { getOrInsert } from './collections.ts'
import { Unreadable } from './errors.ts'

/**
 * Text in, data out, or it throws `Unreadable`. Results are shared between rules and between repos, by the function's
 * identity and the blob's id: define a parser once at the top of a module, and never change what it returned.
 */
export type Parser<T> = (text: string) => T

const MAX_CACHED_CHARACTERS = 2_000_000

let results = new Map<Parser<unknown>, Map<string, unknown>>()
let characters = 0

export function cachedParse<T>(parser: Parser<T>, blob: string): T | undefined {
  return results.get(parser)?.get(blob) as T | undefined
}

export function parseText<T>(parser: Parser<T>, text: string, blob: string | undefined): T {
  refuseNonContent(text)
  const result = parser(text)
  if (blob !== undefined) {
    // Starting afresh bounds the memory, and the blobs that a fleet shares are back after one repo.
    if ((characters += text.length) > MAX_CACHED_CHARACTERS) [results, characters] = [new Map(), 0]
    getOrInsert(results, parser, () => new Map()).set(blob, result)
  }
  return result
}

/** Two things that git leaves in a file's place, whatever its format. */
export function refuseNonContent(text: string): void {
  if (text.startsWith('version https://git-lfs.github.com/spec/')) {
    throw new Unreadable(
      'it is a Git LFS pointer, not the content',
      0,
      'Store this file in git itself, not in Git LFS.',
    )
  }
  const marker = text.includes('<<<<<<<') && /^<{7}(?: |$)/m.exec(text)
  if (marker && /^>{7}(?: |$)/m.test(text.slice(marker.index))) {
    throw new Unreadable('it holds a merge conflict marker', marker.index, 'Resolve the merge conflict.')
  }
}
