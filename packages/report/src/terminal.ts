import { clip, plural, printable } from '@fleet-drift/core'
import { changedParts } from './changed-parts.ts'

const CODES = { plain: 0, bold: 1, dim: 2, error: 31, good: 32, warning: 33, place: 36 }
const MAX_COLUMN = 72
const MAX_DIFF_WIDTH = 160
const LEAD_IN = 40

/** Each style also makes its text printable, so that nothing reaches the terminal unescaped. */
export type Palette = Record<keyof typeof CODES, (text: string) => string>

export function palette(colour: boolean): Palette {
  const styles = Object.entries(CODES).map(([name, code]) => [
    name,
    (text: string): string =>
      colour && code !== 0 && text ? `\x1b[${code}m${printable(text)}\x1b[0m` : printable(text),
  ])
  return Object.fromEntries(styles) as Palette
}

/** One line per row, with a style for each column. A very long cell overflows rather than widen every row. */
export function alignColumns(rows: readonly string[][], styles: readonly ((text: string) => string)[]): string[] {
  const widthOf = (cell: string = ''): number => printable(cell).length
  const widths = styles.map((_, column) =>
    rows
      .map(row => widthOf(row[column]))
      .reduce((most, width) => (width > most && width <= MAX_COLUMN ? width : most), 0),
  )
  return rows.map(row =>
    row
      .map((cell, column) => styles[column]!(cell) + ' '.repeat(Math.max(0, widths[column]! - widthOf(cell))))
      .filter(cell => cell !== '')
      .join('  ')
      .trimEnd(),
  )
}

export function diffLines(diff: string, paint: Palette, maxLines: number = Infinity): string[] {
  const lines = diff.split('\n')
  const changed = changedParts(lines)
  const shown = lines.slice(0, maxLines).map((line, index) => {
    const style = line[0] === '+' ? paint.good : line[0] === '-' ? paint.error : paint.dim
    const [start = 0] = changed.get(index) ?? []
    const inView = start > MAX_DIFF_WIDTH - LEAD_IN ? `${line[0]}…${line.slice(start - LEAD_IN)}` : line
    return style(clip(inView.replaceAll('\t', '    '), MAX_DIFF_WIDTH))
  })
  return lines.length > maxLines ? [...shown, paint.dim(`… ${plural(lines.length - maxLines, 'more line')}`)] : shown
}
