// A comment at the end of a pull request's body records what has been done to it, so that nothing is done twice and
// nothing that a person undid is done again.
import type { Change, Step } from '@fleet-drift/core'
import type { PullRequest } from '@fleet-drift/github'
import { shortHash, valuesOf } from '../branch/trailer.ts'
import { isAtMost, isVersion } from '../values.ts'
import { FOOTER } from './body.ts'

export interface Marker {
  /** Stands for each subject and the value that is proposed for it. */
  values: string[]
  /** The versions among those values, each by a hash of its subject. */
  versions?: Record<string, string>
  /** Stands for the title and body as they were written. A person's edits stay until this changes. */
  text: string
  /** Stands for the labels and reviewers, once they have been set. */
  triage?: string
  /** Until then: stands for each of them that has been. */
  triaged?: string[]
  /** It was made a draft because something could not be checked. */
  doubted?: true
  /** Auto-merge has been turned on. */
  autoMerge?: true
  /** The product closed it, not a person. */
  withdrawn?: true
  /** Someone else has committed to its branch, and has been told what that means. */
  left?: true
}

const OPENING = '<!-- fleet-drift v1 '
const CLOSING = ' -->'
const MOST_VERSIONS = 200

export function withMarker(text: string, marker: Marker): string {
  const { values, versions, text: hash, triage, triaged, doubted, autoMerge, withdrawn, left } = marker
  const json = JSON.stringify({ values, versions, text: hash, triage, triaged, doubted, autoMerge, withdrawn, left })
  return `${text}\n\n${OPENING}${json}${CLOSING}`
}

/** A body with another marker, and perhaps another text. What people have added at its end stays. */
export function rewritten(body: string, marker: Marker, text?: string): string {
  const start = body.lastIndexOf(OPENING)
  const [old, tail] = [body.slice(0, start).trimEnd(), body.slice(body.indexOf(CLOSING, start) + CLOSING.length)]
  const footer = old.lastIndexOf(FOOTER)
  const added = footer < 0 ? '' : old.slice(footer + FOOTER.length)
  return withMarker(text === undefined ? old : text + added, marker) + tail
}

/** Undefined if the pull request is not the product's. Text from a repo comes earlier, so it cannot pose as the marker. */
export function markerOf({ body }: Pick<PullRequest, 'body'>): Marker | undefined {
  const start = body.lastIndexOf(OPENING)
  if (start < 0) return undefined
  try {
    const marker: Marker = JSON.parse(body.slice(start + OPENING.length, body.indexOf(CLOSING, start)))
    return Array.isArray(marker.values) ? marker : undefined
  } catch {
    return undefined
  }
}

/** Whether the pull request proposed all that the change does. */
export function proposed(pull: PullRequest, change: Change): boolean {
  const values = new Set(markerOf(pull)?.values)
  return valuesOf(change).every(value => values.has(value))
}

export function versionsOf({ steps }: Change): Marker['versions'] {
  const listed = steps.filter(({ to }) => isVersion(to)).slice(0, MOST_VERSIONS)
  return listed.length > 0 ? Object.fromEntries(listed.map(({ subject, to }) => [shortHash(subject), to])) : undefined
}

/** Whether the pull request proposed a step's value, or a higher version. */
export function proposedAsMuch(pull: PullRequest, step: Step): boolean {
  const { values, versions } = markerOf(pull) ?? { values: [] as string[] }
  // The first release listed the versions in the text alone.
  const listed = pull.body.split('\n').find(line => line.startsWith(`- \`${step.subject}\`: `))
  const version = versions?.[shortHash(step.subject)] ?? (listed && / → `([^`]+)`/.exec(listed)?.[1])
  return (
    values.includes(valuesOf({ steps: [step] })[0]!) ||
    (typeof version === 'string' && version !== step.to && isAtMost(step.to, version))
  )
}
