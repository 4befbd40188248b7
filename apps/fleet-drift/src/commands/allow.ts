import { existsSync } from 'node:fs'
import { relative } from 'node:path'
import { addAllowEntries, type NewAllowEntry } from '@fleet-drift/config/write'
import {
  hasExpired,
  isDay,
  isSelected,
  plural,
  printable,
  subjectFilter,
  uniqueBy,
  unusedAllow,
  UserError,
  type Finding,
} from '@fleet-drift/core'
import { workTreeAround } from '@fleet-drift/snapshot'
import { inspect } from '../pipeline/index.ts'
import { ruleSet, selectedRules } from '../rules.ts'
import { noteFailures } from '../terminal/publish.ts'
import { note, print, terminalObserver } from '../terminal/streams.ts'
import { formatOf, type Command, type CommonFlags } from './command.ts'
import { configFileOf } from './config-file.ts'

interface Flags extends CommonFlags {
  reason?: string
  all?: boolean
  rule?: string[]
  until?: string
}

export const command: Command<Flags> = {
  argument: ['[subjects...]', 'such as dependency:react or "action:*"'],
  summary: "Record the current findings in the config's `allow`, so that only new ones fail.",
  flags: [
    { usage: '--reason <text>', help: 'why they may stay; required' },
    { usage: '--all', help: 'every subject and rule' },
    {
      usage: '--rule <rules>',
      help: "only these rules or groups; with fleet rules, the config's fleet is audited",
      many: 'list',
    },
    { usage: '--until <day>', help: 'the last day on which the entries hold, as 2027-03-01' },
  ],
  examples: [
    ['allow --all --reason "Drift from before the gate."', 'pass today, and fail on what is new'],
    ['allow dependency:react --reason "Waits for 19." --until 2027-03-01', 'one subject, for a while'],
  ],
  async run(subjects, flags) {
    formatOf(flags, ['text'])
    refuseBadFlags(subjects, flags)
    const { reason, until, config } = flags
    const [cwd, only] = [process.cwd(), flags.rule ?? flags.only]
    selectedRules(only, flags.rule ? '--rule' : '--only')
    const isFleet = only?.some(rule => rule.startsWith('fleet')) ?? false
    const home = isFleet && existsSync(configFileOf(cwd, cwd, undefined)) ? cwd : (workTreeAround(cwd) ?? cwd)
    const file = configFileOf(home, cwd, config)
    const request = { ...terminalObserver(flags.quiet, 'Checking…'), repos: [], cwd, config }
    const { outcome } = await inspect({ ...request, command: isFleet ? 'audit' : 'check' })
    noteFailures(outcome.repos)
    if (outcome.repos.some(({ status }) => status === 'failed')) return 2

    const found = outcome.findings.filter(({ rule }) => rule !== unusedAllow.id && isSelected(rule, only))
    const unmatched = subjects.find(pattern => !found.some(({ subject }) => subjectFilter([pattern])!(subject)))
    if (unmatched !== undefined)
      throw new UserError(`No finding is about "${unmatched}". Run \`fleet-drift check\` to see their subjects.`)
    const asked = found.filter(({ subject }) => subjects.length === 0 || subjectFilter(subjects)!(subject))
    // What could not be checked passes only when it is asked for by name.
    const chosen = asked.filter(({ rule }) => !rule.startsWith('input/') || only || subjects.length > 0)
    const entries = uniqueBy(
      chosen.map(finding => ({ ...entryFor(finding, isFleet), reason: reason!, until })),
      entry => JSON.stringify(entry),
    )
    if (entries.length > 0) addAllowEntries(file, home, entries, ruleSet.all)
    const done = `Allowed ${plural(chosen.length, 'finding')} in ${printable(relative(cwd, file))}.`
    if (!flags.quiet) print(`${chosen.length > 0 ? done : 'There is no finding to allow.'}\n`, flags.output)
    if (chosen.length < asked.length)
      note(
        `Left ${plural(asked.length - chosen.length, 'file')} that could not be read. Mend them, or add --rule input/unreadable.`,
      )
    return 0
  },
}

function refuseBadFlags(subjects: readonly string[], { reason, all, rule, until }: Flags): void {
  if (!reason?.trim()) throw new UserError('An allow entry needs a reason. Add --reason "Why it may stay."')
  if (!all && !rule && subjects.length === 0)
    throw new UserError('Nothing says which findings to allow. Name their subjects, or add --all.')
  if (all && subjects.length > 0) throw new UserError('--all and a list of subjects contradict each other. Keep one.')
  if (until !== undefined && (!isDay(until) || hasExpired({ until }, new Date())))
    throw new UserError(`--until is "${until}", where today or a later day is wanted. Write it as YYYY-MM-DD.`)
}

/** As narrow as an entry can be, so that the same drift in another file still fails. */
function entryFor({ rule, repo, subject, file }: Finding, isFleet: boolean): Omit<NewAllowEntry, 'reason'> {
  return { rule, repo: isFleet ? repo : undefined, subject, file: file.replace(/^!/, './!') }
}
