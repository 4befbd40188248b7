import { eachLine, type Field } from '@fleet-drift/core'
import type { Scalar } from './tree.ts'

/** Part of a field, by indexes into its text. */
export function subField({ text, start, line }: Field, from: number, to: number = text.length): Field {
  return { text: text.slice(from, to), start: start + from, end: start + to, line }
}

/** What a group captured. The pattern needs the `d` flag. */
export function captured(field: Field, match: RegExpExecArray, group: number): Field | undefined {
  const span = match.indices?.[group]
  return span && subField(field, span[0], span[1])
}

/** The lines of a scalar as they stand in the file, so that a span inside a script can be edited. */
export function linesOf({ source, start, end, line }: Scalar): Field[] {
  return [...eachLine(source.slice(start, end))].map(row => ({
    text: row.text,
    start: start + row.start,
    end: start + row.start + row.text.length,
    line: line + row.line - 1,
  }))
}
