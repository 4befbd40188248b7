import { eachLine, Unreadable, type Field, type Line } from '@fleet-drift/core'
import type { Markers } from './canonical.ts'

export const DEFAULT_BEGIN = 'BEGIN FLEET-CANONICAL'
const DEFAULT_END = 'END FLEET-CANONICAL'

/** The lines between the markers. Its `line` is the opening marker's. */
export function findBlock(text: string, markers: Markers | undefined): Field | undefined {
  // A marker starts its line, perhaps after the opening of a comment. Elsewhere it is only being talked about.
  const marks = ({ text: row }: Line, marker: string): boolean => {
    const at = row.indexOf(marker)
    return at >= 0 && !/[\w`]/.test(row.slice(0, at))
  }
  const { begin, end } = markers ?? { begin: DEFAULT_BEGIN, end: DEFAULT_END }
  let opening: Line | undefined
  let start: number | undefined
  let fenced = false
  for (const line of eachLine(text)) {
    if (opening) {
      start ??= line.start
      if (marks(line, end)) return { text: text.slice(start, line.start), start, end: line.start, line: opening.line }
    } else if (/^ {0,3}(?:```|~~~)/.test(line.text)) fenced = !fenced
    else if (!fenced && marks(line, begin)) opening = line
  }
  if (opening)
    throw new Unreadable(
      `the block that opens with "${begin}" is never closed`,
      opening.start,
      `Add a line with "${end}".`,
    )
  return undefined
}
