import { getOrInsert } from '@fleet-drift/core'
import type { Usage } from '@fleet-drift/judge'
import type { FleetRepo, FleetSettings } from '../fleet.ts'
import { fleetPinsOf, relativesOf, type FleetPin } from './fleet-pin.ts'

/**
 * The pins that have a say in who wins, by subject. A large fleet states the same few versions a million times.
 * Where a pin is only a version, two repos' worth of it says all that more would: who is first, and that it is shared.
 * @param usage It is told of every pin.
 */
export function candidatesOf(
  repos: readonly FleetRepo[],
  { policies = [] }: FleetSettings,
  usage: Usage,
): Map<string, FleetPin[]> {
  const sources = new Set(policies.map(({ from }) => from))
  const candidates = new Map<string, FleetPin[]>()
  const holders = new Map<string, FleetRepo[]>()
  for (const repo of repos) {
    const fleetPins = fleetPinsOf(repo)
    usage.add(fleetPins.map(({ pin }) => pin))
    for (const fleetPin of fleetPins) {
      const { subject, origin, value, variant, role, reach, owner, follows, advisory, digests, source, path } =
        fleetPin.pin
      if (!fleetPin.commit && !fleetPin.upstream && !digests && !sources.has(repo.name)) {
        const family = relativesOf(fleetPin)
        const key = `${subject} ${origin} ${value} ${variant} ${role} ${reach} ${owner} ${follows} ${advisory} ${source} ${path} ${family}`
        const seen = holders.get(key) ?? []
        if (seen.length === 2 || seen.includes(repo)) continue
        holders.set(key, [...seen, repo])
      }
      getOrInsert(candidates, subject, () => []).push(fleetPin)
    }
  }
  return candidates
}
