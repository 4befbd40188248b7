// The entry that fits one file or block: an audit with it reports the copies that were left behind, and no others.
import { groupBy, MODE } from '@fleet-drift/core'
import { byHistory } from '../content/by-history.ts'
import { bySource } from '../content/by-source.ts'
import type { FilesEntry } from '../content/canonical.ts'
import { linesOf, shaper, standingOf } from '../content/compare.ts'
import type { Answers, FleetCopy } from '../content/fleet-copy.ts'
import type { Item } from '../content/item.ts'
import type { ContentTarget } from '../target.ts'

export interface Fit {
  /** The copies that the entry is for. */
  kept: FleetCopy[]
  /** Those of them that an audit will report. */
  differing: number
  /** Those of them that hold the winning version. */
  winners: FleetCopy[]
}

/** The item with no more `vary` than makes copies agree. */
export function withVary(item: Item, copies: readonly FleetCopy[]): Item {
  const all: FilesEntry['vary'] = ['repo', 'year', 'branch']
  // Lines are counted, since two copies may differ in a branch and in more.
  const kinds = (vary: FilesEntry['vary']): number =>
    new Set(
      copies.flatMap(({ copy }) =>
        copy.text === undefined ? [] : linesOf({ ...item, vary }, [{ ...copy, text: copy.text }])[0]!,
      ),
    ).size
  const vary = all.filter(kind => kinds(all) < kinds(all.filter(other => other !== kind)))
  return { ...item, vary: vary.length > 0 ? vary : undefined }
}

/** Leaves out each repo that has gone its own way, until history has an answer for the rest. */
export function fitOf(item: Item, copies: FleetCopy[], answers: Answers): Fit {
  const source = copies.find(({ repo }) => repo.name === item.from)
  const target = source ? bySource(item, copies, source.repo, answers) : byHistory(item, copies, answers)
  const groups = groupsOf(item, copies)
  const largest = Math.max(...groups.map(({ length }) => length))
  if (Array.isArray(target)) {
    const kept = groups.filter(({ length }) => length === largest || length > 1).flat()
    if (kept.length < copies.length) return fitOf(item, kept, answers)
    const majority = groups.find(({ length }) => length * 2 > copies.length) ?? []
    return { kept: majority, differing: 0, winners: majority }
  }
  const winners = groups.find(group => group.some(({ repo }) => repo.name === target.source?.repo))!
  const states = new Map(copies.map(held => [held, standingOf(held.repo.name, held.copy, item, target).state]))
  const isOwnWay = (held: FleetCopy): boolean => {
    // An executable bit may be lost by accident, and is seldom gained by one.
    if (held.copy.mode === MODE.executable && target.mode !== MODE.executable) return true
    return states.get(held) === 'forked' && !onlyLacks(held, item, target, answers)
  }
  const kept = copies.filter(held => !isOwnWay(held))
  return kept.length < copies.length
    ? fitOf(item, kept, answers)
    : { kept, winners, differing: copies.filter(held => states.get(held) !== 'same').length }
}

function groupsOf(item: Item, copies: readonly FleetCopy[]): FleetCopy[][] {
  const shape = shaper(item)
  return [...groupBy(copies, ({ copy }) => shape(copy)).values()]
}

/** Whether a copy has no line of its own, and lacks a few that it never had. That is no choice that anyone made. */
function onlyLacks({ repo, copy }: FleetCopy, item: Item, target: ContentTarget, answers: Answers): boolean {
  if (copy.text === undefined || target.text === undefined) return false
  const past = answers.pastOf(repo, item).flatMap(({ text, name }) => (text === undefined ? [] : [{ text, name }]))
  const [own = [], wanted = [], ...had] = linesOf(item, [
    { ...copy, text: copy.text },
    { ...target, text: target.text },
    ...past,
  ]).map(lines => lines.filter(line => line.trim() !== ''))
  const lacking = wanted.filter(line => !own.includes(line))
  return (
    lacking.length > 0 &&
    lacking.length <= own.length &&
    own.every(line => wanted.includes(line)) &&
    !had.some(lines => lacking.some(line => lines.includes(line)))
  )
}
