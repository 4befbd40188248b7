import type { Finding } from '@fleet-drift/core'
import type { FleetRepo } from '../fleet.ts'
import type { ContentTarget } from '../target.ts'
import { linesOf, shaper } from './compare.ts'
import { targetOf, type Answers, type FleetCopy } from './fleet-copy.ts'
import { idOf, type Item } from './item.ts'
import { baseOf } from './merge.ts'
import type { Version } from './version.ts'

export function bySource(
  item: Item,
  copies: FleetCopy[],
  source: FleetRepo,
  answers: Answers,
): ContentTarget | Finding[] {
  const own = copies.find(({ repo }) => repo === source)
  const past = answers.pastOf(source, item)
  // What the source never had, or cannot be read there, is a repo's own.
  if (!own && (past.length === 0 || item.kind !== 'file' || source.copies.some(copy => idOf(copy) === idOf(item))))
    return []
  const target = targetOf(item, own, past, answers)
  const shape = shaper(item)
  const shapes = own ? past.map(shape) : []

  /** How far a repo's own history shows that it has followed the source, as an index into the target and its bases. */
  const reachedBy = ({ repo, copy }: FleetCopy): number | undefined => {
    const had: Version[] = answers.pastOf(repo, item)
    if (!own || repo === source || had.length === 0 || shape(copy) === shape(own.copy)) return undefined
    if (item.merge && target.text !== undefined) {
      const texts = had.flatMap(({ text, name }) => (text === undefined ? [] : [{ text, name }]))
      const lines = linesOf(item, [...texts, { ...target, text: target.text }, ...(target.bases ?? [])])
      return baseOf(lines.slice(0, texts.length), lines.slice(texts.length))
    }
    // A repo that had the source's version and left it meant to, unless it followed a change that the source has undone.
    const wasUndone = shapes.includes(shape(copy)) && shapes.lastIndexOf(shape(own.copy)) > shapes.indexOf(shape(copy))
    return !wasUndone && had.some(version => shape(version) === shape(own.copy)) ? 0 : undefined
  }
  const reached = copies.flatMap((held): [string, number][] => {
    const index = reachedBy(held)
    return index === undefined ? [] : [[held.repo.name, index]]
  })
  return {
    ...target,
    reached: reached.length > 0 ? reached : undefined,
    why: own ? 'the config names the repo that it comes from' : 'the repo that it comes from has deleted it',
    named: true,
    from: source.name,
    certain: answers.isComplete(source),
  }
}
