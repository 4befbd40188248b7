import { groupBy, kindOf, remoteId, shortCommit, type Place } from '@fleet-drift/core'
import { constraintOf, kindFor } from '@fleet-drift/ecosystems'
import { groupUpstreams, isStale, sameUpstreamVersion, type Upstream } from '@fleet-drift/ecosystems/upstreams'
import { neighboursIn, type Neighbours } from '@fleet-drift/judge'
import { compareRank, isPseudoVersion, type Constraint, type Pin } from '@fleet-drift/pins'
import type { FleetRepo } from '../fleet.ts'

/** A pin as the fleet compares it, with its repo. A submodule with all its declarations is one. */
export interface FleetPin {
  repo: FleetRepo
  /** Where a finding sits. */
  pin: Pin
  /** Absent if only ancestry can order it. */
  constraint: Constraint | undefined
  commit: string | undefined
  upstream?: Upstream
  neighbours?: Neighbours
}

/** The repo's pins that the fleet compares. */
export function fleetPinsOf(repo: FleetRepo): FleetPin[] {
  const fleetPins: FleetPin[] = []
  const upstreams: Pin[] = []
  const { pins } = repo
  const neighbours = neighboursIn(pins)
  for (const pin of pins) {
    if (kindOf(pin.subject) === 'upstream') upstreams.push(pin)
    else if (isCompared(pin)) {
      const [constraint, commit] = [constraintOf(pin), pin.commit?.text.toLowerCase()]
      if (constraint || commit) fleetPins.push({ repo, pin, constraint, commit, neighbours })
    }
  }
  const checkouts = groupUpstreams(upstreams).map(upstream => upstreamPin(repo, upstream))
  return [
    ...fleetPins,
    ...[...groupBy(checkouts, ({ pin }) => `${pin.variant} ${pin.subject}`).values()].flatMap(newestCheckout),
  ]
}

function isCompared(pin: Pin): boolean {
  return !pin.quiet && (kindFor(pin.subject).isCompared?.(pin) ?? true)
}

function upstreamPin(repo: FleetRepo, upstream: Upstream): FleetPin {
  const constraint = upstream.current[0]?.constraint
  const commit = upstream.gitlink ?? (upstream.current[0]?.pin ?? upstream.pins[0])!.commit?.text.toLowerCase()
  return {
    repo,
    pin: upstream.pins[0]!,
    constraint: constraint && !isPseudoVersion(constraint.version) ? constraint : undefined,
    commit,
    upstream,
  }
}

/** A second checkout of one URL is at another version on purpose, so only the newest one speaks for the repo. */
function newestCheckout(checkouts: FleetPin[]): FleetPin[] {
  const newest = checkouts
    .filter(({ constraint }) => constraint)
    .sort((a, b) => compareRank(b.constraint!, a.constraint!))[0]
  return newest ? [newest] : checkouts.length === 1 && checkouts[0]!.commit ? checkouts : []
}

/** The declarations that state a pin's value. */
export function declarationsOf({ pin, upstream }: FleetPin): Pin[] {
  if (!upstream) return [pin]
  const current = upstream.current.map(holder => holder.pin)
  const agrees = (other: Pin): boolean => !isStale(other) && (!current[0] || sameUpstreamVersion(other, current[0]))
  return [...current, ...upstream.pins.filter(other => !current.includes(other) && agrees(other))]
}

/** Pins are compared only within one scope. */
export function scopeOf({ pin, constraint }: FleetPin): string {
  return `${pin.variant ?? ''} ${constraint?.family ?? ''}`.trim()
}

/** One path on two hosts is two modules. An action's `source` names no host, and an upstream's is its variant. */
export function hostOf(pin: Pin): string | undefined {
  const isByPath = pin.source !== undefined && kindFor(pin.subject).namesTag?.(pin)
  return (isByPath && remoteId(pin.source!).host) || undefined
}

/** The other subjects that a pin's file keeps on its version. */
export function relativesOf({ pin, neighbours }: FleetPin): string[] {
  return neighbours?.onSameVersion(pin).map(({ subject }) => subject) ?? []
}

export function valueOf({ pin, constraint, commit, upstream }: FleetPin): string {
  return upstream?.current[0]?.pin.value ?? (constraint ? pin.value : shortCommit(commit!))
}

export function placeOf({ repo, pin }: FleetPin): Place {
  return { repo: repo.name, file: pin.file, line: pin.line }
}

export function policyOf({ upstream }: FleetPin): Pin['policy'] {
  return upstream?.pins.find(pin => pin.policy && pin.policy !== 'track-latest')?.policy
}
