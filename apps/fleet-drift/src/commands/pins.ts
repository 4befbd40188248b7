import { compareFindings, nameOf, toJson, toReported, UserError, type PinsReport } from '@fleet-drift/core'
import { itemOf, type Copy } from '@fleet-drift/fleet'
import { renderPins } from '@fleet-drift/report'
import { list } from '../pipeline/1-list.ts'
import { read } from '../pipeline/2-read.ts'
import { coverageOf } from '../pipeline/coverage.ts'
import { concerns } from '../pipeline/workspace-around.ts'
import { renderOptions, statusOf } from '../terminal/publish.ts'
import { print, terminalObserver } from '../terminal/streams.ts'
import { formatOf, type Command } from './command.ts'

export const command: Command = {
  argument: [
    '[repo]',
    'a folder, bare repo, git URL or github:owner/repo, perhaps with #ref; default: the repo around here',
  ],
  summary: 'List every pin of a repo, with its subject, place, role, reach and owner.',
  flags: [],
  examples: [
    ['pins', 'list the pins of this repo'],
    ['pins ../api#v2.0.0 --json', 'a tag of another repo, as data'],
  ],
  async run(repos, flags) {
    const format = formatOf(flags, ['text', 'json'])
    const { note } = terminalObserver(flags.quiet, 'Reading…')
    const listed = await list({
      command: 'check',
      repos,
      cwd: process.cwd(),
      config: flags.config,
      only: ['input'],
      note,
    })
    const canonical = { files: listed.options.config?.fleet?.files }
    const { inventory, error } = (await read({ ...listed, options: { ...listed.options, canonical } })).repos[0]!
    if (!inventory) throw new UserError(error)
    const isShown = (placed: { file: string }): boolean => concerns(listed.member ?? '', placed)
    const isCopy = (copy: Copy): boolean => {
      const from = itemOf(copy, canonical)?.from
      return copy.variant !== undefined && from !== undefined && nameOf(from) !== inventory.name
    }
    const copied = new Set(inventory.copies.filter(isCopy).map(({ file }) => file))
    const findings = inventory.findings.filter(isShown).sort(compareFindings)
    const report: PinsReport = {
      schemaVersion: 1,
      pins: inventory.pins
        .filter(isShown)
        .map(({ subject, value, file, line, commit, gitlink, origin, role, reach, owner }) => {
          return {
            subject,
            value,
            file,
            line,
            commit: origin === 'gitmodules' ? gitlink : commit?.text,
            role,
            reach,
            owner: copied.has(file) ? 'source' : owner,
          }
        }),
      findings: findings.map(toReported),
      unread: coverageOf([inventory], listed.member).unread,
    }
    print(format === 'json' ? toJson(report) : renderPins(report, renderOptions(flags)), flags.output)
    return statusOf(findings, flags.failOn ?? inventory.failOn)
  },
}
