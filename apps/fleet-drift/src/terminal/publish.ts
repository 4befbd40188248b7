import { isatty } from 'node:tty'
import { plural, UserError, type Finding, type Outcome, type RepoStatus } from '@fleet-drift/core'
import { FORMATS, render, type Format, type RenderOptions } from '@fleet-drift/report'
import { formatOf, type CommonFlags } from '../commands/command.ts'
import type { JudgedRun } from '../pipeline/run.ts'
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
    const [{ outcome }, { outcome: completed, longArguments }] = [run, pasteable(run)]
    const options = { ...renderOptions(flags), longArguments, pathPrefix: pathPrefixOf(run) }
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
    return outcome.repos.some(({ status }) => status === 'failed') ? 2 : statusOf(outcome.findings, flags)
  }
}

export function noteFailures(repos: readonly Pick<RepoStatus, 'error'>[]): void {
  for (const { error } of repos) if (error !== undefined) note(`error: ${error}`)
}

export function statusOf(findings: readonly Pick<Finding, 'severity'>[], { failOn = 'error' }: CommonFlags): number {
  return Number(failOn !== 'never' && findings.some(({ severity }) => severity === 'error' || failOn === 'warning'))
}

function parseExtra(text: string): [Format, string] {
  const format = FORMATS.find(name => text.startsWith(`${name}=`) && text.length > name.length + 1)
  if (!format)
    throw new UserError(
      `--report is "${text}", where FORMAT=FILE is wanted. Use one of ${FORMATS.join(', ')}, as in html=report.html.`,
    )
  return [format, text.slice(format.length + 1)]
}
