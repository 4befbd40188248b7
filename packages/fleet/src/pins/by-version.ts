import { groupBy } from '@fleet-drift/core'
import { constraintFor, kindFor, namesTag } from '@fleet-drift/ecosystems'
import { knownTags, newValueFrom } from '@fleet-drift/judge'
import { agree, compareConstraints, latest, trails, type Versioned } from '@fleet-drift/pins'
import type { Policy } from '../fleet.ts'
import type { VersionTarget } from '../target.ts'
import { declarationsOf, hostOf, placeOf, relativesOf, scopeOf, type FleetPin } from './fleet-pin.ts'

type Ranked = FleetPin & Versioned

/** The winning version of one subject, for each scope. */
export function versionTargets(
  subject: string,
  fleetPins: readonly FleetPin[],
  policy: Policy | undefined,
): VersionTarget[] {
  const ranked = fleetPins.filter((fleetPin): fleetPin is Ranked => fleetPin.constraint !== undefined)
  const kind = kindFor(subject)
  return [...groupBy(ranked, fleetPin => `${scopeOf(fleetPin)} ${hostOf(fleetPin.pin)}`).values()].flatMap(group => {
    const [scope, host] = [scopeOf(group[0]!), hostOf(group[0]!.pin)]
    const shared = { kind: 'version', subject, scope, host, severity: policy?.severity } as const
    if (policy?.pin !== undefined) return pinned(group, policy.pin).map(target => ({ ...shared, ...target }))

    const canonical = declaredIn(group.filter(({ repo }) => repo.name === policy?.from))
    if (canonical[0]) {
      // Other holders of that version are not asked for digests: the config trusts this repo alone.
      return [
        {
          ...shared,
          ...wonBy(canonical, group),
          why: 'a policy names the repo that it comes from',
          named: true,
          from: policy!.from,
        },
      ]
    }
    const alone = (kind.insideRepo && group.every(({ repo }) => repo === group[0]!.repo)) || undefined
    const tracks = groupBy(group, ({ constraint }) => (policy?.track ? constraint.version.numbers[0] : undefined))
    return [...tracks].flatMap(([major, track]): VersionTarget[] => {
      // What only an advisory pin states is no reason for an error, unless a policy gives the subject a severity.
      const [newest, firm] = [latest(track, true), latest(track)]
      const winners = kind.acrossRepos === 'error' && !policy?.severity ? firm : newest
      const isSplit = winners[0] && trails(winners[0].constraint, newest[0]!.constraint)
      const why =
        major === undefined
          ? 'it is the latest in the fleet'
          : `it is the latest ${major}.x, and a policy keeps each repo on its major`
      const targetOf = (holders: Ranked[]): VersionTarget => ({
        ...shared,
        ...wonBy(holders, group),
        major,
        why,
        named: false,
        alone,
      })
      if (!winners[0]) return []
      return isSplit
        ? [targetOf(winners), { ...targetOf(newest), advisory: true, severity: 'warning' }]
        : [targetOf(winners)]
    })
  })
}

/** A policy that names a repo means its version file, even one that keeps to the repo's floor. */
function declaredIn(own: Ranked[]): Ranked[] {
  const winners = latest(own)
  const file = own.find(({ pin }) => pin.origin === 'version-file' && pin.reach === 'product')
  return file && winners[0]?.pin.reach !== 'product' ? [file] : winners
}

function wonBy(winners: Ranked[], all: Ranked[]): Pick<VersionTarget, 'newValue' | 'source'> {
  // A declaration makes a better source to name than a variable that repeats it.
  const source = winners.find(({ pin }) => pin.origin !== 'variable') ?? winners[0]!
  const newValue = newValueFrom([source, ...winners].flatMap(declarationsOf))
  const family = new Set(winners.flatMap(relativesOf))
  const tags = namesTag(source.pin) ? knownTags(all, source.constraint) : []
  if (family.size > 0) newValue.family = [...family].sort()
  if (tags.length > 0) newValue.tags = tags
  return { newValue, source: placeOf(source) }
}

/** The fleet's holders of the pinned version supply its commit and digests. */
function pinned(group: Ranked[], version: string): Pick<VersionTarget, 'newValue' | 'source' | 'why' | 'named'>[] {
  const wanted = constraintFor(group[0]!.pin.subject, version)
  if (!wanted || wanted.family !== group[0]!.constraint.family) return []
  const holders = latest(group.filter(({ constraint }) => agree(constraint, wanted)))
  const exact = holders[0] && (wanted.kind === 'line' || compareConstraints(holders[0].constraint, wanted) === 0)
  const known = exact && holders[0]!.constraint.kind === wanted.kind ? wonBy(holders, group) : { newValue: { version } }
  return [
    { ...known, newValue: wanted.kind === 'line' ? { version } : known.newValue, why: 'a policy pins it', named: true },
  ]
}
