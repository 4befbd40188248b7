import { isBinary, mentions } from './encoding.ts'

/**
 * The little that a rule needs of a file. It is kept between runs, so an edit that leaves it alone reruns nothing.
 * The inventory must know each one by its name.
 */
export interface Summary {
  name: string
  of(bytes: Buffer): string
  /** For a summary that has line numbers. Those matter only to a finding that names the file. */
  withoutLines?(value: string): string
}

export const MENTIONS = 'mentions '

/** Not empty for a text file that holds some ASCII text. */
export function mentionOf(needle: string): Summary {
  return { name: MENTIONS + needle, of: bytes => (mentions(bytes, needle) && !isBinary(bytes) ? 'yes' : '') }
}

/** By a summary's name, and then by path. */
export type Summaries = Map<string, Map<string, string>>
