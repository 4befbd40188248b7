import { plural, UserError } from '@fleet-drift/core'
import { runAudit, runShard, type Audit } from '../fleet/audit.ts'
import { publisher, renderOptions, type ReportFlags } from '../terminal/publish.ts'
import { note, print, terminalObserver } from '../terminal/streams.ts'
import { REPORT_FLAGS, SUBJECT_FLAG, type Command } from './command.ts'

interface Flags extends ReportFlags {
  targetsOut?: string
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
    { usage: '--shard <i/n>', help: 'read only this part of the fleet; needs --inventory-out' },
    { usage: '--inventory-out <file>', help: 'write what was read, to be merged later' },
    { usage: '--inventory <file>', help: 'merge this part, in place of reading repos; repeatable', many: 'repeated' },
    { usage: '--issue <owner/repo>', help: 'keep one tracking issue there up to date' },
    ...REPORT_FLAGS,
  ],
  examples: [
    ['audit ../api ../web', 'compare two checkouts'],
    ['audit "github:acme/*" --report html=drift.html', 'a whole organisation; needs GH_TOKEN'],
    ['audit ../* --subject tool:node', 'one subject'],
  ],
  async run(repos, flags) {
    const publish = publisher(flags, repos)
    const request = {
      ...terminalObserver(flags.quiet),
      repos,
      cwd: process.cwd(),
      config: flags.config,
      only: flags.only,
      subjects: flags.subject,
    }
    if (flags.shard !== undefined || flags.inventoryOut !== undefined) {
      if (flags.inventoryOut === undefined)
        throw new UserError(
          'A shard cannot compare the fleet alone. Add --inventory-out FILE, and merge the parts with --inventory.',
        )
      if (flags.inventory || flags.targetsOut || flags.issue)
        throw new UserError('--inventory, --targets-out and --issue belong to the merge. Leave them out of a shard.')
      const { outcome, inventory } = await runShard(request, flags.shard ?? '1/1')
      print(inventory, flags.inventoryOut)
      return publish(outcome)
    }
    const audit = await runAudit({
      ...request,
      inventories: flags.inventory,
      forTargets: flags.targetsOut !== undefined,
      forIssue: flags.issue !== undefined,
    })
    const status = await publish(audit.outcome)
    if (flags.targetsOut !== undefined) await writeTargets(audit, flags.targetsOut)
    if (flags.issue !== undefined)
      note(
        await (
          await import('../fleet/tracking-issue.ts')
        ).trackIn(flags.issue, audit, renderOptions(flags), flags.failOn),
      )
    return status
  },
}

async function writeTargets({ survey }: Audit, file: string): Promise<void> {
  const { text, withheld } = (await import('../stored/targets-file.ts')).targetsFile(survey)
  print(text, file)
  if (withheld > 0) note(`Left ${plural(withheld, 'target')} out of ${file}, so that it names no private repo.`)
}
