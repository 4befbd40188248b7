import { decode, diffText, isBinary, withLf } from '@fleet-drift/core'
import type { KeyValue } from './extract.ts'
import type { Item } from './item.ts'
import type { Merged } from './merge.ts'

const MAX_LINES = 200

/** Undefined if either side is unknown or binary. */
export function diffContents(item: Item, before: string | undefined, after: string | undefined): string | undefined {
  return diffTexts(textOf(item, before), textOf(item, after))
}

export function diffTexts(old: string | undefined, current: string | undefined): string | undefined {
  if (old === undefined || current === undefined || old === current) return undefined
  return shortened(diffText(old, current).split('\n'))
}

/** The copy's side of each clash as removed lines, and the source's as added ones. */
export function diffClashes(clashes: Merged['clashes']): string {
  return shortened(
    clashes.flatMap(({ line, own, source }) => [
      `@@ -${line},${own.length} +${line},${source.length} @@`,
      ...own.map(row => `-${row}`),
      ...source.map(row => `+${row}`),
    ]),
  )
}

function shortened(lines: readonly string[]): string {
  return [
    ...lines.slice(0, MAX_LINES),
    ...(lines.length > MAX_LINES ? [`@@ ${lines.length - MAX_LINES} more lines @@`] : []),
  ].join('\n')
}

/** With LF line ends. */
export function textOf({ kind }: Item, content: string | undefined): string | undefined {
  if (content === undefined) return undefined
  if (kind === 'key') return `${(JSON.parse(content) as KeyValue)[1]}\n`
  if (kind !== 'file') return kind === 'script' ? `${content}\n` : content
  const bytes = Buffer.from(content, 'base64')
  return isBinary(bytes) ? undefined : withLf(decode(bytes).text)
}
