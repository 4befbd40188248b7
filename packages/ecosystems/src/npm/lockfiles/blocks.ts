// Cuts a lockfile of pnpm or Yarn into its entries by their indentation, as the text arrives. A YAML parser needs about
// thirty times a file's size in memory, so it is given one entry at a time, and only those that are asked about.
import { Unreadable } from '@fleet-drift/core'
import type { LockfileText } from './lookup.ts'

/** A key, and all that is indented under it. */
export interface Block {
  /** The top-level key that it stands under. Empty for a top-level key itself. */
  section: string
  key: string
  /** The value, as a YAML document of its own. */
  body: string
  line(): number
}

const KEY = /^ *(?:\? +)?(?:"(.*)"|'(.*)'|(.*?))(?::(?=\s|$)|\r?\n *:|\s*$)/
export const WRITE_AGAIN = 'Have its package manager write it again.'
const MAX_BLOCK = 16 * 2 ** 20

/**
 * @param depth 1 gives each top-level key with its whole value. 2 gives the keys under those as blocks of their own.
 * A line `---` is a block with that key.
 */
export async function forEachBlock(
  chunks: LockfileText['chunks'],
  depth: 1 | 2,
  visit: (block: Block) => void,
): Promise<void> {
  let section = ''
  let rest = ''
  let linesBefore = 0
  let starts: RegExp | undefined

  /** Visits the blocks that are surely complete, and keeps the last one for the next chunk. */
  const cut = (text: string, isLast: boolean): void => {
    const indent = depth === 1 ? '' : /^ +(?=[^\s#])/m.exec(text)?.[0]
    if (indent === undefined && !starts && !isLast) return void (rest = text)
    // A line that starts with `:` holds the value of a long key, and a bracket belongs to the line above it.
    starts ??= new RegExp(`^(?:${indent ?? ''})?[^\\s#:{}[\\]]`, 'gm')
    const offsets = Array.from(text.matchAll(starts), ({ index }) => index)
    if (isLast) offsets.push(text.length)
    if (linesBefore === 0 && /^\s*[{[]/.test(text.slice(0, 1000)))
      throw new Unreadable('it is not written as its package manager writes it', 0, WRITE_AGAIN)
    const firstLine = linesBefore + 1
    for (let at = 0; at < offsets.length - 1; at++) {
      const block = text.slice(offsets[at], offsets[at + 1])
      const { key, body } = partsOf(block)
      const isTop = block[0] !== ' '
      visit({ section: isTop ? '' : section, key, body, line: () => firstLine + countLines(text, offsets[at]!) })
      if (isTop) section = key
    }
    const done = offsets.at(-1) ?? text.lastIndexOf('\n') + 1
    if (!isLast) linesBefore += countLines(text, done)
    // Comments can be of any length, and say nothing.
    rest = text.slice(done).replace(/^#.*\n/gm, '\n')
    if (rest.length > MAX_BLOCK)
      throw new Unreadable('one of its entries is larger than any that a package manager writes')
  }

  let pending: string | undefined
  for await (const chunk of chunks) {
    if (pending !== undefined) cut(rest + pending, false)
    pending = chunk
  }
  cut(rest + (pending ?? ''), true)
}

/** A copy that does not keep the chunk which it was cut from alive. */
export function detached({ section, key, body, line }: Block): Block {
  const number = line()
  return { ...structuredClone({ section, key, body }), line: () => number }
}

function partsOf(block: string): Pick<Block, 'key' | 'body'> {
  if (/^(?:<{7}|={7}|>{7})/.test(block))
    throw new Unreadable('it holds a merge conflict marker', 0, 'Resolve the merge conflict.')
  const [whole = block, doubleQuoted, singleQuoted, plain = ''] = KEY.exec(block) ?? []
  const isLongKey = whole.includes('\n') && whole.endsWith(':')
  const indent = isLongKey ? ' '.repeat(whole.length - whole.lastIndexOf('\n') - 1) : ''
  return { key: doubleQuoted ?? singleQuoted ?? plain, body: indent + block.slice(whole.length) }
}

function countLines(text: string, end: number): number {
  let count = 0
  for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) count++
  return count
}
