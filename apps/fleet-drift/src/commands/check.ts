import { prepareCheck, runCheck } from '../repo/check.ts'
import { publisher, type ReportFlags } from '../terminal/publish.ts'
import { note, terminalObserver } from '../terminal/streams.ts'
import { REPORT_FLAGS, type Command } from './command.ts'

interface Flags extends ReportFlags {
  fix?: boolean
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
  async run([repo], flags) {
    const publish = publisher(flags, repo === undefined ? [] : [repo])
    terminalObserver(flags.quiet, 'Checking…')
    const check = await prepareCheck({ ...flags, repo, cwd: process.cwd() })
    return publish(flags.fix ? await (await import('../repo/fix.ts')).runFix(check, note) : await runCheck(check))
  },
}
