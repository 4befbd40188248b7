import { memoize } from '@fleet-drift/core'
import Range from 'semver/classes/range.js'
import minVersion from 'semver/ranges/min-version.js'

// The library's time grows faster than a range's length.
const MAX_LENGTH = 256
// Nearly every range in a manifest. The library is slow to build its first.
const SIMPLE = /^(?:\^|~|>=|=)?(\d+\.\d+\.\d+(?:-[\w.-]+)?)$/
const OPTIONS = { loose: true, includePrerelease: true }

/** The library keeps only its last thousand, and a fleet has far more. */
const parsed = memoize((range: string): Range | undefined => {
  try {
    return range.length <= MAX_LENGTH ? new Range(range, OPTIONS) : undefined
  } catch {
    return undefined
  }
})

const meets = memoize((a: Range) => memoize((b: Range) => a.intersects(b, OPTIONS)))

/** The lowest version of an npm range; undefined for anything else, such as a dist-tag or a URL. */
export function lowestOf(range: string): string | undefined {
  const simple = SIMPLE.exec(range)
  if (simple) return simple[1]
  return isRange(range) ? minVersion(range, { loose: true })?.version : undefined
}

export function isRange(range: string): boolean {
  return parsed(range) !== undefined
}

/**
 * Whether some version fits both. A prerelease fits a range that its numbers lie in. A range that cannot be parsed is
 * met by nothing.
 */
export function rangesMeet(a: string, b: string): boolean {
  const [first, second] = [parsed(a), parsed(b)]
  return first !== undefined && second !== undefined && meets(first)(second)
}

/** Whether it is certain that no version fits both. Use this, and not `!rangesMeet`, to report a fault. */
export function rangesClash(a: string, b: string): boolean {
  return isRange(a) && isRange(b) && !rangesMeet(a, b)
}
