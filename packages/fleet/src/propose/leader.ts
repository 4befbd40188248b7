// Which repo the others take their files from. It is only a suggestion, so dates may speak.
import { getOrInsert, groupBy, plurality } from '@fleet-drift/core'
import { shaper } from '../content/compare.ts'
import type { Answers, FleetCopy } from '../content/fleet-copy.ts'
import type { Item } from '../content/item.ts'

const RECENT_VERSIONS = 5
/** A bot, or a person, goes round the repos within this time. Who came first then means nothing. */
const SECONDS_APART = 3600

/** The repo that had the recent versions of an item before the others did. */
export function leaderOf(item: Item, copies: readonly FleetCopy[], answers: Answers): string | undefined {
  const shape = shaper(item)
  const arrivals = new Map<string, Map<string, number>>()
  for (const { repo } of copies) {
    for (const version of answers.pastOf(repo, item))
      getOrInsert(arrivals, shape(version), () => new Map()).set(repo.name, version.time ?? 0)
  }
  const all = [...arrivals.values()].flatMap(times => [...times.values()]).sort((a, b) => a - b)
  // Where the dates say anything, one time in every repo is one commit, which they all merged from somewhere else.
  const isDated = all.at(-1)! - all[0]! > SECONDS_APART
  const shared = [...arrivals.values()]
    .filter(times => times.size > 1 && !(isDated && new Set(times.values()).size === 1))
    .map(times => ({ times, first: Math.min(...times.values()) }))
    .sort((a, b) => b.first - a.first)
    .slice(0, RECENT_VERSIONS)
  const leads = (name: string, times: Map<string, number>): boolean =>
    times.has(name) &&
    (!isDated || [...times].every(([other, time]) => other === name || time > times.get(name)! + SECONDS_APART))
  const leaders = copies
    .map(({ repo }) => repo.name)
    .filter(
      name => shared.filter(({ times }) => leads(name, times)).length >= Math.max(2, Math.ceil(shared.length * 0.6)),
    )
  return leaders.length === 1 ? leaders[0] : undefined
}

/** One source for the fleet: the repo that leads most of what anyone leads, or else its one template. */
export function sourceAmong(
  leaders: readonly string[],
  names: readonly string[],
): { name: string; why: string } | undefined {
  const most = plurality(groupBy(leaders, name => name).values())
  if (most && most.length * 2 > leaders.length) return { name: most[0]!, why: 'its history leads' }
  const [template, other] = names.filter(isTemplate)
  return template !== undefined && other === undefined ? { name: template, why: 'it is a template' } : undefined
}

export function isTemplate(repo: string): boolean {
  return /(?:^|[-_./])(?:template|starter|boilerplate|skeleton)s?(?:$|[-_.])/i.test(repo)
}
