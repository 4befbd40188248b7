// Finds and orders the version in a tag, however its project spells it.
import { compareText, memoize } from '@fleet-drift/core'
import { compareNumbers, type Version } from './versioning.ts'

/** A version and how a tag spells it: `prefix + numbers.join(separator) + suffix`. */
export interface Spelled {
  version: Version
  prefix: string
  separator: string
}

const MAX_LENGTH = 256
// In order of certainty: dotted numbers that start a word, dotted numbers after a letter, a number that starts a word.
const STARTS = [/(?<![a-z\d.])(v?)\d+[._]\d/i, /(?<=[a-z])()\d+\.\d/i, /(?<![a-z\d])(v?)\d/i, /(?<=^[a-z]{1,2})()\d+$/i]

const PRERELEASE =
  /^[-._]?(?:(?:alpha|beta|rc|pre|preview|dev|canary|next|nightly|snapshot|experimental|insiders?|unstable|milestone|ea)(?![a-z])|[ab]\d)/i
/** The word that names a build, as in `33.0.0-jre` or `1.28.3+k3s1`. A word for a revision, such as `-patch2`, names none. */
const BUILD = /^[-+](?!(?:post|rev|patch|hotfix|fix|build)(?![a-z]))([a-z](?:\d?[a-z])+)/i
const SHORT_COMMIT = /^g?(?=\d*[a-f])[\da-f]{7,40}$/

/** Reads tags such as `v1.2.3`, `REL_17_9`, `go1.22` and `release-78-1`. A commit is no version. */
export const readTag: (tag: string) => Spelled | undefined = memoize(findVersion)

function findVersion(tag: string): Spelled | undefined {
  if (tag.length > MAX_LENGTH || SHORT_COMMIT.test(tag)) return undefined
  let start = /^v?\d+(?:\.|$)/i.test(tag) ? tag.search(/\d/) : -1
  for (const pattern of start < 0 ? STARTS : []) {
    const match = pattern.exec(tag)
    if (match && start < 0) start = match.index + match[1]!.length
  }
  if (start < 0) return undefined
  const [, digits, separator = '.', rest] = /^(\d+(?:([._-])\d+(?:\2\d+)*)?)(.*)$/s.exec(tag.slice(start))!
  const parts = digits!.split(separator)
  const suffix = rest!.replace(/\+.*/s, '')
  const isNamedPrerelease = PRERELEASE.test(suffix)
  const build =
    isNamedPrerelease || SHORT_COMMIT.test(rest!.slice(1)) ? undefined : BUILD.exec(rest!)?.[1]!.toLowerCase()
  const isSemverPrerelease = parts.length === 3 && separator === '.' && suffix.startsWith('-') && build === undefined
  const prerelease = isNamedPrerelease || isSemverPrerelease
  const version = { text: parts.join('.') + rest, numbers: parts.map(Number), suffix, prerelease, build }
  return { version, prefix: tag.slice(0, start), separator }
}

export function tagVersion(tag: string): Version | undefined {
  return readTag(tag)?.version
}

/** Writes a version the way that `model` is written. */
export function spellLike({ prefix, separator }: Spelled, version: Version): string {
  return prefix + version.text.replace(/^\d+(?:\.\d+)*/, digits => digits.replaceAll('.', separator))
}

/** Semver's order where that applies, and natural order beyond it. Missing numbers are zeros. */
export function compareTags(a: Version, b: Version): number {
  return compareNumbers(a, b) || Number(b.prerelease) - Number(a.prerelease) || compareSuffixes(a.suffix, b.suffix)
}

/** `0.0.0-a0f1f21` names a commit. Its digits order nothing. */
export function isPseudoVersion({ suffix }: Version): boolean {
  return /[-.]g?(?=\d*[a-f])[\da-f]{7,40}$/.test(suffix)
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
