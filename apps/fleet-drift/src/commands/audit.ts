import { plural, subjectFilter, UserError } from '@fleet-drift/core'
import type { Shard } from '@fleet-drift/stored/inventory'
import { listOnce } from '../pipeline/1-list.ts'
import { inspect } from '../pipeline/index.ts'
import { privateReposOf, type DecidedRun, type Run } from '../pipeline/run.ts'
import { noteFailures, publisher, renderOptions, thresholdOf, type ReportFlags } from '../terminal/publish.ts'
import { note, print, terminalObserver } from '../terminal/streams.ts'
import { INVENTORY_FLAG, REPORT_FLAGS, SUBJECT_FLAG, type Command } from './command.ts'

interface Flags extends ReportFlags {
  targetsOut?: string
  listOut?: string
  list?: string
  shard?: string
  inventoryOut?: string
  inventory?: string[]
  issue?: string
}

export const command: Command<Flags> = {
  argument: [
    '[repos...]',
    'each is [name=]source[#ref]: a folder, bare repo, git URL, github:owner/repo or github:owner/*; default: fleet.repos in the config',
  ],
  summary: 'Check every repo, then say which repos trail which, on what, and where.',
  flags: [
    SUBJECT_FLAG,
    { usage: '--targets-out <file>', help: 'write the winning values, for `check --targets`' },
    { usage: '--list-out <file>', help: "only ask GitHub for the fleet's repos, and write its answer" },
    { usage: '--list <file>', help: 'take that answer, in place of asking again' },
    { usage: '--shard <i/n>', help: 'read only this part of the fleet; needs --inventory-out' },
    { usage: '--inventory-out <file>', help: 'write what was read, to be merged later' },
    INVENTORY_FLAG,
    { usage: '--issue <owner/repo>', help: 'keep one tracking issue there up to date' },
    ...REPORT_FLAGS,
  ],
  examples: [
    ['audit ../api ../web', 'compare two checkouts'],
    ['audit "github:acme/*" --report html=drift.html', 'a whole organisation; needs GH_TOKEN'],
    ['audit ../* --subject tool:node', 'one subject'],
  ],
  async run(repos, flags) {
    if (flags.listOut !== undefined) return writeList(repos, flags, flags.listOut)
    const publish = publisher(flags)
    const { config, only, subject: subjects, inventory: inventories, inventoryOut, list, targetsOut, issue } = flags
    const request = { repos, cwd: process.cwd(), config, only, subjects, inventories, list, targetsOut, issue }
    const run = await inspect({
      ...terminalObserver(flags.quiet),
      ...request,
      command: 'audit',
      shard: await shardOf(flags),
    })
    if (inventoryOut !== undefined) await writeInventory(run, inventoryOut)
    const status = await publish(run)
    if (targetsOut !== undefined) await writeTargets(run, targetsOut)
    if (issue !== undefined) {
      const { trackIn } = await import('../terminal/tracking-issue.ts')
      note(await trackIn(issue, run, renderOptions(flags), thresholdOf(run, flags)))
    }
    return status
  },
}

async function shardOf({ shard, inventoryOut, inventory, targetsOut, issue }: Flags): Promise<Shard | undefined> {
  if (shard === undefined && inventoryOut === undefined) return undefined
  if (inventoryOut === undefined) {
    throw new UserError(
      'A shard cannot compare the fleet alone. Add --inventory-out FILE, and merge the parts with --inventory.',
    )
  }
  if (inventory || targetsOut || issue)
    throw new UserError('--inventory, --targets-out and --issue belong to the merge. Leave them out of a shard.')
  return (await import('@fleet-drift/stored/inventory')).parseShard(shard ?? '1/1')
}

async function writeList(repos: string[], flags: Flags, file: string): Promise<number> {
  const { list, shard, inventory, inventoryOut, targetsOut, issue, report, output, config, quiet } = flags
  if (list ?? shard ?? inventory ?? inventoryOut ?? targetsOut ?? issue ?? report ?? output)
    throw new UserError('--list-out reads no repo, and so writes nothing else. Give it only the repos and --config.')
  const listed = await listOnce({ ...terminalObserver(quiet), command: 'audit', repos, cwd: process.cwd(), config })
  print(listed.text, file)
  const failed = listed.repos.filter(({ error }) => error !== undefined)
  noteFailures(failed)
  if (!quiet) note(`Listed ${plural(listed.repos.length - failed.length, 'repo')} of GitHub's in ${file}.`)
  return failed.length > 0 ? 2 : 0
}

async function writeInventory(
  { request, repos, options, fleet, fleetHash, isFleet }: Run,
  file: string,
): Promise<void> {
  const { inventoryFile } = await import('@fleet-drift/stored/inventory')
  const setup = { config: fleet!.config, configName: fleet!.name, options, fleetHash: fleetHash!, isFleet }
  print(inventoryFile({ shard: request.shard!, setup, repos }), file)
}

async function writeTargets({ request, decision, options, repos }: DecidedRun, file: string): Promise<void> {
  const targets = decision.targets.filter(({ subject }) => subjectFilter(request.subjects)?.(subject) ?? true)
  const { targetsFile } = await import('@fleet-drift/stored/targets')
  const { text, withheld } = targetsFile({ canonical: options.canonical!, targets }, privateReposOf(repos))
  print(text, file)
  if (withheld > 0) note(`Left ${plural(withheld, 'target')} out of ${file}, so that it names no private repo.`)
}
