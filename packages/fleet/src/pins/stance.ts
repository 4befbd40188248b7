import { groupBy, shortCommit, type Pin, type Place } from '@fleet-drift/core'
import {
  compareRank,
  demandOf,
  groupUpstreams,
  isPseudoVersion,
  isStale,
  kindOf,
  sameUpstreamVersion,
} from '@fleet-drift/pin-reader'
import type { Demand, Upstream } from '@fleet-drift/pin-reader'
import type { Member } from '../member.ts'

/** One place where a repo stands on a subject: a pin, or a submodule with all its declarations. */
export interface Stance {
  member: Member
  /** Where a finding sits. */
  pin: Pin
  /** Absent if only ancestry can order it. */
  demand: Demand | undefined
  commit: string | undefined
  upstream?: Upstream
}

/** The member's pins that the fleet compares. */
export function stancesOf(member: Member): Stance[] {
  const stances: Stance[] = []
  const upstreams: Pin[] = []
  for (const pin of member.pins) {
    const kind = kindOf(pin.subject)
    if (kind === 'upstream') upstreams.push(pin)
    else if (kind !== 'dependency' || (pin.origin !== 'peer' && pin.variant === undefined)) {
      const [demand, commit] = [demandOf(pin), pin.commit?.text.toLowerCase()]
      if (demand || commit) stances.push({ member, pin, demand, commit })
    }
  }
  const checkouts = groupUpstreams(upstreams).map(upstream => upstreamStance(member, upstream))
  return [
    ...stances,
    ...[...groupBy(checkouts, ({ pin }) => `${pin.variant} ${pin.subject}`).values()].flatMap(foremost),
  ]
}

function upstreamStance(member: Member, upstream: Upstream): Stance {
  const demand = upstream.current[0]?.demand
  const commit = upstream.gitlink ?? (upstream.current[0]?.pin ?? upstream.pins[0])!.commit?.text.toLowerCase()
  return {
    member,
    pin: upstream.pins[0]!,
    demand: demand && !isPseudoVersion(demand.version) ? demand : undefined,
    commit,
    upstream,
  }
}

/** A second checkout of one URL is at another version on purpose, so only the newest one speaks for the repo. */
function foremost(checkouts: Stance[]): Stance[] {
  const newest = checkouts
    .filter(({ demand }) => demand)
    .sort((a, b) => compareRank(b.demand!.version, a.demand!.version))[0]
  return newest ? [newest] : checkouts.length === 1 && checkouts[0]!.commit ? checkouts : []
}

/** The pins that vouch for a stance's value. */
export function witnessesOf({ pin, upstream }: Stance): Pin[] {
  if (!upstream) return [pin]
  const current = upstream.current.map(holder => holder.pin)
  const agrees = (other: Pin): boolean => !isStale(other) && (!current[0] || sameUpstreamVersion(other, current[0]))
  return [...current, ...upstream.pins.filter(other => !current.includes(other) && agrees(other))]
}

/** Stances are compared only within one scope. */
export function scopeOf({ pin, demand }: Stance): string {
  return `${pin.variant ?? ''} ${demand?.family ?? ''}`.trim()
}

export function valueOf({ pin, demand, commit, upstream }: Stance): string {
  return upstream?.current[0]?.pin.value ?? (demand ? pin.value : shortCommit(commit!))
}

export function placeOf({ member, pin }: Stance): Place {
  return { repo: member.name, file: pin.file, line: pin.line }
}

export function policyOf({ upstream }: Stance): Pin['policy'] {
  return upstream?.pins.find(pin => pin.policy && pin.policy !== 'track-latest')?.policy
}
