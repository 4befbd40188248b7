import { getOrInsert, groupBy, mapBounded, MODE, plurality, thingOf, type Finding, type Place } from '@fleet-drift/core'
import { policyFor, type FleetRepo, type FleetSettings, type Histories } from '../fleet.ts'
import { describePlace, type ContentTarget } from '../target.ts'
import type { Copy } from './copies.ts'
import { diffContents } from './diff.ts'
import type { HistoryQuery } from './history.ts'
import { itemOf, withMode, type Item } from './item.ts'

const REPOS_AT_ONCE = 8

interface FleetCopy {
  repo: FleetRepo
  copy: Copy & { variant: string }
}

/** All the copies of one item, by variant. */
interface ItemCopies {
  item: Item
  groups: FleetCopy[][]
}

interface Answers {
  pastOf(repo: FleetRepo, subject: string): string[]
  isComplete(repo: FleetRepo): boolean
  contents: Map<string, string>
}

export interface ContentDecision {
  targets: ContentTarget[]
  conflicts: Finding[]
  /** Variant → content, for diffs. */
  contents: Map<string, string>
}

/** With `exhaustive`, it also asks about what does not differ today, for a targets file that must stand on its own. */
export async function decideContent(
  repos: readonly FleetRepo[],
  settings: FleetSettings,
  histories: Histories,
  { wants, exhaustive }: { wants: (subject: string) => boolean; exhaustive: boolean },
): Promise<ContentDecision> {
  const held = repos.flatMap(repo =>
    repo.copies
      .filter(copy => copy.variant !== undefined && wants(copy.subject))
      .map(copy => ({ repo, copy }) as FleetCopy),
  )
  const byName = new Map(repos.map(repo => [repo.name, repo]))
  const items = [...groupBy(held, ({ copy }) => copy.subject)]
    .map(([subject, all]) => ({
      item: itemOf(subject, settings)!,
      groups: [...groupBy(all, ({ copy }) => copy.variant).values()],
    }))
    // With its source unread, nothing can be said of a copy. The run is incomplete anyway.
    .filter(({ item }) => item.from === undefined || byName.has(item.from))

  const queries = new Map<FleetRepo, HistoryQuery>()
  const ask = (repo: FleetRepo): HistoryQuery => getOrInsert(queries, repo, () => ({ pasts: [], contents: [] }))
  for (const { item, groups } of items) {
    const source = item.from === undefined ? undefined : byName.get(item.from)
    const differs = groups.length > 1 || (source !== undefined && !groups[0]!.some(({ repo }) => repo === source))
    const lacking = isRequired(item) && groups.flat().length < repos.length
    if (differs || lacking || exhaustive) for (const [first] of groups) ask(first!.repo).contents.push(item.subject)
    const asked = source ? [source] : differs ? groups.flat().map(({ repo }) => repo) : [groups[0]![0]!.repo]
    if (differs || exhaustive) for (const repo of asked) ask(repo).pasts.push(item.subject)
  }
  const answers = await answersTo(queries, histories)

  const decided: ContentDecision = { targets: [], conflicts: [], contents: answers.contents }
  for (const itemCopies of items) {
    const { item } = itemCopies
    const result =
      item.from === undefined ? byHistory(itemCopies, answers) : bySource(itemCopies, byName.get(item.from)!, answers)
    const severity = policyFor(item.subject, settings)?.severity
    if (Array.isArray(result))
      decided.conflicts.push(...result.map(finding => ({ ...finding, severity: severity ?? finding.severity })))
    else decided.targets.push({ ...result, severity })
  }
  return decided
}

async function answersTo(queries: Map<FleetRepo, HistoryQuery>, histories: Histories): Promise<Answers> {
  const replies = await mapBounded([...queries], REPOS_AT_ONCE, async ([repo, query]) => ({
    repo,
    reply: await histories.contentHistory(repo, query),
  }))
  const pasts = new Map(replies.map(({ repo, reply }) => [repo, new Map(reply?.pasts)]))
  const complete = new Set(replies.filter(({ reply }) => reply?.complete).map(({ repo }) => repo))
  return {
    pastOf: (repo, subject) => pasts.get(repo)?.get(subject) ?? [],
    isComplete: repo => complete.has(repo),
    contents: new Map(replies.flatMap(({ reply }) => reply?.contents ?? [])),
  }
}

/** A `FLEET-CANONICAL` block is compared only among the repos that have one. */
function isRequired({ kind, markers }: Item): boolean {
  return kind !== 'block' || markers !== undefined
}

function placeOf({ repo, copy }: FleetCopy): Place {
  return { repo: repo.name, file: copy.file, line: copy.line }
}

function targetOf(
  item: Item,
  winner: FleetCopy | undefined,
  older: string[],
  answers: Answers,
): Omit<ContentTarget, 'why' | 'named' | 'certain'> {
  const variant = winner?.copy.variant
  // A copy that differs from a known one only in its executable bit holds no work that could be lost.
  const known = [...older, ...(variant === undefined ? [] : [variant])]
  const spellings = known.flatMap(other =>
    item.kind !== 'file' || other.endsWith('+link')
      ? other
      : [withMode(other, MODE.file), withMode(other, MODE.executable)],
  )
  return {
    kind: 'content',
    subject: item.subject,
    variant,
    mode: winner?.copy.mode,
    content: variant === undefined ? undefined : answers.contents.get(variant),
    older: [...new Set(spellings)].filter(other => other !== variant).sort(),
    required: winner !== undefined && isRequired(item),
    source: winner && placeOf(winner),
  }
}

function bySource({ item, groups }: ItemCopies, source: FleetRepo, answers: Answers): ContentTarget | Finding[] {
  const own = groups.flat().find(({ repo }) => repo === source)
  const past = answers.pastOf(source, item.subject)
  // What the source never had, or cannot be read there, is a repo's own.
  if (
    !own &&
    (past.length === 0 || item.kind !== 'file' || source.copies.some(({ subject }) => subject === item.subject))
  )
    return []
  const why = own ? 'the config names the repo that it comes from' : 'the repo that it comes from has deleted it'
  return {
    ...targetOf(item, own, past, answers),
    why,
    named: true,
    from: source.name,
    certain: answers.isComplete(source),
  }
}

function byHistory({ item, groups }: ItemCopies, answers: Answers): ContentTarget | Finding[] {
  const pasts = new Map(
    groups.map(group => [group, new Set(group.flatMap(({ repo }) => answers.pastOf(repo, item.subject)))]),
  )
  const replaced = (old: FleetCopy[], by: FleetCopy[]): boolean =>
    old !== by && pasts.get(by)!.has(old[0]!.copy.variant)
  const standing = groups.filter(group => !groups.some(other => replaced(group, other)))
  const winner = plurality(standing)
  const reverted = groups.filter(
    group =>
      groups.some(other => replaced(group, other) && replaced(other, group)) && !(winner && replaced(group, winner)),
  )
  const isComplete = (group: FleetCopy[]): boolean => group.some(({ repo }) => answers.isComplete(repo))
  if (reverted.length > 0 || standing.length === 0)
    return conflicts(item, groups, reverted.length > 1 ? reverted : groups, 'each has replaced the other', answers)
  if (!winner) {
    const cause = standing.every(isComplete)
      ? 'neither came from the other, and as many repos hold each'
      : 'history cannot tell which is newer, because it is shallow or absent'
    return conflicts(item, groups, standing, cause, answers)
  }
  const older = [...pasts.get(winner)!].filter(variant => !standing.some(group => group[0]!.copy.variant === variant))
  const superseded = groups.filter(group => !standing.includes(group)).map(group => group[0]!.copy.variant)
  const why =
    groups.length === 1
      ? 'the other repos have it'
      : standing.length === 1
        ? 'history shows that it replaced the other copies'
        : 'of the copies that nothing has replaced, most repos hold this one'
  return {
    ...targetOf(item, winner[0], [...older, ...superseded], answers),
    why,
    named: false,
    certain: standing.every(isComplete),
  }
}

function conflicts(
  item: Item,
  groups: FleetCopy[][],
  rivals: FleetCopy[][],
  cause: string,
  answers: Answers,
): Finding[] {
  return groups.flatMap(group => {
    const other = rivals.find(rival => rival !== group)![0]!
    const diff = diffContents(
      item,
      answers.contents.get(group[0]!.copy.variant),
      answers.contents.get(other.copy.variant),
    )
    const reason = rivals.includes(group) ? cause : 'this copy is outdated, but its successors are in conflict'
    return group.map((held): Finding => ({
      rule: 'fleet/conflict',
      severity: 'error',
      ...placeOf(held),
      subject: item.subject,
      saw: `variant ${held.copy.variant.slice(0, 8)}`,
      wanted: 'one variant in every repo',
      message: `The ${item.kind} ${thingOf(item.subject)} differs between ${describePlace(placeOf(held))} and ${describePlace(placeOf(other))}; ${reason}.`,
      fix: 'Copy the right one to the other repos, or name its repo with `from` in the config.',
      fixable: false,
      related: [placeOf(other)],
      diff,
    }))
  })
}
