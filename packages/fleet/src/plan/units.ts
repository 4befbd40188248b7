import { createHash } from 'node:crypto'
import { compareText, groupBy, isWithin, kindOf, mayStay, thingOf, type Finding, type Reason } from '@fleet-drift/core'
import type { CanonicalContent } from '../content/canonical.ts'
import { itemOf } from '../content/item.ts'
import { leaders } from '../leaders.ts'
import type { Drift, Part } from '../target.ts'
import { familyPairs, withFamily } from './families.ts'

/** The findings that end together or not at all: one subject's, one family's, or those of one `files` entry. */
export interface Unit {
  /** What its branch is named after. It stays the same while the set of files that differ changes. */
  key: string
  /** For a family: the keys of its other subjects. */
  partKeys: string[]
  thing: string
  parts: Part[]
  /** The objections to it as a whole, once it has been tried. */
  reasons?: Reason[]
}

export const GROUP_BRANCH = 'chore/sync-fleet'
const MAX_SLUG = 100

/** @param named Whether `--subject` names a subject, which brings its warnings along. */
export function unitsOf(
  drifts: readonly Drift[],
  own: readonly Finding[],
  canonical: CanonicalContent,
  named: (subject: string) => boolean,
): Unit[] {
  const mendable = drifts.filter(({ finding }) => finding.rule === 'fleet/behind' || finding.rule === 'fleet/missing')
  const carried = [...groupBy(mendable, ({ finding }) => finding.subject)].flatMap(([subject, group]) => {
    if (!named(subject) && group.every(({ finding }) => finding.severity !== 'error')) return []
    // If all of them stay, the change is skipped, and says why.
    const moving = group.filter(part => !stays(part))
    return moving.some(({ finding }) => named(subject) || finding.severity === 'error') ? moving : group
  })
  // The fleet's value ends a repo's own mismatch too. Otherwise that gets a branch of its own, as its value is lower.
  const moved = new Set(carried.filter(({ finding }) => finding.fixable).map(({ finding }) => finding.subject))
  const fixes = unitsOfOwn(own.filter(({ subject }) => !moved.has(subject)))
  return [...grouped(carried, subject => keyOf(subject, canonical)), ...fixes].sort((a, b) => compareText(a.key, b.key))
}

/** For the findings inside one repo. */
export function unitsOfOwn(findings: readonly Finding[]): Unit[] {
  return grouped(
    findings.map(finding => ({ finding })),
    fixKeyOf,
  )
}

function stays({ finding }: Part): boolean {
  return !finding.fixable && mayStay(finding.reasons)
}

/** One unit for each key, and one for all the keys of a family. */
function grouped(found: readonly Part[], keyFor: (subject: string) => string): Unit[] {
  const parts = withFamily(found)
  const leaderOf = leaders(familyPairs(found.map(({ finding }) => finding)))
  return [...groupBy(parts, ({ finding }) => keyFor(leaderOf(finding.subject)))].map(([key, own]) => {
    const subjects = [...new Set(own.map(({ finding }) => finding.subject))]
    const partKeys = [...new Set(subjects.map(keyFor))].filter(other => other !== key).sort()
    const thing =
      subjects.length === 1 || partKeys.length > 0
        ? thingOf(leaderOf(subjects[0]!))
        : filesOf(thingOf(key), subjects.map(thingOf).sort())
    return { key, partKeys, thing, parts: own }
  })
}

/** An entry may start with a file that this change leaves alone. */
function filesOf(entry: string, files: readonly string[]): string {
  return files.every(file => isWithin(file, entry)) ? entry : `${files[0]} and ${files.length - 1} more`
}

export function fixKeyOf(subject: string): string {
  return `fix ${subject}`
}

export function keyOf(subject: string, canonical: CanonicalContent): string {
  const entry = kindOf(subject) === 'file' ? itemOf({ subject }, canonical)?.entry : undefined
  return entry === undefined ? subject : `file:${entry.replace(/\/\*\*(?:\/\*)?$|\/$/, '')}`
}

/** @param others The other keys that the repo could ever sync. One that gives the same slug makes this one longer. */
export function branchOf(key: string, others: readonly string[]): string {
  const slugOf = (text: string): string =>
    text
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .replace(/^-|-$/g, '')
  const slug = slugOf(key)
  const isPlain = slug.length <= MAX_SLUG && !others.some(other => other !== key && slugOf(other) === slug)
  return `chore/sync-${isPlain ? slug : `${slug.slice(0, MAX_SLUG)}-${createHash('sha256').update(key).digest('hex').slice(0, 8)}`}`
}
