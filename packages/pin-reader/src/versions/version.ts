import { compareText } from '@fleet-drift/core'

/** A version, apart from how one file spells it. */
export interface Version {
  /** With dots and no prefix: `8.19.0` for the tag `curl-8_19_0`. */
  text: string
  numbers: number[]
  /** What follows the numbers, without build metadata: `-rc.5`, or the `w` of `1.1.1w`. */
  suffix: string
  prerelease: boolean
}

/** A version and how a tag spells it: `prefix + numbers.join(separator) + suffix`. */
export interface Spelled {
  version: Version
  prefix: string
  separator: string
}

const MAX_LENGTH = 256
// In order of certainty: dotted numbers that start a word, dotted numbers after a letter, a number that starts a word.
const STARTS = [/(?<![a-z\d.])(v?)\d+[._]\d/i, /(?<=[a-z])()\d+\.\d/i, /(?<![a-z\d])(v?)\d/i, /(?<=^[a-z]{1,2})()\d+$/i]

/** Finds the version in a tag, however its project spells it: `v1.2.3`, `REL_17_9`, `go1.22`, `release-78-1`. */
export function readTag(tag: string): Spelled | undefined {
  if (tag.length > MAX_LENGTH) return undefined
  let start = /^v?\d+(?:\.|$)/i.test(tag) ? tag.search(/\d/) : -1
  for (const pattern of start < 0 ? STARTS : []) {
    const match = pattern.exec(tag)
    if (match && start < 0) start = match.index + match[1]!.length
  }
  if (start < 0) return undefined
  const [, digits, separator = '.', rest] = /^(\d+(?:([._-])\d+(?:\2\d+)*)?)(.*)$/s.exec(tag.slice(start))!
  const parts = digits!.split(separator)
  const suffix = rest!.replace(/\+.*/s, '')
  const prerelease =
    /^[-._]?(?:(?:alpha|beta|rc|pre|preview|dev|canary|next|nightly|snapshot)(?![a-z])|[ab]\d)/i.test(suffix) ||
    (parts.length === 3 && separator === '.' && suffix.startsWith('-'))
  const version = { text: parts.join('.') + rest, numbers: parts.map(Number), suffix, prerelease }
  return { version, prefix: tag.slice(0, start), separator }
}

export function parseVersion(tag: string): Version | undefined {
  return readTag(tag)?.version
}

/** Writes a version the way that `model` is written. */
export function spellLike({ prefix, separator }: Spelled, version: Version): string {
  return prefix + version.text.replace(/^\d+(?:\.\d+)*/, digits => digits.replaceAll('.', separator))
}

/** Semver's order where that applies, and natural order beyond it. Missing numbers are zeros. */
export function compareVersions(a: Version, b: Version): number {
  for (let index = 0; index < Math.max(a.numbers.length, b.numbers.length); index++) {
    const difference = (a.numbers[index] ?? 0) - (b.numbers[index] ?? 0)
    if (difference) return difference
  }
  return Number(b.prerelease) - Number(a.prerelease) || compareSuffixes(a.suffix, b.suffix)
}

/** The order in which versions win: a prerelease never beats a stable version. */
export function compareRank(a: Version, b: Version): number {
  return Number(b.prerelease) - Number(a.prerelease) || compareVersions(a, b)
}

/** `0.0.0-a0f1f21` names a commit. Its digits order nothing. */
export function isPseudoVersion({ suffix }: Version): boolean {
  return /[-.]g?(?=\d*[a-f])[\da-f]{7,40}$/.test(suffix)
}

/** Whether a step breaks compatibility by semver, where `0.1` to `0.2` does. */
export function isMajorStep(from: Version, to: Version): boolean {
  return from.numbers[0] !== to.numbers[0] || (to.numbers[0] === 0 && from.numbers[1] !== to.numbers[1])
}

function compareSuffixes(a: string, b: string): number {
  if (a === b) return 0
  const partsOf = (suffix: string): string[] => suffix.toLowerCase().match(/\d+|[a-z]+/g) ?? []
  const [left, right] = [partsOf(a), partsOf(b)]
  for (let index = 0; index < Math.min(left.length, right.length); index++) {
    const [x, y] = [left[index]!, right[index]!]
    const difference = /\d/.test(x) && /\d/.test(y) ? Number(x) - Number(y) : compareText(x, y)
    if (difference) return difference
  }
  return left.length - right.length
}
