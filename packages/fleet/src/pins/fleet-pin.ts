import { groupBy, kindOf, shortCommit, type Pin, type Place } from '@fleet-drift/core'
import {
  compareRank,
  constraintOf,
  groupUpstreams,
  isPseudoVersion,
  isStale,
  sameUpstreamVersion,
  sameVersionFinder,
  type Constraint,
  type Upstream,
} from '@fleet-drift/pin-reader'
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
  /** The other packages that its file keeps on its version. */
  sameVersion?: Pin[]
}

/** The repo's pins that the fleet compares. */
export function fleetPinsOf(repo: FleetRepo): FleetPin[] {
  const fleetPins: FleetPin[] = []
  const upstreams: Pin[] = []
  const { pins } = repo
  const sameVersionAs = sameVersionFinder(pins)
  for (const pin of pins) {
    if (kindOf(pin.subject) === 'upstream') upstreams.push(pin)
    else if (isCompared(pin)) {
      const [constraint, commit] = [constraintOf(pin), pin.commit?.text.toLowerCase()]
      if (constraint || commit) fleetPins.push({ repo, pin, constraint, commit, sameVersion: sameVersionAs(pin) })
    }
  }
  const checkouts = groupUpstreams(upstreams).map(upstream => upstreamPin(repo, upstream))
  return [
    ...fleetPins,
    ...[...groupBy(checkouts, ({ pin }) => `${pin.variant} ${pin.subject}`).values()].flatMap(newestCheckout),
  ]
}

function isCompared({ subject, origin, variant, quiet }: Pin): boolean {
  return !quiet && origin !== 'peer' && (variant === undefined || kindOf(subject) !== 'dependency')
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
    .sort((a, b) => compareRank(b.constraint!.version, a.constraint!.version))[0]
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

export function valueOf({ pin, constraint, commit, upstream }: FleetPin): string {
  return upstream?.current[0]?.pin.value ?? (constraint ? pin.value : shortCommit(commit!))
}

export function placeOf({ repo, pin }: FleetPin): Place {
  return { repo: repo.name, file: pin.file, line: pin.line }
}

export function policyOf({ upstream }: FleetPin): Pin['policy'] {
  return upstream?.pins.find(pin => pin.policy && pin.policy !== 'track-latest')?.policy
}
