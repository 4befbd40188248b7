import { Unreadable } from './errors.ts'

const MIB = 1024 * 1024

export const limits = {
  fileBytes: 16 * MIB,
  lockfileBytes: 128 * MIB,
  nesting: 1000,
  /** Nodes that the aliases of one YAML file may stand for. */
  yamlAliasNodes: 100_000,
  filesPerRepo: 1_000_000,
  gitSeconds: 300,
  apiSeconds: 30,
  /** For one configured regular expression on one file. */
  regexMilliseconds: 500,
} as const

export class TooLarge extends Unreadable {
  readonly bytes: number

  constructor(bytes: number, limit: number = limits.fileBytes) {
    super(
      `it is ${(bytes / MIB).toFixed(1)} MiB, past the limit of ${limit / MIB} MiB`,
      0,
      'Make the file smaller, or list it under `ignore` in the config.',
    )
    this.bytes = bytes
  }
}

export function tooDeep(offset: number): Unreadable {
  return new Unreadable(
    `it nests deeper than the limit of ${limits.nesting} levels`,
    offset,
    'Flatten the file, or list it under `ignore` in the config.',
  )
}
