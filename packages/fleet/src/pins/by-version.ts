import { groupBy } from '@fleet-drift/core'
import { agree, compareVersions, goalOf, kindOf, latest, parseDemand, type Versioned } from '@fleet-drift/pin-reader'
import type { Policy } from '../member.ts'
import type { VersionTarget } from '../target.ts'
import { placeOf, scopeOf, witnessesOf, type Stance } from './stance.ts'

type Ranked = Stance & Versioned

/** The winning version of one subject, for each scope. */
export function versionTargets(
  subject: string,
  stances: readonly Stance[],
  policy: Policy | undefined,
): VersionTarget[] {
  const ranked = stances.filter((stance): stance is Ranked => stance.demand !== undefined)
  return [...groupBy(ranked, scopeOf)].flatMap(([scope, group]) => {
    const shared = { kind: 'version', subject, scope, severity: policy?.severity } as const
    if (policy?.pin !== undefined) return pinned(group, policy.pin).map(target => ({ ...shared, ...target }))

    const canonical = latest(group.filter(({ member }) => member.name === policy?.from))
    if (canonical[0]) {
      // Other holders of that version are not asked for digests: the config trusts this repo alone.
      return [
        {
          ...shared,
          ...wonBy(canonical),
          why: 'a policy names the repo that it comes from',
          named: true,
          from: policy!.from,
        },
      ]
    }
    const alone = group.every(({ member }) => member === group[0]!.member) || undefined
    const tracks = groupBy(group, ({ demand }) => (policy?.track ? demand.version.numbers[0] : undefined))
    return [...tracks].flatMap(([major, track]): VersionTarget[] => {
      const winners = latest(track)
      const why =
        major === undefined
          ? 'it is the latest in the fleet'
          : `it is the latest ${major}.x, and a policy keeps each repo on its major`
      return winners[0] ? [{ ...shared, ...wonBy(winners), major, why, named: false, alone }] : []
    })
  })
}

function wonBy(winners: Ranked[]): Pick<VersionTarget, 'goal' | 'source'> {
  // A declaration makes a better source to name than a variable that repeats it.
  const source = winners.find(({ pin }) => pin.origin !== 'variable') ?? winners[0]!
  return { goal: goalOf([source, ...winners].flatMap(witnessesOf)), source: placeOf(source) }
}

/** The fleet's holders of the pinned version supply its commit and digests. */
function pinned(group: Ranked[], version: string): Pick<VersionTarget, 'goal' | 'source' | 'why' | 'named'>[] {
  const wanted = parseDemand(kindOf(group[0]!.pin.subject), version)
  if (!wanted || wanted.family !== group[0]!.demand.family) return []
  const holders = latest(group.filter(({ demand }) => agree(demand, wanted)))
  const exact =
    holders[0] && (wanted.kind === 'line' || compareVersions(holders[0].demand.version, wanted.version) === 0)
  const known = exact && holders[0]!.demand.kind === wanted.kind ? wonBy(holders) : { goal: { version } }
  return [{ ...known, goal: wanted.kind === 'line' ? { version } : known.goal, why: 'a policy pins it', named: true }]
}
