import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { toJson, UserError, type SyncReport } from '@fleet-drift/core'
import { fullNameOn, hostFromEnvironment } from '@fleet-drift/github/host'
import { renderSync } from '@fleet-drift/report'
import { sync } from '../pipeline/index.ts'
import type { JudgedRun, SyncRequest } from '../pipeline/run.ts'
import { noteFailures, renderOptions } from '../terminal/publish.ts'
import { note, print, terminalObserver } from '../terminal/streams.ts'
import { formatOf, INVENTORY_FLAG, NO_MAJOR_FLAG, SUBJECT_FLAG, type Command, type CommonFlags } from './command.ts'

interface Flags extends CommonFlags {
  write?: boolean
  push?: boolean
  openPrs?: boolean
  subject?: string[]
  major?: boolean
  fixes?: boolean
  safe?: boolean
  group?: boolean
  signed?: boolean
  inventory?: string[]
  shard?: string
}

export const command: Command<Flags> = {
  argument: ['[repos...]', 'as for audit; default: fleet.repos in the config'],
  summary: "Show the changes that would end the fleet's drift, or make them.",
  flags: [
    { usage: '--write', help: 'edit the work trees' },
    { usage: '--push', help: "push a branch for each change to the repo's remote" },
    { usage: '--open-prs', help: 'also open, refresh and close pull requests; needs GH_TOKEN' },
    { ...SUBJECT_FLAG, help: `${SUBJECT_FLAG.help}, and their warnings too` },
    NO_MAJOR_FLAG,
    { usage: '--safe', help: 'leave every change that needs review' },
    { usage: '--fixes', help: "also carry each repo's own fixable errors" },
    { usage: '--group', help: 'one change for each repo, not for each subject' },
    { usage: '--signed', help: 'have GitHub make and sign the commits' },
    INVENTORY_FLAG,
    { usage: '--shard <i/n>', help: 'change only this part of the fleet; needs --inventory' },
  ],
  examples: [
    ['sync ../api ../web', 'print the plan as a diff'],
    ['sync ../* --write --subject tool:pnpm', 'edit the checkouts'],
    ['sync "github:acme/*" --open-prs', 'a pull request for each repo and subject'],
  ],
  async run(repos, flags) {
    const format = formatOf(flags, ['text', 'json'])
    const { config, only, subject: subjects, major, fixes, safe, group = false, signed = false, output } = flags
    const request = {
      repos,
      cwd: process.cwd(),
      config,
      only,
      subjects,
      major,
      fixes,
      safe,
      group,
      signed,
      mode: modeOf(flags),
      inventories: flags.inventory,
      shard: await shardOf(flags),
    }
    const { run, report } = await sync({ ...terminalObserver(flags.quiet), ...request, command: 'sync' })
    const failed = report.changes.filter(({ status }) => status === 'failed')
    noteFailures(report.repos)
    if (format === 'json' || output !== undefined)
      for (const { repo, reason } of failed) note(`error: ${repo}: ${reason}`)
    print(format === 'json' ? toJson(report) : renderSync(report, renderOptions(flags), modesFor(run, report)), output)
    // The next run would find nothing to do, so this one must not pass as whole.
    const unfinished = report.changes.filter(({ stale }) => stale)
    const left = unfinished.flatMap(({ repo, stale, notes }) =>
      notes!.filter(text => stale!.some(file => text.startsWith(`${file} `))).map(text => `${repo}: ${text}`),
    )
    for (const text of new Set(left)) note(`error: ${text}`)
    return failed.length + unfinished.length > 0 || report.repos.some(({ status }) => status === 'failed') ? 2 : 0
  },
}

/** The flags that could carry out the plan, for at least one of its repos. */
function modesFor({ repos }: JudgedRun, { changes }: SyncReport): string[] {
  const names = new Set(changes.map(({ repo }) => repo))
  const changed = repos.filter(({ spec }) => names.has(spec.name))
  return [
    changed.some(({ folder }) => folder !== undefined) && '--write',
    changed.some(
      ({ folder, url, spec }) =>
        url !== undefined || (folder === undefined && !existsSync(join(spec.location, '.git'))),
    ) && '--push',
    changed.some(({ url }) => url !== undefined && fullNameOn(hostFromEnvironment(process.env), url) !== undefined) &&
      '--open-prs',
  ].filter(flag => flag !== false)
}

function modeOf({ write, push, openPrs, signed }: Flags): SyncRequest['mode'] {
  if (write && (push || openPrs))
    throw new UserError('--write edits checkouts, and --push and --open-prs never do. Keep one.')
  if (signed && !push && !openPrs) throw new UserError('--signed is about commits. Add --push or --open-prs.')
  if ((openPrs || signed) && hostFromEnvironment(process.env).token === undefined) {
    throw new UserError(`${signed ? '--signed' : '--open-prs'} needs a token. Set GH_TOKEN or GITHUB_TOKEN.`)
  }
  return openPrs ? 'open-prs' : push ? 'push' : write ? 'write' : 'plan'
}

async function shardOf({ shard, inventory }: Flags): Promise<SyncRequest['shard']> {
  if (shard === undefined) return undefined
  if (!inventory)
    throw new UserError('A shard cannot tell alone which values win. Give every part of an audit with --inventory.')
  return (await import('@fleet-drift/stored/inventory')).parseShard(shard)
}
