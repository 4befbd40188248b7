import { compareText, plural, shortCommit, type PinsReport, type ReportedPin } from '@fleet-drift/core'
import { unreadLines } from './coverage.ts'
import { placeText } from './groups.ts'
import type { RenderOptions } from './options.ts'
import { alignColumns, palette } from './terminal.ts'

/** A table of pins by subject, then the files that could not be read. */
export function renderPins({ pins, findings, unread }: PinsReport, options: Pick<RenderOptions, 'colour'>): string {
  const paint = palette(options.colour)
  // Every row names its subject, so that the output can be piped to grep.
  const table = alignColumns(
    pins
      .toSorted((a, b) => compareText(a.subject, b.subject))
      .map(pin => [pin.subject, valueOf(pin), placeText(pin), pin.role, pin.reach, pin.owner]),
    [paint.plain, paint.bold, paint.place, paint.dim, paint.dim, paint.dim],
  )
  const faults = findings.map(finding => [
    `${paint[finding.severity](finding.severity)}  ${paint.dim(finding.rule)}  ${paint.place(placeText(finding))}`,
    `  ${paint.plain(finding.message)}`,
    `  ${paint.good('Fix:')} ${paint.plain(finding.fix)}`,
  ])
  const subjects = new Set(pins.map(pin => pin.subject)).size
  const count = pins.length === 0 ? 'No pins' : `${plural(pins.length, 'pin')} of ${plural(subjects, 'subject')}`
  const broken = findings.length > 0 ? `; ${plural(findings.length, 'file')} could not be read` : ''
  const others = unreadLines(
    unread.filter(({ file }) => !findings.some(finding => finding.file === file)),
    false,
  )
  const blocks = [table, ...faults, [...others.map(paint.dim), paint.bold(`${count}${broken}.`)]].filter(
    block => block.length > 0,
  )
  return `${blocks.map(block => block.join('\n')).join('\n\n')}\n`
}

function valueOf({ value, commit }: ReportedPin): string {
  if (!commit) return value
  return commit.startsWith(value) ? shortCommit(commit) : `${value} (${shortCommit(commit)})`
}
