import type { FleetSettings, Member } from '../member.ts'
import { stancesOf, type Stance } from './stance.ts'

/**
 * The stances that have a say in who wins, by subject. A large fleet states the same few versions a million times.
 * Where a pin is only a version, two repos' worth of it says all that more would: who is first, and that it is shared.
 */
export function ballotsOf(members: readonly Member[], { policies = [] }: FleetSettings): Map<string, Stance[]> {
  const sources = new Set(policies.map(({ from }) => from))
  const ballots = new Map<string, Stance[]>()
  const voters = new Map<string, Member[]>()
  for (const member of members) {
    for (const stance of stancesOf(member)) {
      const { subject, origin, value, variant, soft, digests } = stance.pin
      if (!stance.commit && !stance.upstream && !digests && !sources.has(member.name)) {
        const key = `${subject} ${origin} ${value} ${variant} ${soft}`
        const seen = voters.get(key) ?? []
        if (seen.length === 2 || seen.includes(member)) continue
        voters.set(key, [...seen, member])
      }
      if (!ballots.get(subject)?.push(stance)) ballots.set(subject, [stance])
    }
  }
  return ballots
}
