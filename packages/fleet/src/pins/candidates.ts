import { getOrInsert } from '@fleet-drift/core'
import type { FleetRepo, FleetSettings } from '../fleet.ts'
import { fleetPinsOf, relativesOf, type FleetPin } from './fleet-pin.ts'

/**
 * The pins that have a say in who wins, by subject. A large fleet states the same few versions a million times.
 * Where a pin is only a version, two repos' worth of it says all that more would: who is first, and that it is shared.
 */
export function candidatesOf(repos: readonly FleetRepo[], { policies = [] }: FleetSettings): Map<string, FleetPin[]> {
  const sources = new Set(policies.map(({ from }) => from))
  const candidates = new Map<string, FleetPin[]>()
  const holders = new Map<string, FleetRepo[]>()
  for (const repo of repos) {
    for (const fleetPin of fleetPinsOf(repo)) {
      const { subject, origin, value, variant, role, reach, owner, follows, advisory, digests, source } = fleetPin.pin
      if (!fleetPin.commit && !fleetPin.upstream && !digests && !sources.has(repo.name)) {
        const family = relativesOf(fleetPin)
        const key = `${subject} ${origin} ${value} ${variant} ${role} ${reach} ${owner} ${follows} ${advisory} ${source} ${family}`
        const seen = holders.get(key) ?? []
        if (seen.length === 2 || seen.includes(repo)) continue
        holders.set(key, [...seen, repo])
      }
      getOrInsert(candidates, subject, () => []).push(fleetPin)
    }
  }
  return candidates
}
