import { plural, uniqueBy, UserError } from '@fleet-drift/core'
import { fix, inspect } from '../pipeline/index.ts'
import type { FixRound, Request } from '../pipeline/run.ts'
import { publisher, type ReportFlags } from '../terminal/publish.ts'
import { note, terminalObserver } from '../terminal/streams.ts'
import { NO_MAJOR_FLAG, REPORT_FLAGS, SUBJECT_FLAG, type Command } from './command.ts'

interface Flags extends ReportFlags {
  fix?: boolean
  refresh?: boolean
  major?: boolean
  base?: string
  newOnly?: boolean
  targets?: string
}

export const command: Command<Flags> = {
  argument: [
    '[repo]',
    'a folder, bare repo, git URL or github:owner/repo, perhaps with #ref; default: the repo around here',
  ],
  summary: 'Check one repo: its versions agree, and its cache keys see what its builds read.',
  flags: [
    { usage: '--fix', help: 'make the edits that need no guess, then check again' },
    { usage: '--refresh', help: 'with --fix: also refresh the lockfiles, as sync does' },
    NO_MAJOR_FLAG,
    SUBJECT_FLAG,
    { usage: '--base <ref>', help: 'also check what changed since the merge base with this ref' },
    { usage: '--new-only', help: 'with --base: report only the findings that the branch added' },
    { usage: '--targets <file|url>', help: 'also compare with the values that `audit --targets-out` wrote' },
    ...REPORT_FLAGS,
  ],
  examples: [
    ['check', 'check this repo'],
    ['check --fix', 'mend what can be mended'],
    ['check --base origin/main --new-only', 'gate a pull request in a repo with old findings'],
  ],
  async run(repos, flags) {
    if (flags.refresh && !flags.fix)
      throw new UserError('--refresh follows the edits of --fix, and there are none without it. Add --fix.')
    const publish = publisher(flags)
    terminalObserver(flags.quiet, 'Checking…')
    const request: Request = { ...flags, subjects: flags.subject, command: 'check', repos, cwd: process.cwd(), note }
    if (!flags.fix) return publish(await inspect(request))
    const { run, rounds } = await fix(request)
    noteFixes(rounds)
    if (!flags.refresh) noteStale(rounds)
    for (const failure of new Set(rounds.flatMap(({ failures }) => failures))) note(`error: ${failure}`)
    const status = await publish(run)
    // The next run would find nothing to fix, so this one must not pass as whole.
    return flags.refresh && rounds.some(({ stale }) => stale.length > 0) ? 2 : status
  },
}

function noteFixes(rounds: readonly FixRound[]): void {
  const fixed = rounds.flatMap(({ findings }) => findings)
  const files = [...new Set(rounds.flatMap(round => round.files.map(({ file }) => file)))].sort()
  if (files.length > 0)
    note(`Fixed ${plural(fixed.length, 'finding')} in ${plural(files.length, 'file')}: ${files.join(', ')}.`)
  const majors = new Set(
    fixed.filter(({ major }) => major).map(({ subject, saw, wanted }) => `${subject} ${saw} → ${wanted}`),
  )
  if (majors.size > 0)
    note(`Read the release notes for ${plural(majors.size, 'major step')}: ${[...majors].join(', ')}.`)
}

function noteStale(rounds: readonly FixRound[]): void {
  for (const { lockfile, manager, folder } of uniqueBy(
    rounds.flatMap(({ stale }) => stale),
    project => project.lockfile,
  ))
    note(
      `The lockfile ${lockfile} needs refreshing. Run \`${manager} install\`${folder === '' ? '' : ` in ${folder}`}.`,
    )
}
