import { groupBy, shortCommit, uniqueBy, type Finding, type History } from '@fleet-drift/core'
import { goalOf, isCommit, kindOf, latest, thingOf, type Versioned } from '@fleet-drift/pin-reader'
import { homeOf, isHome, type Policy } from '../member.ts'
import { describePlace, type CommitTarget } from '../target.ts'
import { actionFiles } from './action-files.ts'
import { conflictOn } from './conflicts.ts'
import { placeOf, policyOf, witnessesOf, type Stance } from './stance.ts'

/** The stances on one subject that only history can order. Each has a commit. */
export interface Contest {
  subject: string
  scope: string
  stances: Stance[]
  policy: Policy | undefined
}

/** What history said about a contest's commits. A commit that it lacks is in neither map. */
export interface Evidence {
  complete: boolean
  ancestors: Map<string, Set<string>>
  /** Equal for two commits that are the same to their users. */
  content: Map<string, string>
}

export interface Verdict {
  targets: CommitTarget[]
  conflicts: Finding[]
}

/** The pins with no version, and the latest version of each scheme, which they must be measured against. */
export function contestsOf(subject: string, stances: readonly Stance[], policy: Policy | undefined): Contest[] {
  const pinsCommit = policy?.pin !== undefined && isCommit(policy.pin)
  if (policy?.pin !== undefined && !pinsCommit) return []
  const committed = stances.filter(({ commit }) => commit)
  return [...groupBy(committed, ({ pin }) => pin.variant ?? '')].flatMap(([scope, group]) => {
    const bare = group.filter(({ demand }) => !demand)
    const ranked = group.filter((stance): stance is Stance & Versioned => stance.demand !== undefined)
    const schemes = [...groupBy(ranked, ({ demand }) => demand.family).values()]
    if (bare.length === 0 && !pinsCommit && (schemes.length < 2 || kindOf(subject) !== 'upstream')) return []
    const champions = schemes.flatMap(scheme => [
      ...latest(scheme),
      ...latest(scheme.filter(({ member }) => member.name === policy?.from)),
    ])
    return [{ subject, scope, policy, stances: pinsCommit ? group : [...new Set([...champions, ...bare])] }]
  })
}

export function commitsOf({ stances }: Contest): string[] {
  return [...new Set(stances.map(({ commit }) => commit!))].sort()
}

/** Asks one repo's history about all the contests that point at it. */
export async function gatherEvidence(history: History, contests: readonly Contest[]): Promise<Evidence[]> {
  const ancestors = await history.ancestors([...new Set(contests.flatMap(commitsOf))])
  const snapshots = new Map<string, ReturnType<History['snapshot']>>()
  const contentAt = async (commit: string, { pin }: Stance): Promise<string> => {
    if (pin.origin !== 'uses') return commit
    if (!snapshots.has(commit)) snapshots.set(commit, history.snapshot(commit))
    return actionFiles(await snapshots.get(commit)!, pin.path!)
  }
  const gather = async (contest: Contest): Promise<Evidence> => {
    const known = commitsOf(contest).filter(commit => ancestors.has(commit))
    const contents = known.map(async commit => [commit, await contentAt(commit, contest.stances.at(-1)!)] as const)
    return { complete: history.complete, ancestors, content: new Map(await Promise.all(contents)) }
  }
  return Promise.all(contests.map(gather))
}

export function decideContest(contest: Contest, evidence: Evidence | undefined): Verdict {
  const { stances, policy } = contest
  const commits = commitsOf(contest)
  const same = (a: string, b: string): boolean =>
    a === b || (evidence?.content.has(a) === true && evidence.content.get(a) === evidence.content.get(b))
  const won = (winner: string, contenders: string[], why: string, named: boolean): CommitTarget => {
    const holders = stances.filter(
      ({ commit, member }) => commit === winner && (!named || !policy?.from || member.name === policy.from),
    )
    const older = contenders.filter(commit => !same(commit, winner))
    const goal = holders[0] ? { ...goalOf(holders.flatMap(witnessesOf)), commit: winner } : { commit: winner }
    const { subject, scope } = contest
    const [source, from] = [holders[0] && placeOf(holders[0]), named ? policy?.from : undefined]
    return {
      kind: 'commit',
      subject,
      scope,
      goal,
      older,
      settled: commits.filter(commit => !older.includes(commit)),
      why,
      named,
      from,
      source,
      severity: policy?.severity,
    }
  }
  const tipsOf = (among: string[]): string[] =>
    among.filter(commit => !among.some(other => evidence?.ancestors.get(other)?.has(commit)))

  const stated = policy?.pin?.toLowerCase()
  if (stated)
    return {
      targets: [won(commits.find(commit => commit.startsWith(stated)) ?? stated, commits, 'a policy pins it', true)],
      conflicts: [],
    }
  const canonical = tipsOf(
    commits.filter(commit => stances.some(stance => stance.commit === commit && stance.member.name === policy?.from)),
  )
  if (canonical[0] && canonical.every(commit => same(commit, canonical[0]!))) {
    return { targets: [won(canonical[0], commits, 'a policy names the repo that it comes from', true)], conflicts: [] }
  }
  if (commits.length === 1)
    return { targets: [won(commits[0]!, commits, 'the whole fleet has it', false)], conflicts: [] }

  const known = commits.filter(commit => evidence?.content.has(commit))
  const unknown = commits.filter(commit => !known.includes(commit))
  const tips = tipsOf(known)
  const conflicts = unordered(contest, unknown, commits, evidence ? 'absent' : 'unreachable')
  if (tips.length === 0) return { targets: [], conflicts }
  // A side branch that changed nothing of the action, measured against a commit that the winner replaced, is no rival.
  const leads = (tip: string): boolean =>
    tips.every(
      other =>
        same(other, tip) ||
        known.some(
          old => evidence!.ancestors.get(tip)!.has(old) && evidence!.ancestors.get(other)!.has(old) && same(old, other),
        ),
    )
  const winner = tips.find(leads)
  if (winner)
    return { targets: [won(winner, known, 'it descends from the other commits in the fleet', false)], conflicts }
  const rivals = uniqueBy(tips, tip => evidence!.content.get(tip))
  return {
    targets: [],
    conflicts: [...conflicts, ...unordered(contest, known, rivals, evidence!.complete ? 'diverged' : 'shallow')],
  }
}

/** A finding for each holder of `commits`. Only commits that have truly diverged are an error. */
function unordered(
  contest: Contest,
  commits: string[],
  rivals: string[],
  cause: 'unreachable' | 'absent' | 'shallow' | 'diverged',
): Finding[] {
  const home = homeOf(contest.stances[0]!.pin)
  const [reason, fix] = {
    unreachable: [
      `the history of ${home.path} is out of reach`,
      `Add ${home.path} to the fleet, or set GH_TOKEN so that GitHub can be asked.`,
    ],
    absent: [
      `no branch or tag of ${home.path} has that commit`,
      `Check that the commit belongs to ${home.path}, and fetch all of that repo's branches.`,
    ],
    shallow: [
      `the clone of ${home.path} is shallow, so history cannot tell`,
      `Run \`git fetch --unshallow\` in ${home.path}, or give its URL.`,
    ],
    diverged: [
      'history names no winner, because the commits have diverged',
      'Choose one commit, and name it in a `pin` or `from` policy.',
    ],
  }[cause]
  const holderOf = new Map(contest.stances.toReversed().map(stance => [stance.commit!, stance]))
  return contest.stances
    .filter(stance => commits.includes(stance.commit!) && !isExempt(stance) && (!stance.demand || stance.upstream))
    .map(stance => {
      const other = holderOf.get(rivals.find(commit => commit !== stance.commit)!)!
      return conflictOn(stance, cause === 'diverged' ? (contest.policy?.severity ?? 'error') : 'warning', {
        saw: stance.commit!,
        wanted: other.commit!,
        message: `${thingOf(contest.subject)} is at ${shortCommit(stance.commit!)} in ${describePlace(placeOf(stance))} and at ${shortCommit(other.commit!)} in ${describePlace(placeOf(other))}; ${reason}.`,
        fix: fix!,
        related: [placeOf(other)],
      })
    })
}

/** A repo's pin of its own action is never behind, and neither is a `locked` row. */
export function isExempt(stance: Stance): boolean {
  return policyOf(stance) === 'locked' || (stance.pin.origin === 'uses' && isHome(stance.member, homeOf(stance.pin)))
}
