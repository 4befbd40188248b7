// Semantic versions, which npm, Cargo, Go and Terraform all build on.
import { memoize } from '@fleet-drift/core'
import compare from 'semver/functions/compare.js'
import { lowestOf, rangesMeet } from './semver-range.ts'
import { changesMajor, compareNumbers, type Requirement, type Version, type Versioning } from './versioning.ts'

const SEMVER = /^v?((\d{1,15}(?:\.\d{1,15})*)(-[\da-z-]+(?:\.[\da-z-]+)*)?(?:\+[\w.-]+)?)$/i

/** Also takes a leading `v`, and fewer or more than three numbers. */
export const parseSemver: (text: string) => Version | undefined = memoize(readSemver)

function readSemver(text: string): Version | undefined {
  const match = text.length > 200 ? null : SEMVER.exec(text)
  if (!match) return undefined
  const suffix = match[3] ?? ''
  return { text: match[1]!, numbers: match[2]!.split('.').map(Number), suffix, prerelease: suffix !== '' }
}

export function compareSemver(a: Version, b: Version): number {
  const byNumbers = compareNumbers(a, b) || Number(b.prerelease) - Number(a.prerelease)
  if (byNumbers !== 0 || !a.prerelease || a.suffix === b.suffix) return byNumbers
  return compare(`0.0.0${semverSuffix(a)}`, `0.0.0${semverSuffix(b)}`, { loose: true })
}

/** A version of any spelling, as a semver range: `24.04` is `24.4`, and `3.13.0rc1` is `3.13.0-0`. */
export function asSemver(version: Version): string {
  const { numbers, prerelease } = version
  return prerelease
    ? [0, 1, 2].map(index => numbers[index] ?? 0).join('.') + semverSuffix(version)
    : numbers.slice(0, 3).join('.')
}

function semverSuffix({ suffix }: Version): string {
  return /^-[\da-z-]+(?:\.[\da-z-]+)*$/i.test(suffix) ? suffix : '-0'
}

/** Whether a range reaches past its first major, as `^3 || ^4` and `>=3` do. */
export function spansMajors({ range, version }: Pick<Requirement, 'range' | 'version'>): boolean {
  const [major, minor = 0] = version.numbers
  return /[|>]| - /.test(range) && rangesMeet(range, major === 0 ? `>=0.${minor + 1}.0` : `>=${major! + 1}.0.0`)
}

/** Ranges in the syntax of the `semver` package. A range counts as its lowest version. */
export const semverRanges: Versioning = {
  parse(text) {
    const range = text.replace(/^(v?[\d.]+)\+$/, '>=$1')
    const lowest = lowestOf(range)
    // `*` and `<2` have no floor to compare.
    if (lowest === undefined || (lowest === '0.0.0' && !/^[\^~=]?0/.test(range))) return undefined
    const version = parseSemver(lowest)
    return version && { kind: 'lowest', version, range, family: '' }
  },
  compare: compareSemver,
  isMajorStep: changesMajor,
  allows: (range, version) => rangesMeet(range, asSemver(version)),
  overlaps: rangesMeet,
  respell: (text, { version }) => respellRange(text, version),
}

/** Keeps the operator, and the precision where that still states the version. */
export function respellRange(text: string, version: Version): string | undefined {
  const match = /^((?:\^|~|>=|=)?\s*v?)(\d+(?:\.\d+){0,2})((?:\.[x*]){1,2}|-[\w.-]+)?(\+[\w.-]*)?$/.exec(text)
  if (!match) return undefined
  const [, operator, digits, tail = ''] = match
  const precision = digits!.split('.').length
  if (precision === 3) return operator + version.text
  const isStatedInShort = version.suffix === '' && version.numbers.slice(precision).every(number => number === 0)
  const wildcards = tail.startsWith('.') ? tail : ''
  if (isStatedInShort) return operator + version.numbers.slice(0, precision).join('.') + wildcards
  // `1.x` and `1.2` have no way to state a higher floor inside their line.
  return /[\^~>]/.test(operator!) ? operator + version.text : undefined
}
