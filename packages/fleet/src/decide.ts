import { compareText, groupBy, mapBounded, type Finding } from '@fleet-drift/core'
import { decideContent } from './content/by-history.ts'
import { homeOf, isHome, policyFor, type Archive, type FleetSettings, type Member } from './member.ts'
import { ballotsOf } from './pins/ballots.ts'
import { commitsOf, contestsOf, decideContest, gatherEvidence, type Contest, type Verdict } from './pins/by-ancestry.ts'
import { versionTargets } from './pins/by-version.ts'
import { releaseConflicts } from './pins/conflicts.ts'
import type { Target } from './target.ts'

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
}

/** The same members give the same decision, in whatever order they come. */
export async function decide(
  unsorted: readonly Member[],
  settings: FleetSettings,
  archive: Archive,
  options: DecideOptions = {},
): Promise<Decision> {
  const { wants = () => true, exhaustive = false } = options
  const members = unsorted.toSorted((a, b) => compareText(a.name, b.name))
  const names = new Set(members.map(({ name }) => name))
  const targets: Target[] = []
  const conflicts: Finding[][] = []
  const contests: Contest[] = []
  for (const [subject, stances] of ballotsOf(members, settings)) {
    const policy = policyFor(subject, settings)
    // If the canonical repo could not be read, the latest must not win in its place.
    if (!wants(subject) || (policy?.from !== undefined && !names.has(policy.from))) continue
    targets.push(...versionTargets(subject, stances, policy))
    conflicts.push(releaseConflicts(stances))
    contests.push(...contestsOf(subject, stances, policy))
  }
  const [verdicts, content] = await Promise.all([
    decideContests(contests, members, archive),
    decideContent(members, settings, archive, { wants, exhaustive }),
  ])
  return {
    targets: [...targets, ...verdicts.flatMap(verdict => verdict.targets), ...content.targets],
    conflicts: [...conflicts.flat(), ...verdicts.flatMap(verdict => verdict.conflicts), ...content.conflicts],
    contents: content.contents,
  }
}

/** Each repo that commits point at is opened once, and only if they differ. */
async function decideContests(contests: Contest[], members: readonly Member[], archive: Archive): Promise<Verdict[]> {
  const isOpen = (contest: Contest): boolean => commitsOf(contest).length > 1
  const byHome = groupBy(contests.filter(isOpen), ({ stances }) => JSON.stringify(homeOf(stances[0]!.pin)))
  const decided = await mapBounded([...byHome.values()], HISTORIES_AT_ONCE, async group => {
    const home = homeOf(group[0]!.stances[0]!.pin)
    const evidence = await archive.withHistory(members.find(member => isHome(member, home)) ?? home, history =>
      gatherEvidence(history, group),
    )
    return group.map((contest, index) => decideContest(contest, evidence?.[index]))
  })
  return [
    ...contests.filter(contest => !isOpen(contest)).map(contest => decideContest(contest, undefined)),
    ...decided.flat(),
  ]
}
