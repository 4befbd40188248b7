// Who wins where the config names no source. Pins are masked here, and judged as pins.
import { groupBy, plurality, thingOf, uniqueBy, type Finding } from '@fleet-drift/core'
import { describePlace, type ContentTarget } from '../target.ts'
import { shaper } from './compare.ts'
import { diffContents } from './diff.ts'
import { placeOf, targetOf, type Answers, type FleetCopy } from './fleet-copy.ts'
import type { Item } from './item.ts'
import { countOfName } from './vary.ts'

export function byHistory(item: Item, copies: FleetCopy[], answers: Answers): ContentTarget | Finding[] {
  const shape = shaper(item)
  const groups = [...groupBy(copies, ({ copy }) => shape(copy)).values()]
  const pasts = new Map(groups.map(group => [group, group.flatMap(({ repo }) => answers.pastOf(repo, item))]))
  const shapes = new Map(groups.map(group => [group, new Set(pasts.get(group)!.map(shape))]))
  const replaced = (old: FleetCopy[], by: FleetCopy[]): boolean =>
    old !== by && shapes.get(by)!.has(shape(old[0]!.copy))
  /** A version, and all that it has replaced, directly or through others. */
  const lineOf = (newest: FleetCopy[]): FleetCopy[][] => {
    const line = [newest]
    for (const newer of line) line.push(...groups.filter(group => !line.includes(group) && replaced(group, newer)))
    return line
  }
  const unreplaced = groups.filter(group => !groups.some(other => replaced(group, other)))
  // What does not descend from the most widely held version cannot outvote what does.
  const largest = plurality(groups)
  const heirs = unreplaced.filter(group => largest && lineOf(group).includes(largest))
  const standing = heirs.length > 0 ? heirs : unreplaced
  const winner = plurality(standing)
  const reverted = groups.filter(
    group =>
      groups.some(other => replaced(group, other) && replaced(other, group)) && !(winner && replaced(group, winner)),
  )
  const isComplete = (group: FleetCopy[]): boolean => group.some(({ repo }) => answers.isComplete(repo))
  if (reverted.length > 0 || standing.length === 0)
    return conflicts(item, groups, reverted.length > 1 ? reverted : groups, 'each has replaced the other', answers)
  if (!winner) {
    const cause = standing.every(isComplete)
      ? 'neither came from the other, and as many repos hold each'
      : 'history cannot tell which is newer, because it is shallow or absent'
    return conflicts(item, groups, standing, cause, answers)
  }

  // A copy that only a fork has replaced may hold what the winner never had.
  const line = lineOf(winner)
  const current = new Set(
    groups.filter(group => group === winner || !line.includes(group)).map(group => shape(group[0]!.copy)),
  )
  const older = [...line.slice(1).flatMap(group => group.map(({ copy }) => copy)), ...pasts.get(winner)!].filter(
    version => !current.has(shape(version)),
  )
  const agreeing = Math.max(...line.map(({ length }) => length))
  const why =
    groups.length === 1
      ? 'the other repos have it'
      : standing.length === 1
        ? 'history shows that it replaced the other copies'
        : 'of the copies that nothing has replaced, most repos hold this one'
  return {
    ...targetOf(
      item,
      modelOf(winner),
      uniqueBy(older, ({ variant }) => variant),
      answers,
    ),
    why,
    named: false,
    certain: unreplaced.every(isComplete),
    against: winner.length === 1 && agreeing > 1 ? agreeing : undefined,
  }
}

/** The copy to hand on: the most common, from the repo whose name is least likely to be an everyday word in it. */
function modelOf(group: FleetCopy[]): FleetCopy {
  const names = ([first]: FleetCopy[]): number => countOfName(first!.copy.text ?? '', first!.copy.name)
  return [...groupBy(group, ({ copy }) => copy.variant).values()].sort(
    (a, b) => names(a) - names(b) || b.length - a.length,
  )[0]![0]!
}

function conflicts(
  item: Item,
  groups: FleetCopy[][],
  rivals: FleetCopy[][],
  cause: string,
  answers: Answers,
): Finding[] {
  return groups.flatMap(group => {
    const other = rivals.find(rival => rival !== group)![0]!
    const diff = diffContents(item, answers.contentOf(group[0]!), answers.contentOf(other))
    const reason = rivals.includes(group) ? cause : 'this copy is outdated, but its successors are in conflict'
    return group.map((held): Finding => ({
      rule: 'fleet/conflict',
      severity: 'error',
      ...placeOf(held),
      subject: item.subject,
      saw: `variant ${held.copy.variant.slice(0, 8)}`,
      wanted: 'one variant in every repo',
      message: `The ${item.kind} ${thingOf(item.subject)} differs between ${describePlace(placeOf(held))} and ${describePlace(placeOf(other))}; ${reason}.`,
      fix: 'Copy the right one to the other repos, or name its repo with `from` in the config.',
      fixable: false,
      related: [placeOf(other)],
      diff,
    }))
  })
}
