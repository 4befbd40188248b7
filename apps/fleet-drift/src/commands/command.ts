import { THRESHOLDS, UserError, type Threshold } from '@fleet-drift/core'
import { FORMATS } from '@fleet-drift/report'

export interface Flag {
  /** As commander writes it: `--base <ref>`. */
  usage: string
  help: string
  /** `repeated` collects each use; `list` also splits each at commas. */
  many?: 'repeated' | 'list'
  choices?: readonly string[]
}

export interface CommonFlags {
  config?: string
  only?: string[]
  format?: string
  json?: boolean
  output?: string
  explain?: boolean
  quiet?: boolean
  failOn?: Threshold
}

/** One subcommand. Every command also takes the common flags. */
export interface Command<Flags extends CommonFlags = CommonFlags> {
  /** Its argument, as commander writes it, and the help for that. */
  argument: [usage: string, help: string]
  summary: string
  flags: Flag[]
  /** Command lines after `fleet-drift`, each with what it does. */
  examples: [string, string][]
  /** Returns the exit status. A `UserError` becomes a message and status 2. */
  run(args: string[], flags: Flags): Promise<number>
}

export const COMMON_FLAGS: Flag[] = [
  { usage: '--config <file>', help: 'the config to use, in place of .config/fleet-drift.yaml' },
  { usage: '--only <rules>', help: 'only these rules or groups, separated by commas', many: 'list' },
  { usage: '--format <format>', help: `one of ${FORMATS.join(', ')}; default: text` },
  { usage: '--json', help: 'the same as --format json' },
  { usage: '--output <file>', help: 'write the report to a file' },
  { usage: '--explain', help: "add each rule's reason to its findings" },
  { usage: '--quiet', help: 'show only errors' },
  {
    usage: '--fail-on <level>',
    help: 'what makes the exit status 1; default: failOn in the config, else error',
    choices: THRESHOLDS,
  },
]

export const REPORT_FLAGS: Flag[] = [
  { usage: '--report <format=file>', help: 'also write this format to this file; repeatable', many: 'repeated' },
  { usage: '--all-warnings', help: 'list every place, where a long list would be folded' },
]

export const SUBJECT_FLAG: Flag = {
  usage: '--subject <subjects>',
  help: 'only these subjects, such as tool:pnpm or "action:*"',
  many: 'list',
}

export const INVENTORY_FLAG: Flag = {
  usage: '--inventory <file>',
  help: 'merge this part, in place of reading repos; repeatable',
  many: 'repeated',
}

export const NO_MAJOR_FLAG: Flag = {
  usage: '--no-major',
  help: 'leave the edits that cross a major, or a minor of 0.x',
}

export function formatOf<T extends string>({ format, json }: CommonFlags, known: readonly T[]): T {
  if (json && format !== undefined && format !== 'json')
    throw new UserError(`--json and --format ${format} contradict each other. Keep one.`)
  const name = json ? 'json' : (format ?? 'text')
  const found = known.find(other => other === name)
  if (!found) throw new UserError(`This command has no format "${name}". Use one of: ${known.join(', ')}.`)
  return found
}
