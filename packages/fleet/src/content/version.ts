// What is compared of one version of an item.
import { createHash } from 'node:crypto'
import { groupBy, MODE, type Field, type Mode } from '@fleet-drift/core'
import { constraintOf } from '@fleet-drift/ecosystems'
import { pinsOfText } from '@fleet-drift/pin-reader'
import type { Pin } from '@fleet-drift/pins'
import { needsText, type Item } from './item.ts'
import { nameIn } from './vary.ts'

export const MASK = '…'
/** A longer file is compared whole, since a merge costs the square of its lines. */
const MAX_LINES = 5000

/** A line of a shared file that holds pins. */
export interface PinnedLine {
  line: number
  masked: string
  /** What the mask hides. */
  hidden: string
  versions: [subject: string, version: string][]
}

/** Plain data. */
export interface Version {
  /** Equal for equal content, whatever its line ends and encoding. */
  variant: string
  /** For a file with pins: equal where only those differ. */
  shape?: string
  pinned?: PinnedLine[]
  /** With LF line ends, where the item needs it. */
  text?: string
  /** Its repo's name, where that may vary and the text holds it. */
  name?: string
}

export type TextVersion = Version & { text: string }

export function shapeOf({ shape, variant }: Version): string {
  return shape ?? variant
}

/** @param text With LF line ends. */
export async function versionOf(item: Item, repo: string, text: string, mode: Mode): Promise<Version> {
  const pinned = pinnedLines(text, await pinsOfText(item.file, text))
  const version: Version = { variant: withMode(digestOf(text), mode) }
  if (pinned.length > 0)
    Object.assign(version, { pinned, shape: withMode(digestOf(maskedLines({ text, pinned }).join('\n')), mode) })
  if (!needsText(item) || text.split('\n', MAX_LINES + 1).length > MAX_LINES) return version
  return { ...version, text, name: item.vary?.includes('repo') ? nameIn(text, repo) : undefined }
}

export function maskedLines({ text, pinned = [] }: Pick<TextVersion, 'text' | 'pinned'>): string[] {
  const lines = text.split('\n')
  for (const { line, masked } of pinned) lines[line - 1] = masked
  return lines
}

/** A version of the past, whose pins no longer matter. */
export function withoutPins({ pinned, ...version }: Version): Version {
  return version.text === undefined
    ? version
    : { ...version, text: maskedLines({ text: version.text, pinned }).join('\n') }
}

/**
 * A bot that bumps a pin may also add its commit and label, so all from its first part to its last is masked.
 * A pin that cannot be ordered, or whose digests stand on other lines, stays part of the text.
 */
function pinnedLines(text: string, pins: readonly Pin[]): PinnedLine[] {
  const spans = pins.flatMap(pin => {
    const fields = [
      pin.version,
      pin.commit,
      pin.labelDate,
      ...(pin.digests ?? []).map(({ field }) => field),
      ...(pin.mentions ?? []),
    ].filter((field): field is Field => field !== undefined)
    const [start, end] = [Math.min(...fields.map(field => field.start)), Math.max(...fields.map(field => field.end))]
    const isMasked = !pin.quiet && constraintOf(pin) && !pin.version!.escaped && !text.slice(start, end).includes('\n')
    return isMasked ? [{ pin, start, end, row: text.lastIndexOf('\n', start - 1) + 1 }] : []
  })
  return [
    ...groupBy(
      spans.toSorted((a, b) => a.start - b.start),
      ({ row }) => row,
    ),
  ].map(([row, own]) => {
    let [masked, done] = ['', row]
    for (const { start, end } of own) {
      if (start >= done) masked += text.slice(done, start) + MASK
      done = Math.max(done, end)
    }
    return {
      line: text.slice(0, row).split('\n').length,
      masked: masked + /[^\n]*/.exec(text.slice(done))![0],
      hidden: own.map(({ start, end }) => text.slice(start, end)).join(' '),
      versions: own.map(({ pin }) => [pin.subject, pin.version!.text]),
    }
  })
}

export function withMode(variant: string, mode: Mode): string {
  return variant.replace(/\+.*/, '') + (mode === MODE.executable ? '+x' : mode === MODE.link ? '+link' : '')
}

export function withoutMode(variant: string): string {
  return variant.replace(/\+x$/, '')
}

export function digestOf(content: Buffer | string): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32)
}
