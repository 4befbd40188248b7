import { compareText } from '@fleet-drift/core'

/**
 * Gives the subject that a family is named for: the shortest, as `vitest` is. Any other subject is its own.
 * @param pairs The subjects that are of one family.
 */
export function leaders(pairs: Iterable<readonly [string, string]>): (subject: string) => string {
  const leads = new Map<string, string>()
  const leaderOf = (subject: string): string => (leads.has(subject) ? leaderOf(leads.get(subject)!) : subject)
  for (const pair of pairs) {
    const [first, second] = pair.map(leaderOf).sort((a, b) => a.length - b.length || compareText(a, b))
    if (first !== second) leads.set(second!, first!)
  }
  return leaderOf
}
