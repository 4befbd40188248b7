import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, relative } from 'node:path'
import { configText, type StarterFleet } from '@fleet-drift/config/write'
import { codeOf, plural, printable, UserError } from '@fleet-drift/core'
import { workTreeAround } from '@fleet-drift/snapshot'
import { note, print, terminalObserver } from '../../terminal/streams.ts'
import { formatOf, type Command } from '../command.ts'
import { configFileOf } from '../config-file.ts'
import { proposeFleet } from '../init/proposal.ts'
import { checkWorkflow } from '../init/workflow.built.ts'

const REPO_STEPS = `
1. With fleet-drift as a dev dependency, add this script to package.json, or its command to yours:

     "check": "fleet-drift check"

2. To gate pull requests, save this as .github/workflows/fleet-drift.yml:

${checkWorkflow}`

export const command: Command = {
  argument: ['[repos...]', 'the fleet, as for audit; default: set up only the repo around here'],
  summary: 'Write a starting config. Given repos, it lists them and the files that they share.',
  flags: [],
  examples: [
    ['init', 'this repo, with the script and workflow to add'],
    ['init ../api ../web', 'a fleet of checkouts'],
    ['init "github:acme/*"', 'a whole organisation; needs GH_TOKEN'],
  ],
  async run(repos, flags) {
    formatOf(flags, ['text'])
    const cwd = process.cwd()
    const home = repos.length > 0 ? cwd : (workTreeAround(cwd) ?? cwd)
    const file = configFileOf(home, cwd, flags.config)
    if (file.endsWith('.json') && !existsSync(file))
      throw new UserError('init writes YAML. Give --config a name that ends in .yaml.')

    const proposal = repos.length > 0 ? await proposeFleet(repos, cwd, file, terminalObserver(flags.quiet)) : undefined
    const text = configText(relative(dirname(file), home), proposal)
    const name = printable(relative(cwd, file))
    if (!create(file, text)) {
      note(`${name} exists, and was left as it is.${proposal ? ' Copy what you need from this:' : ''}`)
      print(proposal ? text : REPO_STEPS, flags.output)
    } else if (!flags.quiet) {
      const audit = `fleet-drift audit${flags.config === undefined ? '' : ` --config ${name}`}`
      print(`Wrote ${name}.\n${proposal ? fleetSteps(proposal, audit) : REPO_STEPS}`, flags.output)
    }
    return 0
  },
}

/** False if the file exists. */
function create(file: string, text: string): boolean {
  mkdirSync(dirname(file), { recursive: true })
  try {
    writeFileSync(file, text, { flag: 'wx' })
    return true
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false
    throw error
  }
}

function fleetSteps(
  { repoCount, fileCount, blocks, differing, source, fresh = [] }: StarterFleet,
  audit: string,
): string {
  const repos = plural(repoCount, 'repo')
  const shared = [
    ...(fileCount > 0 ? [plural(fileCount, 'file')] : []),
    ...(blocks.length > 0 ? [plural(blocks.length, 'block')] : []),
  ]
  return [
    shared.length > 0
      ? `It lists ${repos}, and the ${shared.join(' and ')} that they share. Copies that differ: ${differing}. Remove any entry that may differ.`
      : `It lists ${repos}. They share no file, so their pins are what is compared.`,
    ...(source ? [`It names ${printable(source.name)} as a source, because ${source.why}.`] : []),
    ...(fresh.length > 0
      ? [
          `It takes ${fresh.map(name => printable(name)).join(', ')} to be new, so \`sync\` will add the files that all the others have.`,
        ]
      : []),
    `\nNext, run \`${audit}\`.\n`,
  ].join('\n')
}
