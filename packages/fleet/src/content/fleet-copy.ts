import { MODE, type Place } from '@fleet-drift/core'
import type { FleetRepo } from '../fleet.ts'
import type { ContentTarget } from '../target.ts'
import type { Reference } from '../whole/references.ts'
import type { Copy } from './copies.ts'
import type { ContentHistory, PastVersion } from './history.ts'
import { idOf, type Item } from './item.ts'
import { shapeOf, withMode, withoutPins, type Version } from './version.ts'

/** A copy that is compared, with its repo. */
export interface FleetCopy {
  repo: FleetRepo
  copy: Copy & Version
}

/** What the repos said of their past. */
export interface Answers {
  /** The newest first. */
  pastOf(repo: FleetRepo, item: Item): PastVersion[]
  isComplete(repo: FleetRepo): boolean
  contentOf(held: FleetCopy): string | undefined
  referencesOf(held: FleetCopy): Reference[] | undefined
}

export function answersOf(replies: readonly { repo: FleetRepo; reply: ContentHistory | undefined }[]): Answers {
  const pasts = new Map(replies.map(({ repo, reply }) => [repo, new Map(reply?.pasts)]))
  const contents = new Map(replies.map(({ repo, reply }) => [repo, new Map(reply?.contents)]))
  const references = new Map(replies.map(({ repo, reply }) => [repo, new Map(reply?.references)]))
  const complete = new Set(replies.filter(({ reply }) => reply?.complete).map(({ repo }) => repo))
  return {
    pastOf: (repo, item) => pasts.get(repo)?.get(idOf(item)) ?? [],
    isComplete: repo => complete.has(repo),
    contentOf: ({ repo, copy }) => contents.get(repo)?.get(idOf(copy)),
    referencesOf: ({ repo, copy }) => references.get(repo)?.get(idOf(copy)),
  }
}

export function placeOf({ repo, copy }: FleetCopy): Place {
  return { repo: repo.name, file: copy.file, line: copy.line }
}

/** @param older The versions that the winner replaced, the newest first. */
export function targetOf(
  item: Item,
  winner: FleetCopy | undefined,
  older: readonly Version[],
  answers: Answers,
): Omit<ContentTarget, 'why' | 'named' | 'certain'> {
  const { variant, shape, pinned, text, name, mode } = winner?.copy ?? {}
  // A copy that differs from a known one only in its executable bit holds no work that could be lost.
  const spellings = [...older, ...(winner ? [winner.copy] : [])]
    .flatMap(version => [version.variant, shapeOf(version)])
    .flatMap(other =>
      item.kind !== 'file' || other.endsWith('+link')
        ? other
        : [withMode(other, MODE.file), withMode(other, MODE.executable)],
    )
  const bases = older
    .filter(version => version.text !== undefined)
    .map(withoutPins)
    .map(base => ({ text: base.text!, name: base.name }))
  return {
    kind: 'content',
    subject: item.subject,
    rank: item.rank,
    variant,
    shape,
    pinned,
    text,
    name,
    mode,
    content: winner && answers.contentOf(winner),
    references: winner && answers.referencesOf(winner),
    older: [...new Set(spellings)].filter(other => other !== variant && other !== shape).sort(),
    bases: bases.length > 0 ? bases : undefined,
    required: winner !== undefined && item.create !== false,
    source: winner && placeOf(winner),
  }
}
