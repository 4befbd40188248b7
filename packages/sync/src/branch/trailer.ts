// The trailers of a commit say that it is the product's own, and what it is for. Nothing is stored anywhere else.
import type { Change } from '@fleet-drift/core'
import { hashOf } from '@fleet-drift/snapshot'
import { inert, titleOf } from '../title.ts'

export interface Trailer {
  title: string
  group: boolean
  /** Stands for the content, so that a second run can tell that it would make the same commit. */
  key: string
  /** Stands for `valuesOf` its change. */
  values: string
  /** `to` is known for the steps that the message lists. */
  steps: { subject: string; source?: string; to?: string }[]
}

/** What a commit is made of, apart from its message. */
export interface TreeAndParent {
  tree: string
  parent: string
}

const LISTED_STEPS = 30
/** More would crowd the text out of a pull request's body. */
const MOST_VALUES = 1000
const SEALED = /^([^]*\nFleet-Drift: v1 (single|group) ([0-9a-f]+) ([0-9a-f]+)) ([0-9a-f]+)$/
const STEP = /^Fleet-Drift-Subject: (\S+)(?: from (\S+))?$/gm

export function commitMessage(change: Change, group: boolean, key: string, treeAndParent: TreeAndParent): string {
  // A later run judges the branch by these, and may not have been asked for what only came along.
  const steps = change.steps.filter(({ comesAlong }) => !comesAlong)
  const moves = steps.map(
    ({ subject, from, to }) => `- ${inert(`${subject}: ${from.join(', ') || 'absent'} -> ${to}`)}`,
  )
  const text = [
    titleOf(change),
    '',
    ...moves.slice(0, LISTED_STEPS).map(line => line.trimEnd()),
    ...(moves.length > LISTED_STEPS ? [`- and ${moves.length - LISTED_STEPS} more`] : []),
    '',
    ...steps.map(
      ({ subject, source }) => `Fleet-Drift-Subject: ${encode(subject)}${source ? ` from ${encode(source.repo)}` : ''}`,
    ),
    `Fleet-Drift: v1 ${group ? 'group' : 'single'} ${shortHash(valuesOf(change))} ${key}`,
  ].join('\n')
  return `${text} ${sealOf(text, treeAndParent)}\n`
}

/** Reads a raw commit object. Gives undefined unless the product made it, and nobody has amended or rebased it. */
export function readTrailer(commit: string): (Trailer & TreeAndParent) | undefined {
  const [, tree, parent] = /^tree (\w+)\nparent (\w+)\nauthor /.exec(commit) ?? []
  const message = commit.slice(commit.indexOf('\n\n'))
  const [, text, , , , seal] = SEALED.exec(message.trim()) ?? []
  const trailer = tree && parent && text && seal === sealOf(text, { tree, parent }) ? trailerIn(message) : undefined
  return trailer && { ...trailer, tree: tree!, parent: parent! }
}

/** What a commit's message says that it is for, whoever has touched the commit since. */
export function trailerIn(message: string): Trailer | undefined {
  const [, text, kind, values, key] = SEALED.exec(message.trim()) ?? []
  if (!text || !values || !key) return undefined
  const moves = text
    .split('\n')
    .flatMap(line => (line.startsWith('- ') ? line.split(' -> ').at(-1)! : []))
    .slice(0, LISTED_STEPS)
  try {
    const steps = [...text.matchAll(STEP)].map(([, subject, source], index) => ({
      subject: decodeURIComponent(subject!),
      source: source && decodeURIComponent(source),
      to: moves[index],
    }))
    return { title: text.split('\n')[0]!, group: kind === 'group', values, key, steps }
  } catch {
    // The seal is no secret, so anyone can seal a trailer that does not decode.
    return undefined
  }
}

/** Stands for each subject and the value that is proposed for it. */
export function valuesOf({ steps }: Pick<Change, 'steps'>): string[] {
  const values = steps.map(({ subject, to, expectedTag }) => shortHash([subject, to, expectedTag?.commit])).sort()
  return values.length > MOST_VALUES ? [shortHash(values)] : values
}

/** Whether the commit proposes exactly what the change does. */
export function carries({ values }: Trailer, change: Change): boolean {
  return values === shortHash(valuesOf(change))
}

export function shortHash(value: unknown): string {
  return hashOf(JSON.stringify(value)).slice(0, 16)
}

/** An amend keeps the message, so a trailer alone would not show it. */
function sealOf(text: string, { tree, parent }: TreeAndParent): string {
  return shortHash([text, tree, parent])
}

function encode(name: string): string {
  return encodeURIComponent(Buffer.from(name).toString()).replace(/%3A|%2F/g, decodeURIComponent)
}
