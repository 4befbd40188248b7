import type { Matcher } from '@fleet-drift/core'

/** One position in a pattern. */
export interface Part {
  accepts(char: string): boolean
  /** The one character that it accepts, if it is that simple. */
  literal?: string
  /** It may take more characters after its first. */
  repeats?: boolean
  /** How many parts, from this one on, may be left out together. */
  skips?: number
}

export const literal = (char: string): Part => ({ accepts: other => other === char, literal: char })
export const ONE: Part = { accepts: char => char !== '/' }
export const STAR: Part = { ...ONE, repeats: true, skips: 1 }
export const ANYTHING: Part = { accepts: () => true, repeats: true, skips: 1 }
/** Any number of folders, or none. */
export const FOLDERS: Part[] = [{ accepts: () => true, repeats: true, skips: 2 }, literal('/')]

/** Tracks every position at once. A regular expression would backtrack, and these patterns come from the repo. */
export function automaton(parts: readonly Part[]): Matcher {
  const isFixed = (part: Part, at: number): boolean =>
    part.literal !== undefined && !part.repeats && !part.skips && parts[at - 1]?.skips !== 2
  const textOf = (some: readonly Part[]): string => some.map(part => part.literal).join('')
  const first = parts.findIndex((part, at) => !isFixed(part, at))
  const head = textOf(first < 0 ? parts : parts.slice(0, first))
  if (first < 0) return text => text === head
  const last = parts.findLastIndex((part, at) => !isFixed(part, at))
  const tail = textOf(parts.slice(last + 1))
  const middle = parts.slice(first, last + 1)
  const isOpen = middle.length === 1 && middle[0] === ANYTHING
  // Few texts hold the longest plain piece, and looking for it costs far less than a run.
  const piece = middle
    .map((part, at) => (isFixed(part, first + at) ? part.literal : '\0'))
    .join('')
    .split('\0')
    .reduce((longest, one) => (one.length > longest.length ? one : longest))
  return text =>
    text.length >= head.length + tail.length &&
    text.startsWith(head) &&
    text.endsWith(tail) &&
    text.includes(piece) &&
    (isOpen || run(middle, text.slice(head.length, text.length - tail.length)))
}

function run(parts: readonly Part[], text: string): boolean {
  // `ready[at]`: part `at` may take its first character. `inside[at]`: it has taken the last one, and may repeat.
  const ready = new Uint8Array(parts.length + 1)
  const inside = new Uint8Array(parts.length)
  ready[0] = 1
  for (let index = 0; ; index++) {
    for (let at = 0; at < parts.length; at++) if (ready[at] && parts[at]!.skips) ready[at + parts[at]!.skips!] = 1
    if (index === text.length) return ready[parts.length] === 1
    let alive = false
    for (let at = parts.length - 1; at >= 0; at--) {
      const takes = (ready[at] === 1 || inside[at] === 1) && parts[at]!.accepts(text[index]!)
      ready[at + 1] = Number(takes)
      inside[at] = Number(takes && parts[at]!.repeats === true)
      alive ||= takes
    }
    if (!alive) return false
    ready[0] = 0
  }
}
