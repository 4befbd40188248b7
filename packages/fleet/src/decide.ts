import { compareText, groupBy, mapBounded, type Finding } from '@fleet-drift/core'
import { constraintFor } from '@fleet-drift/ecosystems'
import { Usage } from '@fleet-drift/judge'
import { decideContent } from './content/decide.ts'
import { workflowsOfMost } from './content/workflows.ts'
import { homeOf, isHome, policyFor, type FleetRepo, type FleetSettings, type Histories } from './fleet.ts'
import {
  commitPinsOf,
  commitsOf,
  decideCommits,
  readAncestry,
  type CommitDecision,
  type CommitPins,
} from './pins/by-ancestry.ts'
import { candidatesOf } from './pins/candidates.ts'
import { releaseConflicts } from './pins/conflicts.ts'
import { withDeclared } from './pins/declared.ts'
import { decideVersions, type DecideOptions } from './pins/decide-versions.ts'
import type { Target, VersionTarget } from './target.ts'

const HISTORIES_AT_ONCE = 4

/** Who wins, for every subject of a fleet. */
export interface Decision {
  targets: Target[]
  /** The places for which no winner can be named. */
  conflicts: Finding[]
  /** What the copies of canonical content hold, where they differ. */
  contents: Map<string, string>
  /** The workflows that most of the fleet shares. */
  commonWorkflows?: string[]
}

/** The same repos give the same decision, in whatever order they come. */
export async function decideTargets(
  unsorted: readonly FleetRepo[],
  settings: FleetSettings,
  histories: Histories,
  options: DecideOptions = {},
): Promise<Decision> {
  const { wants = () => true, exhaustive = false, isPlanned } = options
  const plans = isPlanned !== undefined
  const repos = unsorted.toSorted((a, b) => compareText(a.name, b.name))
  const names = new Set(repos.map(({ name }) => name))
  // If the canonical repo could not be read, the latest must not win in its place.
  const isDecidable = (from: string | undefined): boolean => from === undefined || names.has(from)
  const usage = new Usage()
  const candidates = new Map(
    [...candidatesOf(repos, settings, usage)].filter(([subject]) => isDecidable(policyFor(subject, settings)?.from)),
  )
  const wanted = [...candidates].filter(([subject]) => wants(subject))
  const conflicts = wanted.map(([, fleetPins]) => releaseConflicts(fleetPins))
  const sets = wanted.flatMap(([subject, fleetPins]) => commitPinsOf(subject, fleetPins, policyFor(subject, settings)))
  const [targets, byAncestry, content] = await Promise.all([
    decideVersions(candidates, repos, settings, histories, options),
    decideByAncestry(sets, repos, histories),
    decideContent(repos, settings, histories, { wants, exhaustive, plans }),
  ])
  const ofPins = [
    ...targets.map(target => withPrecedents(target, usage)),
    ...byAncestry.flatMap(decided => decided.targets),
  ]
  const isNeeded = (target: Target): boolean => exhaustive || (plans && wants(target.subject))
  const declared = await withDeclared(ofPins, isNeeded, candidates, repos, histories)
  return {
    targets: [...declared, ...content.targets],
    conflicts: [...conflicts.flat(), ...byAncestry.flatMap(decided => decided.conflicts), ...content.conflicts],
    contents: content.contents,
    commonWorkflows: workflowsOfMost(repos),
  }
}

function withPrecedents(target: VersionTarget, usage: Usage): VersionTarget {
  const { subject, newValue } = target
  const wanted = constraintFor(subject, newValue.version)
  const precedents = wanted && usage.precedentsFor(subject, wanted)
  return precedents ? { ...target, newValue: { ...newValue, precedents } } : target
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
