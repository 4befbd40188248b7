import { eachLine, lineFinder, Unreadable, type Span } from '@fleet-drift/core'
import jsTokens from 'js-tokens'
import { regionsOf, type Region } from './syntax.ts'

/** One line of a comment. */
export interface CommentLine {
  line: number
  /** Without the comment's own marks, and trimmed. */
  text: string
}

const OWN_MARKS = /^\s*(?:\/\/[/!]*|\/\*[*!]*|\*+|#[#!']*|--(?:\[\[)?|;+|%+|<!--|\{-|\(\*+)?/
const CLOSING_MARKS = /(?:\*\/|-->|-\}|\*\)|\]\])$/

/** The lines of a file's comments, in order. What only looks like a comment, inside a string, is left out. */
export function commentLines(file: string, source: string): CommentLine[] {
  const lineOf = lineFinder(source)
  return commentSpans(file, source).flatMap(({ start, end }) => {
    const comment = source.slice(start, end)
    return Array.from(eachLine(comment), ({ text, line }) => {
      // Inside a block only the margin's star is a mark: a `//` there belongs to an example.
      const bare = text.replace(line === 1 ? OWN_MARKS : /^\s*\**(?!\/)/, '')
      return { line: lineOf(start) + line - 1, text: bare.trim().replace(CLOSING_MARKS, '').trimEnd() }
    })
  })
}

export function commentSpans(file: string, source: string): Span[] {
  const extension = file.slice(file.lastIndexOf('.') + 1).toLowerCase()
  if (/^[cm]?[jt]sx?$/.test(extension)) return scriptComments(source, extension.endsWith('x'))
  const regions = regionsOf(extension)
  const opener = new RegExp(regions.map(region => `(${region.open.source})`).join('|'), 'g')
  const spans: Span[] = []
  for (let match = opener.exec(source); match; match = opener.exec(source)) {
    const region = regions[match.findIndex((group, index) => index > 0 && group !== undefined) - 1]!
    opener.lastIndex = endOf(region, match[0], source, opener.lastIndex)
    if (region.comment) spans.push({ start: match.index, end: opener.lastIndex })
  }
  return spans
}

function endOf(region: Region, opener: string, source: string, from: number): number {
  if (!region.close) return from
  const closer = region.close(opener)
  for (let at = from, depth = 1; at < source.length; at++) {
    const char = source[at]
    if (region.oneLine && (char === '\n' || char === '\r')) return at
    if (region.escapes && char === '\\') at += source.startsWith('\r\n', at + 1) ? 2 : 1
    else if (source.startsWith(closer, at)) {
      if (--depth === 0) return at + closer.length
      at += closer.length - 1
    } else if (region.nests && source.startsWith(opener, at)) {
      depth++
      at += opener.length - 1
    }
  }
  return source.length
}

/** JavaScript needs a real tokenizer, for its regular expressions and nested templates. */
function scriptComments(source: string, jsx: boolean): Span[] {
  const spans: Span[] = []
  let start = 0
  try {
    for (const { type, value } of jsx ? jsTokens(source, { jsx: true }) : jsTokens(source)) {
      if (type === 'SingleLineComment' || type === 'MultiLineComment') spans.push({ start, end: start + value.length })
      start += value.length
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    throw new Unreadable('it holds a literal too long to scan', start, 'List the file under `ignore` in the config.')
  }
  return spans
}
