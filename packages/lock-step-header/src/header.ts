import { eachLine, type Line, type Span } from '@fleet-drift/core'
import type { CommentLine } from './comments.ts'
import { withoutExamples } from './references.ts'

export const BEGIN = 'BEGIN LOCK-STEP HEADER'
export const END = 'END LOCK-STEP HEADER'

/** The lines between the two markers. The span takes in their line ends. */
export interface Header extends Span {
  /** The line of the opening marker. */
  line: number
  lines: string[]
  text: string
  lineEnd: string
}

export interface Malformed {
  line: number
  /** To follow "the lock-step header". */
  problem: string
  fix: string
}

/** Neither, for a file with no marker. */
export function readHeader(
  source: string,
  comments: readonly CommentLine[],
): { header?: Header; malformed?: Malformed } {
  const markers = withoutExamples(comments).filter(({ text }) => text === BEGIN || text === END)
  const [begin, end, extra] = markers
  if (!begin) return {}
  const refuse = (line: number, problem: string, fix: string) => ({ malformed: { line, problem, fix } })
  if (begin.text === END)
    return refuse(begin.line, 'ends but never begins', `Put \`// ${BEGIN}\` above its first line.`)
  if (end?.text !== END) return refuse(begin.line, 'is never closed', `Put \`// ${END}\` below its last line.`)
  if (extra) return refuse(extra.line, `already ended on line ${end.line}`, 'Keep one header in the file.')

  const block: Line[] = []
  for (const line of eachLine(source)) {
    if (line.line > end.line) break
    if (line.line >= begin.line) block.push(line)
  }
  const stray = block.find(({ text }) => !text.trimStart().startsWith('//'))
  if (stray) {
    return refuse(stray.line, 'has a line that is not a `//` comment', 'Start every line of the header with `//`.')
  }
  // These are documentation in Rust and Zig, and mean nothing of the kind in a port.
  const doc = block.find(({ text }) => text.trimStart().startsWith('//!'))
  if (doc)
    return refuse(doc.line, 'is written as a `//!` doc comment', 'Start every line of the header with a plain `//`.')
  const [start, stop] = [block[1]!.start, block.at(-1)!.start]
  return {
    header: {
      line: begin.line,
      lines: block.slice(1, -1).map(({ text }) => text),
      start,
      end: stop,
      text: source.slice(start, stop),
      lineEnd: source.slice(block[0]!.end, start),
    },
  }
}
