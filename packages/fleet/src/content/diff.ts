import { decode, diffText, isBinary } from '@fleet-drift/core'
import type { Item } from './item.ts'

const MAX_LINES = 200

/** Undefined if either side is unknown or binary. */
export function diffContents(item: Item, before: string | undefined, after: string | undefined): string | undefined {
  const [old, current] = [before, after].map(content => (content === undefined ? undefined : textOf(item, content)))
  if (old === undefined || current === undefined || old === current) return undefined
  const lines = diffText(old, current).split('\n')
  return [
    ...lines.slice(0, MAX_LINES),
    ...(lines.length > MAX_LINES ? [`@@ ${lines.length - MAX_LINES} more lines @@`] : []),
  ].join('\n')
}

function textOf({ kind }: Item, content: string): string | undefined {
  if (kind !== 'file') return kind === 'script' ? `${content}\n` : content
  const bytes = Buffer.from(content, 'base64')
  return isBinary(bytes) ? undefined : decode(bytes).text
}
