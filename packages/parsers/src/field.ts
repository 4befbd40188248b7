import type { Field } from '@fleet-drift/core'

/** Part of a field, by indexes into its text. */
export function subField({ text, start, line }: Field, from: number, to: number = text.length): Field {
  return { text: text.slice(from, to), start: start + from, end: start + to, line }
}

/** What a group captured. The pattern needs the `d` flag. */
export function captured(field: Field, match: RegExpExecArray, group: number): Field | undefined {
  const span = match.indices?.[group]
  return span && subField(field, span[0], span[1])
}
