import { readFileSync, statSync } from 'node:fs'
import { codeOf, decode, limits, UserError } from '@fleet-drift/core'

/** Reads a file that the user named. */
export function readNamedFile(file: string, what: string, maxBytes: number = limits.fileBytes): string {
  try {
    if (statSync(file).size <= maxBytes) return decode(readFileSync(file)).text
  } catch (error) {
    throw new UserError(`The ${what} ${file} cannot be read (${codeOf(error)}). Check its path.`)
  }
  throw new UserError(`The ${what} ${file} is past the limit of ${maxBytes / 2 ** 20} MiB. Make it smaller.`)
}
