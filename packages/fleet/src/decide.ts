import { compareText, groupBy, kindOf, mapBounded, subjectFilter, type Finding } from '@fleet-drift/core'
import { decideContent } from './content/by-history.ts'
import { homeOf, isHome, policyFor, type FleetRepo, type FleetSettings, type Histories } from './fleet.ts'
import { lacksTags, withTags } from './pins/action-tags.ts'
import {
  commitPinsOf,
  commitsOf,
  decideCommits,
  readAncestry,
  type CommitDecision,
  type CommitPins,
} from './pins/by-ancestry.ts'
import { versionTargets } from './pins/by-version.ts'
import { candidatesOf } from './pins/candidates.ts'
import { releaseConflicts } from './pins/conflicts.ts'
import type { FleetPin } from './pins/fleet-pin.ts'
import type { Target, VersionTarget } from './target.ts'

const HISTORIES_AT_ONCE = 4

/** Who wins, for every subject of a fleet. */
export interface Decision {
  targets: Target[]
  /** The places for which no winner can be named. */
  conflicts: Finding[]
  /** Variant → canonical content, for diffs. */
  contents: Map<string, string>
}

export interface DecideOptions {
  /** Other subjects are not compared, and cost no question to history. */
  wants?: (subject: string) => boolean
  /** The targets must serve repos that are not here. */
  exhaustive?: boolean
  /** An action that is not in the fleet may be asked for its tags. */
  asksUpstream?: boolean
}

/** The same repos give the same decision, in whatever order they come. */
export async function decideTargets(
  unsorted: readonly FleetRepo[],
  settings: FleetSettings,
  histories: Histories,
  options: DecideOptions = {},
): Promise<Decision> {
  const { wants = () => true, exhaustive = false, asksUpstream = false } = options
  const repos = unsorted.toSorted((a, b) => compareText(a.name, b.name))
  const names = new Set(repos.map(({ name }) => name))
  const byVersion: [VersionTarget, FleetPin[]][] = []
  const conflicts: Finding[][] = []
  const sets: CommitPins[] = []
  for (const [subject, fleetPins] of candidatesOf(repos, settings)) {
    const policy = policyFor(subject, settings)
    // If the canonical repo could not be read, the latest must not win in its place.
    if (policy?.from !== undefined && !names.has(policy.from)) continue
    const family = settings.families?.filter(members => subjectFilter(members)!(subject)).flat()
    // A subject that was not asked for may move with one that was, as far as its policy lets it.
    if (!wants(subject) && !family?.length && !(policy && kindOf(subject) === 'dependency')) continue
    for (const target of versionTargets(subject, fleetPins, policy))
      byVersion.push([family?.length ? { ...target, family } : target, fleetPins])
    if (!wants(subject)) continue
    conflicts.push(releaseConflicts(fleetPins))
    sets.push(...commitPinsOf(subject, fleetPins, policy))
  }
  const complete = async ([target, fleetPins]: (typeof byVersion)[number]): Promise<VersionTarget> => {
    const { pin } = fleetPins[0]!
    if (pin.origin !== 'uses' || !(exhaustive || lacksTags(target, fleetPins))) return target
    const home = repos.find(repo => isHome(repo, homeOf(pin))) ?? (asksUpstream ? homeOf(pin) : undefined)
    const tags = home && (await histories.tags(home))
    return tags ? withTags(target, tags) : target
  }
  const [targets, byAncestry, content] = await Promise.all([
    mapBounded(byVersion, HISTORIES_AT_ONCE, complete),
    decideByAncestry(sets, repos, histories),
    decideContent(repos, settings, histories, { wants, exhaustive }),
  ])
  return {
    targets: [...targets, ...byAncestry.flatMap(decided => decided.targets), ...content.targets],
    conflicts: [...conflicts.flat(), ...byAncestry.flatMap(decided => decided.conflicts), ...content.conflicts],
    contents: content.contents,
  }
}

/** Each repo that commits point at is opened once, and only if they differ. */
async function decideByAncestry(
  sets: CommitPins[],
  repos: readonly FleetRepo[],
  histories: Histories,
): Promise<CommitDecision[]> {
  const isOpen = (commitPins: CommitPins): boolean => commitsOf(commitPins).length > 1
  const byHome = groupBy(sets.filter(isOpen), ({ fleetPins }) => JSON.stringify(homeOf(fleetPins[0]!.pin)))
  const decided = await mapBounded([...byHome.values()], HISTORIES_AT_ONCE, async group => {
    const home = homeOf(group[0]!.fleetPins[0]!.pin)
    const ancestry = await histories.withHistory(repos.find(repo => isHome(repo, home)) ?? home, history =>
      readAncestry(history, group),
    )
    return group.map((commitPins, index) => decideCommits(commitPins, ancestry?.[index]))
  })
  return [
    ...sets.filter(commitPins => !isOpen(commitPins)).map(commitPins => decideCommits(commitPins, undefined)),
    ...decided.flat(),
  ]
}
