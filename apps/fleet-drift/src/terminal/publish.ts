import { isatty } from 'node:tty'
import {
  fails,
  plural,
  UserError,
  type Finding,
  type Outcome,
  type RepoStatus,
  type Threshold,
} from '@fleet-drift/core'
import { FORMATS, render, type Format, type RenderOptions } from '@fleet-drift/report'
import { formatOf, type CommonFlags } from '../commands/command.ts'
import type { JudgedRun, Run } from '../pipeline/run.ts'
import { VERSION } from '../product.ts'
import { pasteable } from './pasteable.ts'
import { pathPrefixOf } from './path-prefix.ts'
import { hasColour, note, print } from './streams.ts'

export interface ReportFlags extends CommonFlags {
  report?: string[]
  allWarnings?: boolean
  subject?: string[]
}

export function renderOptions(flags: ReportFlags): RenderOptions {
  return {
    width: flags.output === undefined && isatty(1) ? process.stdout.columns || undefined : undefined,
    colour: flags.output === undefined && hasColour(),
    explain: flags.explain ?? false,
    quiet: flags.quiet ?? false,
    version: VERSION,
    allWarnings: flags.allWarnings || flags.subject !== undefined || flags.failOn === 'warning',
  }
}

/** Checks the flags now, and gives the function that writes every report and returns the exit status. */
export function publisher(flags: ReportFlags): (run: JudgedRun) => Promise<number> {
  const format = formatOf(flags, FORMATS)
  const extras = (flags.report ?? []).map(parseExtra)
  return async run => {
    const [{ outcome }, { outcome: completed, longArguments, fixCommand }] = [run, pasteable(run)]
    const failOn = thresholdOf(run, flags)
    const options = { ...renderOptions({ ...flags, failOn }), longArguments, fixCommand, pathPrefix: pathPrefixOf(run) }
    const viewFor = (name: Format): Outcome => (name === 'json' ? outcome : completed)
    const isSilent = format === 'text' && outcome.command === 'check' && outcome.repos[0]!.status === 'failed'
    // The text report lists the failures too, and one terminal need not show them twice.
    if (isSilent || format !== 'text' || flags.output !== undefined || !isatty(1) || !isatty(2))
      noteFailures(outcome.repos)
    if (!isSilent) print(await render(format, viewFor(format), options), flags.output)
    if (flags.output !== undefined && !isSilent && !flags.quiet)
      note(`Wrote ${flags.output}: ${plural(outcome.findings.length, 'finding')}.`)
    for (const [extra, file] of extras) print(await render(extra, viewFor(extra), { ...options, colour: false }), file)
    const summary = process.env.GITHUB_STEP_SUMMARY
    if (format === 'github' && summary) print(await render('markdown', viewFor('markdown'), options), summary, 'append')
    return outcome.repos.some(({ status }) => status === 'failed') ? 2 : statusOf(outcome.findings, failOn)
  }
}

export function noteFailures(repos: readonly Pick<RepoStatus, 'error'>[]): void {
  for (const { error } of repos) if (error !== undefined) note(`error: ${error}`)
}

/** An audit goes by its own config, and never by that of one of its repos. */
export function thresholdOf({ fleet, repos }: Run, { failOn }: CommonFlags): Threshold | undefined {
  return failOn ?? (fleet ? fleet.config.failOn : repos[0]!.inventory?.failOn)
}

export function statusOf(findings: readonly Finding[], threshold: Threshold | undefined): number {
  return Number(findings.some(finding => fails(finding, threshold)))
}

function parseExtra(text: string): [Format, string] {
  const format = FORMATS.find(name => text.startsWith(`${name}=`) && text.length > name.length + 1)
  if (!format)
    throw new UserError(
      `--report is "${text}", where FORMAT=FILE is wanted. Use one of ${FORMATS.join(', ')}, as in html=report.html.`,
    )
  return [format, text.slice(format.length + 1)]
}
