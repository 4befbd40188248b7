import intersects from 'semver/ranges/intersects.js'
import minVersion from 'semver/ranges/min-version.js'
import validRange from 'semver/ranges/valid.js'

// The library's time grows faster than a range's length.
const MAX_LENGTH = 256
// Nearly every range in a manifest. The library is slow to build its first.
const SIMPLE = /^(?:\^|~|>=|=)?(\d+\.\d+\.\d+(?:-[\w.-]+)?)$/

/** The lowest version of an npm range; undefined for anything else, such as a dist-tag or a URL. */
export function lowestOf(range: string): string | undefined {
  const simple = SIMPLE.exec(range)
  if (simple) return simple[1]
  return isRange(range) ? minVersion(range, { loose: true })?.version : undefined
}

export function isRange(range: string): boolean {
  return range.length <= MAX_LENGTH && validRange(range, { loose: true }) !== null
}

/** Whether some version fits both. A prerelease fits a range that its numbers lie in. */
export function rangesMeet(a: string, b: string): boolean {
  return !isRange(a) || !isRange(b) || intersects(a, b, { loose: true, includePrerelease: true })
}
