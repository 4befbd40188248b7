import { isCommit, memoize } from '@fleet-drift/core'
import type { StatedPin } from '../pin.ts'

/** A version, apart from how one file spells it. */
export interface Version {
  /** With dots and no prefix: `8.19.0` for the tag `curl-8_19_0`. */
  text: string
  numbers: number[]
  /** What follows the numbers, without build metadata: `-rc.5`, or the `w` of `1.1.1w`. */
  suffix: string
  /** A prerelease never wins against a stable version. */
  prerelease: boolean
  /** Names one build of a release, as `jre` in `33.0.0-jre` does. An edit never changes it. */
  build?: string
}

/** What a pin's text asks for. */
export interface Requirement {
  /**
   * - `exact`: one version.
   * - `line`: any version that starts with these numbers (`22`, `v4`, `3.11`).
   * - `range`: what a tool may be (`2.30+`, `^10`). It states a need, not a choice, so it never wins.
   * - `lowest`: a package's or an engine's range, which counts as its lowest version.
   */
  kind: 'exact' | 'line' | 'range' | 'lowest'
  /** The lowest version that it allows. */
  version: Version
  /** All that it allows, in the syntax of its versioning's `allows`. */
  range: string
  /** Versions are compared only within a family: `temurin-21` and `zulu-17`, or a date and `3.19`, have no order. */
  family: string
  /** It leaves the choice to the package's users, as `^3 || ^4` does, and so is not behind a version that it allows. */
  isOpen?: boolean
}

/** How one ecosystem writes and orders versions. */
export interface Versioning {
  /** Undefined for a text that names no version, such as `stable` or `*`. */
  parse(text: string): Requirement | undefined
  /** Below zero if `a` is the earlier one. */
  compare(a: Version, b: Version): number
  /** Whether the step may break its users. */
  isMajorStep(from: Version, to: Version): boolean
  /** False for a range that cannot be parsed. */
  allows(range: string, version: Version): boolean
  /** Whether some version fits two ranges. Without it, each is asked about the other's lowest version. */
  overlaps?(a: string, b: string): boolean
  /** Writes `wanted` in the style of `text`: the same operator, prefix and precision. Undefined if that takes a guess. */
  respell(text: string, wanted: Requirement): string | undefined
}

/** A requirement that knows how to compare itself. It is never stored. */
export interface Constraint extends Requirement {
  versioning: Versioning
}

const parserOf = memoize((versioning: Versioning) =>
  memoize((text: string): Constraint | undefined => {
    const requirement = versioning.parse(text.trim())
    return requirement && { ...requirement, versioning }
  }),
)

/** Parses each text once. */
export function constraintIn(versioning: Versioning, text: string | undefined): Constraint | undefined {
  return text === undefined ? undefined : parserOf(versioning)(text)
}

/** A label that is only the start of the pin's own commit names no version, even if it is all digits. */
export function constraintOfPin(versioning: Versioning, pin: StatedPin): Constraint | undefined {
  const text = pin.range ?? pin.version?.text
  const commit = pin.gitlink ?? pin.commit?.text
  return text === undefined || (commit?.startsWith(text) && isCommit(text)) ? undefined : constraintIn(versioning, text)
}

/** Missing numbers count as zeros. */
export function compareNumbers(a: Version, b: Version): number {
  for (let index = 0; index < Math.max(a.numbers.length, b.numbers.length); index++) {
    const difference = (a.numbers[index] ?? 0) - (b.numbers[index] ?? 0)
    if (difference) return difference
  }
  return 0
}

/** Semver's rule, by which `0.1` to `0.2` is a major step too. */
export function changesMajor(from: Version, to: Version): boolean {
  return from.numbers[0] !== to.numbers[0] || (to.numbers[0] === 0 && from.numbers[1] !== to.numbers[1])
}

/** The versions that are no major step away, as `3.x` or `0.2.x`. */
export function majorOf({ numbers }: Version): string {
  return `${numbers.slice(0, numbers[0] === 0 ? 2 : 1).join('.')}.x`
}

/** Like `allows`, but a line such as `3.x` is understood in every ecosystem. */
export function isInRange(versioning: Versioning, range: string, version: Version): boolean {
  if (!/^(?:\d+\.)+x$/.test(range)) return versioning.allows(range, version)
  const line = range.split('.').slice(0, -1).map(Number)
  return line.every((number, index) => number === (version.numbers[index] ?? number))
}
