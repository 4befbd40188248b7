import { causeOf, codeOf } from '@fleet-drift/core'
import { pruneCache } from '@fleet-drift/snapshot'
import { Command as Program, CommanderError, Option } from 'commander'
import { COMMON_FLAGS, type Command, type Flag } from './commands/command.ts'
import { VERSION } from './product.ts'
import { note } from './terminal/streams.ts'

const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ['check', () => import('./commands/check.ts')],
  ['audit', () => import('./commands/audit.ts')],
  ['sync', () => import('./commands/sync.ts')],
  ['allow', () => import('./commands/allow.ts')],
  ['pins', () => import('./commands/pins.ts')],
  ['init', () => import('./commands/init/index.ts')],
  ['explain', () => import('./commands/explain.ts')],
])

const INCOMPLETE = 2
const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 }

/** Runs the command line, and exits. */
export async function main(args: string[]): Promise<void> {
  // Leaving through `exit` ends the children and removes the scratch folders.
  for (const [signal, status] of Object.entries(SIGNALS)) process.on(signal, () => process.exit(status))
  for (const stream of [process.stdout, process.stderr]) stream.on('error', onStreamError)
  // If the work stalls and the event loop runs dry, that must not pass as clean.
  process.exitCode = INCOMPLETE
  const status = await run(args).catch(reportError)
  await Promise.all([process.stdout, process.stderr].map(stream => new Promise(resolve => stream.write('', resolve))))
  // A turn later, a failed write has been noticed. Exiting outright skips tearing the heap down.
  setImmediate(() => process.exit(isCutShort ? INCOMPLETE : status))
}

async function run(args: string[]): Promise<number> {
  let status = 0
  const program = new Program('fleet-drift')
    .description('Finds pins and files that have drifted across repos, or inside one, and ends the drift.')
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError('Run it with --help to see how it is used.')
  // Only the command that was asked for is loaded.
  const names = COMMANDS.has(args[0]!) ? [args[0]!] : [...COMMANDS.keys()]
  const examples: Command['examples'] = []
  for (const name of names) {
    const { command } = await COMMANDS.get(name)!()
    const subcommand = program
      .command(name)
      .description(command.summary)
      .argument(...command.argument)
    for (const flag of [...command.flags, ...COMMON_FLAGS]) subcommand.addOption(optionOf(flag))
    subcommand
      .addHelpText('after', () => exampleText(command.examples))
      .action(async () => {
        status = await command.run(subcommand.args, subcommand.opts())
      })
    examples.push(command.examples[0]!)
  }
  program.addHelpText(
    'after',
    () => `${exampleText(examples)}\n\nExit status: 0 clean, 1 findings, 2 the run is incomplete.`,
  )
  await program.parseAsync(args, { from: 'user' })
  pruneCache()
  return status
}

function optionOf({ usage, help, many, choices }: Flag): Option {
  const option = new Option(usage, help)
  if (choices) option.choices(choices)
  if (many)
    option.argParser((value, before: string[] = []) => [
      ...before,
      ...(many === 'list' ? value.split(',').map(item => item.trim()) : [value]),
    ])
  return option
}

function exampleText(examples: Command['examples']): string {
  const width = Math.max(...examples.map(([line]) => line.length))
  return `\nExamples:\n${examples.map(([line, what]) => `  fleet-drift ${line.padEnd(width)}  # ${what}`).join('\n')}`
}

function reportError(error: unknown): number {
  // Commander has already printed the help, the version or its complaint.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : INCOMPLETE
  note(`error: ${causeOf(error)}`)
  return INCOMPLETE
}

let isCutShort = false

/** A reader such as `head` may leave early, which changes nothing. A full disk loses part of the report. */
function onStreamError(error: Error): void {
  if (codeOf(error) === 'EPIPE' || isCutShort) return
  isCutShort = true
  note(`error: The report could not be written (${codeOf(error)}). Free some space, and run again.`)
}
