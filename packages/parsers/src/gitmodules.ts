import { eachLine, Unreadable, type Field, type Line } from '@fleet-drift/core'
import { subField } from './field.ts'

export interface SubmoduleSection {
  name: string
  line: number
  /** By lower-case key, without quotes. */
  values: Map<string, Field>
  /** The comment lines between the section before and this one, nearest first. */
  comments: Line[]
}

export function parseGitmodules(text: string): SubmoduleSection[] {
  const sections: SubmoduleSection[] = []
  let values: Map<string, Field> | undefined
  let comments: Line[] = []
  let continued = false
  for (const line of eachLine(text)) {
    const wasContinued = continued
    continued = false
    if (/^\s*[#;]/.test(line.text)) comments.push(line)
    if (/^\s*(?:[#;]|$)/.test(line.text)) continue
    continued = line.text.endsWith('\\')
    if (wasContinued) continue

    const header = /^\s*\[([\w.-]+)(?:\s+"(.*)")?\]/.exec(line.text)
    if (header) {
      values = new Map()
      const name = header[2]?.replace(/\\(.)/g, '$1')
      if (header[1]!.toLowerCase() === 'submodule' && name !== undefined) {
        sections.push({ name, line: line.line, values, comments: comments.reverse() })
      }
    }
    comments = []
    const rest = subField(line, header?.[0].length ?? 0)
    if (/^\s*(?:[#;]|$)/.test(rest.text)) continue
    const pair = /^\s*([a-z][\w-]*)\s*(?:=\s*|$)/i.exec(rest.text)
    if (!pair || !values)
      throw new Unreadable('a line is neither a [section] nor a "key = value" inside one', line.start)
    values.set(pair[1]!.toLowerCase(), valueOf(subField(rest, pair[0].length)))
  }
  return sections
}

function valueOf(field: Field): Field {
  const end = field.text.lastIndexOf('"')
  if (field.text.startsWith('"') && end > 0) {
    const inner = subField(field, 1, end)
    return { ...inner, text: inner.text.replace(/\\(.)/g, '$1') }
  }
  const value = subField(field, 0, field.text.replace(/[#;].*/s, '').trimEnd().length)
  return { ...value, text: value.text.replace(/\\(.)/g, '$1') }
}
