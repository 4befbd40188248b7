import { DEFAULT_BEGIN } from '../content/block.ts'
import type { Markers } from '../content/canonical.ts'

const COMMENT = /^(?:<!--|#|\/\/|\/\*|;|--)/
const OPENS = /(?<![a-z])(?:begin|start)(?![a-z])|<(?=[a-z])|>{2,}|#\s?region\b/gi
const CLOSES = /(?<![a-z])(?:end|stop|finish)(?![a-z])|<\/|<{2,}|#\s?endregion\b|(?<=<!-- )\//gi
const MAX_LENGTH = 160

/** The pairs of comments in a text that open and close a block under one name, however they say so. */
export function markersIn(text: string): Markers[] {
  const open = new Map<string, string>()
  const found: Markers[] = []
  for (const line of text.split('\n').map(row => row.trim())) {
    if (line.length > MAX_LENGTH || !COMMENT.test(line)) continue
    const name = (
      line
        .replace(CLOSES, ' ')
        .replace(OPENS, ' ')
        .match(/[a-z\d]+/gi) ?? []
    )
      .join(' ')
      .toLowerCase()
    // An opening marker often goes on to say where the block comes from.
    const opened =
      line.search(CLOSES) >= 0 && name !== ''
        ? [...open.keys()].find(other => `${other} `.startsWith(`${name} `))
        : undefined
    if (opened !== undefined) {
      if (!open.get(opened)!.includes(DEFAULT_BEGIN)) found.push({ begin: open.get(opened)!, end: line })
      open.delete(opened)
    } else if (name !== '' && line.search(OPENS) >= 0 && !open.has(name)) open.set(name, line)
  }
  return found
}
