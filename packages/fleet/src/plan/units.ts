import { createHash } from 'node:crypto'
import { groupBy, kindOf, shortCommit, thingOf, type Repo, type Step } from '@fleet-drift/core'
import { parseVersion, together, type Move } from '@fleet-drift/pin-reader'
import type { CanonicalContent } from '../content/canonical.ts'
import { moveCopy } from '../content/edits.ts'
import { itemOf } from '../content/item.ts'
import { describePlace, type Drift } from '../target.ts'

/** The drifts that move together or not at all: one subject, or the files of one `files` entry. */
export interface Unit {
  /** What its branch is named after. It stays the same while the set of files that differ changes. */
  key: string
  thing: string
  drifts: Drift[]
}

export const GROUP_BRANCH = 'chore/sync-fleet'
const MAX_SLUG = 100

/** @param named Whether `--subject` names a subject, which brings its warnings along. */
export function unitsOf(
  drifts: readonly Drift[],
  canonical: CanonicalContent,
  named: (subject: string) => boolean,
): Unit[] {
  const mendable = drifts.filter(({ finding }) => finding.rule === 'fleet/behind' || finding.rule === 'fleet/missing')
  const carried = [...groupBy(mendable, ({ finding }) => finding.subject)].flatMap(([subject, group]) =>
    named(subject)
      ? group
      : group.some(({ finding }) => finding.severity === 'error')
        ? group.filter(({ soft }) => !soft)
        : [],
  )
  return [...groupBy(carried, ({ finding }) => keyOf(finding.subject, canonical))]
    .map(([key, group]) => ({
      key,
      thing: thingOf(group.length === 1 ? group[0]!.finding.subject : key),
      drifts: group,
    }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
}

export function keyOf(subject: string, canonical: CanonicalContent): string {
  const entry = kindOf(subject) === 'file' ? itemOf(subject, canonical)?.entry : undefined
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

/** All the edits that end some drifts, or why one of them cannot be made. */
export async function moveOf(repo: Repo, drifts: readonly Drift[], canonical: CanonicalContent): Promise<Move> {
  const moves = drifts.map(async ({ finding, target, refusal }): Promise<Move> => {
    const move =
      target.kind === 'content'
        ? await moveCopy(repo, itemOf(target.subject, canonical)!, target)
        : { edits: finding.edits, refusal }
    return move.edits ? { edits: move.edits } : { refusal: `${describePlace(finding)} cannot move: ${move.refusal}` }
  })
  return together(await Promise.all(moves))
}

/** One step for each target that the drifts move to. */
export function stepsOf(drifts: readonly Drift[], isPrivate: (repo: string) => boolean): Step[] {
  return [...groupBy(drifts, ({ target }) => target)].map(([target, group]) => {
    const shown = (value: string): string => (target.kind === 'commit' ? shortCommit(value) : value)
    const repo = target.from ?? (target.named ? undefined : target.source?.repo)
    return {
      subject: target.subject,
      from: [...new Set(group.map(({ finding }) => shown(finding.saw)))],
      to: shown(group[0]!.finding.wanted),
      why: target.why,
      source: repo === undefined ? undefined : { repo, private: isPrivate(repo) },
      major: group.some(({ major }) => major),
      named: target.named,
      expectedTag: expectedTagOf(group[0]!),
    }
  })
}

function expectedTagOf({ target, url }: Drift): Step['expectedTag'] {
  if (target.kind !== 'version' || url === undefined) return undefined
  const { version, tag, commit } = target.newValue
  const bare = parseVersion(version!)!.text
  const name = url
    .replace(/\/$|\.git$/g, '')
    .split(/[/:]/)
    .pop()!
  const spellings = [bare, bare.replaceAll('.', '_')].flatMap(digits =>
    ['v', '', `${name}-`, `${name}-v`, `${name}_`, 'REL_', 'release-'].map(prefix => prefix + digits),
  )
  // A label may leave out the `v` of its tag. An upstream's comment says nothing of how its tags are spelled.
  const tags =
    kindOf(target.subject) === 'action'
      ? [version!, ...(commit ? [`v${bare}`, bare] : [])]
      : [tag ?? version!, ...spellings]
  return { url, tags: [...new Set(tags)], commit }
}
