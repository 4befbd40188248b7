import {
  groupBy,
  isCommit,
  kindOf,
  shortCommit,
  thingOf,
  uniqueBy,
  type Finding,
  type History,
} from '@fleet-drift/core'
import { newValueFrom } from '@fleet-drift/judge'
import { contenders, latest, type Versioned } from '@fleet-drift/pins'
import { homeOf, isHome, type Policy } from '../fleet.ts'
import { describePlace, type CommitTarget } from '../target.ts'
import { actionFiles } from './action-files.ts'
import { conflictOn } from './conflicts.ts'
import { declarationsOf, hostOf, placeOf, policyOf, type FleetPin } from './fleet-pin.ts'

/** The pins of one subject that only history can order. Each has a commit. */
export interface CommitPins {
  subject: string
  scope: string
  host: string | undefined
  fleetPins: FleetPin[]
  policy: Policy | undefined
}

/** What history said about some pins' commits. A commit that it lacks is in neither map. */
export interface Ancestry {
  complete: boolean
  ancestors: Map<string, Set<string>>
  /** Equal for two commits that are the same to their users. */
  content: Map<string, string>
}

export interface CommitDecision {
  targets: CommitTarget[]
  conflicts: Finding[]
}

/** The pins with no version, and the latest version of each scheme, which they must be measured against. */
export function commitPinsOf(
  subject: string,
  fleetPins: readonly FleetPin[],
  policy: Policy | undefined,
): CommitPins[] {
  const pinsCommit = policy?.pin !== undefined && isCommit(policy.pin)
  if (policy?.pin !== undefined && !pinsCommit) return []
  const committed = fleetPins.filter(({ commit }) => commit)
  return [...groupBy(committed, ({ pin }) => `${pin.variant} ${hostOf(pin)}`).values()].flatMap(group => {
    const [scope, host] = [group[0]!.pin.variant ?? '', hostOf(group[0]!.pin)]
    const bare = group.filter(({ constraint }) => !constraint)
    const ranked = group.filter((fleetPin): fleetPin is FleetPin & Versioned => fleetPin.constraint !== undefined)
    const schemes = [...groupBy(ranked, ({ constraint }) => constraint.family).values()]
    if (bare.length === 0 && !pinsCommit && (schemes.length < 2 || kindOf(subject) !== 'upstream')) return []
    const newest = schemes.flatMap(scheme => [
      ...latest(scheme),
      ...latest(scheme.filter(({ repo }) => repo.name === policy?.from)),
    ])
    return [{ subject, scope, host, policy, fleetPins: pinsCommit ? group : [...new Set([...newest, ...bare])] }]
  })
}

export function commitsOf({ fleetPins }: CommitPins): string[] {
  return [...new Set(fleetPins.map(({ commit }) => commit!))].sort()
}

/** Asks one repo's history about all the pins that point at it. */
export async function readAncestry(history: History, sets: readonly CommitPins[]): Promise<Ancestry[]> {
  const ancestors = await history.ancestors([...new Set(sets.flatMap(commitsOf))])
  const snapshots = new Map<string, ReturnType<History['snapshot']>>()
  const contentAt = async (commit: string, { pin }: FleetPin): Promise<string> => {
    if (pin.origin !== 'uses') return commit
    if (!snapshots.has(commit)) snapshots.set(commit, history.snapshot(commit))
    return actionFiles(await snapshots.get(commit)!, pin.path!)
  }
  const gather = async (commitPins: CommitPins): Promise<Ancestry> => {
    const known = commitsOf(commitPins).filter(commit => ancestors.has(commit))
    const contents = known.map(async commit => [commit, await contentAt(commit, commitPins.fleetPins.at(-1)!)] as const)
    return { complete: history.complete, ancestors, content: new Map(await Promise.all(contents)) }
  }
  return Promise.all(sets.map(gather))
}

export function decideCommits(commitPins: CommitPins, ancestry: Ancestry | undefined): CommitDecision {
  const { fleetPins, policy } = commitPins
  const commits = commitsOf(commitPins)
  const same = (a: string, b: string): boolean =>
    a === b || (ancestry?.content.has(a) === true && ancestry.content.get(a) === ancestry.content.get(b))
  const won = (winner: string, beaten: string[], why: string, named: boolean): CommitTarget => {
    const holders = fleetPins.filter(
      ({ commit, repo }) => commit === winner && (!named || !policy?.from || repo.name === policy.from),
    )
    const older = beaten.filter(commit => !same(commit, winner))
    const declarations = holders.flatMap(declarationsOf)
    const newValue = { ...(declarations.length > 0 && newValueFrom(declarations)), commit: winner }
    const { subject, scope, host } = commitPins
    const [source, from] = [holders[0] && placeOf(holders[0]), named ? policy?.from : undefined]
    return {
      kind: 'commit',
      subject,
      scope,
      host,
      newValue,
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
    among.filter(commit => !among.some(other => ancestry?.ancestors.get(other)?.has(commit)))

  const stated = policy?.pin?.toLowerCase()
  if (stated)
    return {
      targets: [won(commits.find(commit => commit.startsWith(stated)) ?? stated, commits, 'a policy pins it', true)],
      conflicts: [],
    }
  const canonical = tipsOf(
    commits.filter(commit =>
      fleetPins.some(fleetPin => fleetPin.commit === commit && fleetPin.repo.name === policy?.from),
    ),
  )
  if (canonical[0] && canonical.every(commit => same(commit, canonical[0]!))) {
    return { targets: [won(canonical[0], commits, 'a policy names the repo that it comes from', true)], conflicts: [] }
  }
  if (commits.length === 1)
    return { targets: [won(commits[0]!, commits, 'the whole fleet has it', false)], conflicts: [] }

  const known = commits.filter(commit => ancestry?.content.has(commit))
  const unknown = commits.filter(commit => !known.includes(commit))
  const mayWin = new Set(contenders(fleetPins).map(({ commit }) => commit))
  const tips = tipsOf(known.filter(commit => mayWin.has(commit)))
  const conflicts = unordered(commitPins, unknown, commits, ancestry ? 'absent' : 'unreachable')
  if (tips.length === 0) return { targets: [], conflicts }
  // A side branch that changed nothing of the action, measured against a commit that the winner replaced, is no rival.
  const leads = (tip: string): boolean =>
    tips.every(
      other =>
        same(other, tip) ||
        known.some(
          old => ancestry!.ancestors.get(tip)!.has(old) && ancestry!.ancestors.get(other)!.has(old) && same(old, other),
        ),
    )
  const winner = tips.find(leads)
  if (winner) {
    const beaten = known.filter(commit => mayWin.has(commit) || ancestry!.ancestors.get(winner)!.has(commit))
    return { targets: [won(winner, beaten, 'it descends from the other commits in the fleet', false)], conflicts }
  }
  const rivals = uniqueBy(tips, tip => ancestry!.content.get(tip))
  return {
    targets: [],
    conflicts: [...conflicts, ...unordered(commitPins, known, rivals, ancestry!.complete ? 'diverged' : 'shallow')],
  }
}

/** A finding for each holder of `commits`. Only commits that have truly diverged are an error. */
function unordered(
  commitPins: CommitPins,
  commits: string[],
  rivals: string[],
  cause: 'unreachable' | 'absent' | 'shallow' | 'diverged',
): Finding[] {
  const home = homeOf(commitPins.fleetPins[0]!.pin)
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
  const holderOf = new Map(commitPins.fleetPins.toReversed().map(fleetPin => [fleetPin.commit!, fleetPin]))
  return commitPins.fleetPins
    .filter(
      fleetPin =>
        commits.includes(fleetPin.commit!) && !isExempt(fleetPin) && (!fleetPin.constraint || fleetPin.upstream),
    )
    .map(fleetPin => {
      const other = holderOf.get(rivals.find(commit => commit !== fleetPin.commit)!)!
      return conflictOn(fleetPin, cause === 'diverged' ? (commitPins.policy?.severity ?? 'error') : 'warning', {
        saw: fleetPin.commit!,
        wanted: other.commit!,
        message: `${thingOf(commitPins.subject)} is at ${shortCommit(fleetPin.commit!)} in ${describePlace(placeOf(fleetPin))} and at ${shortCommit(other.commit!)} in ${describePlace(placeOf(other))}; ${reason}.`,
        fix: fix!,
        related: [placeOf(other)],
      })
    })
}

/** A repo's pin of its own action is never behind, and neither is a `locked` row. */
export function isExempt(fleetPin: FleetPin): boolean {
  return (
    policyOf(fleetPin) === 'locked' || (fleetPin.pin.origin === 'uses' && isHome(fleetPin.repo, homeOf(fleetPin.pin)))
  )
}
