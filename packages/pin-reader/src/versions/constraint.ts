import { kindOf, memoize, type Pin, type StatedPin, type SubjectKind } from '@fleet-drift/core'
import { lowestOf, rangesMeet } from './range.ts'
import { compareRank, compareVersions, parseVersion, readTag, type Version } from './version.ts'

/** What a pin's text asks for. */
export interface Constraint {
  /**
   * - `exact`: one version.
   * - `line`: any version that starts with these numbers (`22`, `v4`, `3.11`).
   * - `range`: what a tool may be (`2.30+`, `^10`). It states a need, not a choice, so it never wins.
   * - `lowest`: a dependency's or an engine's range, which counts as its lowest version.
   */
  kind: 'exact' | 'line' | 'range' | 'lowest'
  /** The lowest version that it allows. */
  version: Version
  /** As an npm range. */
  range: string
  /** Versions are compared only within a family: `temurin-21` and `zulu-17`, or a date and `3.19`, have no order. */
  family: string
}

/** Undefined if the pin names no version: `lts/*`, `stable`, `*`, a bare commit. */
export function constraintOf(pin: StatedPin): Constraint | undefined {
  return pin.version && parseConstraint(kindOf(pin.subject), pin.range ?? pin.version.text)
}

const parserFor = memoize((kind: SubjectKind) => memoize((text: string) => parse(kind, text.trim())))

export function parseConstraint(kind: SubjectKind, text: string): Constraint | undefined {
  return parserFor(kind)(text)
}

function parse(kind: SubjectKind, text: string): Constraint | undefined {
  if (kind === 'cargo') return parse('dependency', text.replace(/^(?=\d[^*]*$)/, '^').replaceAll(',', ' '))
  if (kind === 'terraform' && /^[~=]/.test(text)) return parse(kind, asLine(text))
  const byLowest = kind === 'dependency' || kind === 'engine'
  if (byLowest || (kind === 'tool' && /^[\^~<>]|\|\||\s|\+$/.test(text))) {
    const range = text.replace(/^(v?[\d.]+)\+$/, '>=$1')
    const lowest = lowestOf(range)
    // `*` and `<2` have no floor to compare.
    if (lowest === undefined || (lowest === '0.0.0' && !/^[\^~=]?0/.test(range) && byLowest)) return undefined
    return { kind: byLowest ? 'lowest' : 'range', version: parseVersion(lowest)!, range, family: '' }
  }
  const tag = /^lts[/-]/.test(text)
    ? undefined
    : readTag(kind === 'upstream' ? text : text.replace(/(?:\.[x*]){1,2}$/, ''))
  if (!tag) return undefined
  const { version } = tag
  const calendar = version.numbers[0]! > 1900 ? 'calendar' : ''
  if (kind === 'upstream') return { kind: 'exact', version, range: version.text, family: calendar }
  // To Python, `==1.2` is one release.
  const floats = version.numbers.length < 3 && version.suffix === '' && (kind !== 'pypi' || text.endsWith('*'))
  const family = tag.prefix.replace(/^=|v$/i, '') + calendar
  return { kind: floats ? 'line' : 'exact', version, range: version.text, family }
}

/** Terraform's `~> 5.1` is any 5.x, and `= 5.1.0` is that release. */
function asLine(text: string): string {
  const digits = text.replace(/^[~>=\s]+/, '')
  return text[0] === '~' ? digits.replace(/\.\d+$/, '') : digits
}

/** Whether one version could satisfy both. */
export function agree(a: Constraint, b: Constraint): boolean {
  if (a === b) return true
  if (a.kind === 'range' || b.kind === 'range') return rangesMeet(a.range, b.range)
  if (a.kind !== 'line' && b.kind !== 'line') return compareVersions(a.version, b.version) === 0
  const shared = Math.min(...[a, b].filter(({ kind }) => kind === 'line').map(({ version }) => version.numbers.length))
  return Array.from({ length: shared }).every(
    (_, index) => (a.version.numbers[index] ?? 0) === (b.version.numbers[index] ?? 0),
  )
}

/** Whether one place says what another does, perhaps less precisely: `22` repeats `22.1.0`, and not the reverse. */
export function repeats(echo: Constraint | undefined, stated: Constraint | undefined): boolean {
  if (!echo || !stated || echo.kind === 'range' || stated.kind === 'range') return false
  return precision(echo) <= precision(stated) && agree(echo, stated)
}

/** Whether a pin must move up to meet the winner. A prerelease that is ahead of it need not. */
export function trails(constraint: Constraint, winner: Constraint): boolean {
  return compareVersions(constraint.version, winner.version) < 0 && !agree(constraint, winner)
}

/** Whether a range reaches past its first major, as `^3 || ^4` and `>=3` do. */
export function spansMajors({ range, version }: Constraint): boolean {
  const [major, minor = 0] = version.numbers
  return /[|>]| - /.test(range) && rangesMeet(range, major === 0 ? `>=0.${minor + 1}.0` : `>=${major! + 1}.0.0`)
}

/** The range that a step stays inside unless it is a major one. */
export function majorOf({ version: { numbers } }: Constraint): string {
  return `${numbers.slice(0, numbers[0] === 0 ? 2 : 1).join('.')}.x`
}

/** A library that allows several majors of a package, or any `2.x`, leaves the choice to its users. It is not behind. */
export function leavesOpen({ pin, constraint }: Versioned, winner: Constraint): boolean {
  const isOpen = (): boolean => spansMajors(constraint) || /^\d[\d.]*\.[x*]$/i.test(constraint.range)
  return kindOf(pin.subject) === 'dependency' && isOpen() && rangesMeet(constraint.range, winner.range)
}

/** A pin with the version that it asks for. */
export interface Versioned {
  pin: Pin
  constraint: Constraint
}

export function versioned(pins: readonly Pin[]): Versioned[] {
  const result: Versioned[] = []
  for (const pin of pins) {
    const constraint = constraintOf(pin)
    if (constraint) result.push({ pin, constraint })
  }
  return result
}

/** The items that may win: the product's before a side folder's, in each a person's before a generator's, and advisory ones last. */
export function contenders<T extends { pin: Pin }>(items: readonly T[], withAdvisory: boolean = false): T[] {
  const rankOf = ({ pin }: T): number =>
    Number(pin.reach === 'side') * 4 +
    Number(pin.owner === 'generator') * 2 +
    Number(pin.advisory === true && !withAdvisory)
  // What the product holds back cannot win, but a side folder does not lead it either.
  const isHeld = items.some(({ pin }) => pin.role === 'held' && pin.reach === 'product' && !pin.advisory && !pin.quiet)
  const able = items.filter(
    ({ pin }) => pin.role !== 'held' && !pin.follows && !pin.quiet && !(isHeld && pin.reach === 'side'),
  )
  const best = able.reduce((least, item) => Math.min(least, rankOf(item)), Infinity)
  return able.filter(item => rankOf(item) === best)
}

/** The items that hold the winning version, in their order. Of `v6` and `v6.0.0`, the more precise one wins. */
export function latest<T extends Versioned>(items: readonly T[], withAdvisory: boolean = false): T[] {
  let best: T[] = []
  for (const item of contenders(
    items.filter(({ constraint }) => constraint.kind !== 'range'),
    withAdvisory,
  )) {
    const order = best[0] ? compareConstraints(item.constraint, best[0].constraint) : 1
    if (order > 0) best = [item]
    else if (order === 0) best.push(item)
  }
  return best
}

function compareConstraints(a: Constraint, b: Constraint): number {
  return a === b ? 0 : compareRank(a.version, b.version) || precision(a) - precision(b)
}

export function precision({ kind, version }: Constraint): number {
  return kind === 'line' ? version.numbers.length : 3
}
