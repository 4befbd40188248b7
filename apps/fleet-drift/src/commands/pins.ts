import { compareFindings, toReported, UserError, type PinsReport } from '@fleet-drift/core'
import { renderPins, toJson } from '@fleet-drift/report'
import { findConfig } from '../config/config.ts'
import { Hosting } from '../hosting.ts'
import { specOf } from '../repo/check.ts'
import { readRepo } from '../repo/inventory.ts'
import { renderOptions, statusOf } from '../terminal/publish.ts'
import { print, terminalObserver } from '../terminal/streams.ts'
import { formatOf, type Command } from './command.ts'

export const command: Command = {
  argument: [
    '[repo]',
    'a folder, bare repo, git URL or github:owner/repo, perhaps with #ref; default: the repo around here',
  ],
  summary: 'List every pin of a repo, with its subject and place.',
  flags: [],
  examples: [
    ['pins', 'list the pins of this repo'],
    ['pins ../api#v2.0.0 --json', 'a tag of another repo, as data'],
  ],
  async run([repo], flags) {
    const format = formatOf(flags, ['text', 'json'])
    const [cwd, hosting] = [process.cwd(), new Hosting(terminalObserver(flags.quiet, 'Reading…'))]
    const config = flags.config === undefined ? undefined : (await findConfig(cwd, flags.config)).config
    const { inventory, error } = await readRepo(await specOf(repo, cwd, hosting), hosting.credential, {
      only: ['input'],
      config,
      canon: {},
    })
    if (!inventory) throw new UserError(error)
    const report: PinsReport = {
      schemaVersion: 1,
      pins: inventory.pins.map(({ subject, value, file, line, commit, gitlink, origin }) => {
        return { subject, value, file, line, commit: origin === 'gitmodules' ? gitlink : commit?.text }
      }),
      findings: inventory.findings.sort(compareFindings).map(toReported),
    }
    print(format === 'json' ? toJson(report) : renderPins(report, renderOptions(flags)), flags.output)
    return statusOf(report.findings, flags)
  },
}
