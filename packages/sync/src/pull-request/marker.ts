// A comment at the end of a pull request's body records what has been done to it, so that nothing is done twice and
// nothing that a person undid is done again.
import type { Change } from '@fleet-drift/core'
import type { PullRequest } from '@fleet-drift/github'
import { valuesOf } from '../branch/trailer.ts'

export interface Marker {
  /** Stands for each subject and the value that is proposed for it. */
  values: string[]
  /** Stands for the title and body as they were written. A person's edits stay until this changes. */
  text: string
  /** Stands for the labels and reviewers, once they have been set. */
  triage?: string
  /** It was made a draft because something could not be checked. */
  doubted?: true
  /** Auto-merge has been asked for. */
  autoMerge?: true
  /** The product closed it, not a person. */
  withdrawn?: true
}

const OPENING = '<!-- fleet-drift v1 '
const CLOSING = ' -->'

export function withMarker(
  text: string,
  { values, text: hash, triage, doubted, autoMerge, withdrawn }: Marker,
): string {
  return `${text}\n\n${OPENING}${JSON.stringify({ values, text: hash, triage, doubted, autoMerge, withdrawn })}${CLOSING}`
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

export function withoutMarker(body: string): string {
  return body.slice(0, body.lastIndexOf(OPENING)).trimEnd()
}

/** Whether the pull request proposed all that the change does. */
export function proposed(pull: PullRequest, change: Change): boolean {
  const values = new Set(markerOf(pull)?.values)
  return valuesOf(change).every(value => values.has(value))
}
