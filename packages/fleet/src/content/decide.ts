import { getOrInsert, groupBy, mapBounded, uniqueBy, type Finding } from '@fleet-drift/core'
import { policyFor, type FleetRepo, type FleetSettings, type Histories } from '../fleet.ts'
import type { ContentTarget } from '../target.ts'
import { companionsFor, pathsWantedBy, type Wanted } from '../whole/companions.ts'
import { versionsWrittenFor } from '../whole/written-for.ts'
import { byHistory } from './by-history.ts'
import { bySource } from './by-source.ts'
import { textOf } from './diff.ts'
import { answersOf, type FleetCopy } from './fleet-copy.ts'
import type { HistoryQuery, PastVersion } from './history.ts'
import { contentKey, idOf, itemOf } from './item.ts'
import { shapeOf } from './version.ts'

const REPOS_AT_ONCE = 8
const MAX_LOG = 50

export interface ContentDecision {
  targets: ContentTarget[]
  conflicts: Finding[]
  /** What the copies hold, by `contentKey`. */
  contents: Map<string, string>
}

interface ContentOptions {
  wants: (subject: string) => boolean
  /** Also what does not differ today, for a targets file that must stand on its own. */
  exhaustive: boolean
  /** Also what a change needs to know, and what it may have to bring along. */
  plans: boolean
}

export async function decideContent(
  repos: readonly FleetRepo[],
  settings: FleetSettings,
  histories: Histories,
  { wants, exhaustive, plans }: ContentOptions,
): Promise<ContentDecision> {
  const held = repos.flatMap(repo =>
    repo.copies.filter(copy => copy.variant !== undefined).map(copy => ({ repo, copy }) as FleetCopy),
  )
  const byName = new Map(repos.map(repo => [repo.name, repo]))
  const mayBringAny = plans && held.some(({ copy }) => wants(copy.subject))
  const items = [...groupBy(held, ({ copy }) => idOf(copy)).values()]
    .map(copies => ({ item: itemOf(copies[0]!.copy, settings)!, copies }))
    // What has a source is decided in any run, since findings of every subject in its copies are the source's.
    // With that repo unread, nothing can be said of a copy. The run is incomplete anyway.
    .filter(({ item }) => (item.from === undefined ? mayBringAny || wants(item.subject) : byName.has(item.from)))

  const queries = new Map<FleetRepo, HistoryQuery>()
  const ask = (repo: FleetRepo): HistoryQuery =>
    getOrInsert(queries, repo, () => ({ pasts: [], contents: [], withReferences: plans || exhaustive }))
  for (const { item, copies } of items) {
    const source = item.from === undefined ? undefined : byName.get(item.from)
    const own = source && copies.find(({ repo }) => repo === source)
    const variants = uniqueBy(own ? [own, ...copies] : copies, ({ copy }) => copy.variant)
    const others = copies.filter(({ copy }) => shapeOf(copy) !== shapeOf(variants[0]!.copy))
    const differs = others.length > 0 || (source !== undefined && !own)
    const lacking = (item.create !== false || plans) && copies.length < repos.length
    if (differs || variants.length > 1 || lacking || exhaustive)
      for (const { repo } of variants) ask(repo).contents.push(item)
    const asked = source
      ? [source, ...(own ? others.map(({ repo }) => repo) : [])]
      : (differs ? copies : copies.slice(0, 1)).map(({ repo }) => repo)
    if (differs || exhaustive) for (const repo of asked) ask(repo).pasts.push(item)
  }
  const answers = answersOf(
    await mapBounded([...queries], REPOS_AT_ONCE, async ([repo, query]) => ({
      repo,
      reply: await histories.contentHistory(repo, query),
    })),
  )

  const decided: ContentDecision = { targets: [], conflicts: [], contents: new Map() }
  const wanted: Wanted[] = []
  for (const { item, copies } of items) {
    const result =
      item.from === undefined
        ? byHistory(item, copies, answers)
        : bySource(item, copies, byName.get(item.from)!, answers)
    const severity = policyFor(item.subject, settings)?.severity
    if (Array.isArray(result)) {
      decided.conflicts.push(...result.map(finding => ({ ...finding, severity: severity ?? finding.severity })))
      continue
    }
    const target = { ...result, severity, lowers: namedPins(result, settings) }
    const isCurrent = ({ copy }: FleetCopy): boolean => shapeOf(copy) === (target.shape ?? target.variant)
    if (target.references) {
      const holders = copies.filter(isCurrent).map(({ repo }) => repo)
      target.writtenFor = versionsWrittenFor(item.file, target.references, holders)
    }
    if (plans && target.source) {
      target.log = logOf(answers.pastOf(byName.get(target.source.repo)!, item))
      const olderTexts = copies.filter(one => !isCurrent(one)).map(one => textOf(item, answers.contentOf(one)) ?? '')
      // A repo that lacks it may be given it, and then needs all that it names.
      wanted.push(...pathsWantedBy(target, copies.length < repos.length ? undefined : olderTexts))
    }
    decided.targets.push(target)
  }
  decided.targets.push(...(await companionsFor(wanted, repos, settings, histories)))
  for (const one of held) {
    const content = answers.contentOf(one)
    // By its shape too, since a planned edit to a pin leaves the rest of the file as it was.
    for (const name of content === undefined ? [] : [one.copy.variant, shapeOf(one.copy)])
      getOrInsert(decided.contents, contentKey(one.copy, name), () => content!)
  }
  return decided
}

function logOf(past: readonly PastVersion[]): ContentTarget['log'] {
  return past.slice(0, MAX_LOG).flatMap(({ commit, variant, shape }) => (commit ? [{ ...commit, variant, shape }] : []))
}

function namedPins({ pinned = [] }: ContentTarget, settings: FleetSettings): string[] | undefined {
  const named = [...new Set(pinned.flatMap(({ versions }) => versions.map(([subject]) => subject)))].filter(subject => {
    const { from, pin } = policyFor(subject, settings) ?? {}
    return (from ?? pin) !== undefined
  })
  return named.length > 0 ? named : undefined
}
