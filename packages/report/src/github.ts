import {
  clip,
  messageWithImpact,
  mostPressingFirst,
  plural,
  printable,
  type Finding,
  type Outcome,
} from '@fleet-drift/core'
import { placeText } from './groups.ts'
import { referringTo } from './long-command.ts'
import type { RenderOptions } from './options.ts'
import { failedRepos } from './summary.ts'
import { render as renderText } from './text.ts'

// GitHub drops the rest of a step's annotations without a word.
const MAX_PER_SEVERITY = 10
const MAX_LINE = 2000

/** Annotations, then the text report, so that the log holds what they cannot. */
export function render(outcome: Outcome, options: RenderOptions): string {
  const unread = failedRepos(outcome).map(({ name, error = '' }) =>
    command('error', { title: `${name} could not be read` }, error.split('\n')),
  )
  const severities = options.quiet ? ['error'] : ['error', 'warning']
  const commands = severities.flatMap(severity => {
    const findings = mostPressingFirst(outcome.findings.filter(finding => finding.severity === severity))
    const first = severity === 'error' ? unread : []
    const shown = findings.slice(0, MAX_PER_SEVERITY).map(finding => annotation(finding, outcome, options))
    const leftOut = first.length + findings.length - MAX_PER_SEVERITY
    const note = `GitHub shows ${MAX_PER_SEVERITY} per step, which leaves ${plural(leftOut, severity)} without an annotation. See the log or the job summary.`
    return [
      ...[...first, ...shown].slice(0, MAX_PER_SEVERITY),
      ...(leftOut > 0 ? [command('notice', { title: 'fleet-drift' }, [note])] : []),
    ]
  })
  return commands.join('') + renderText(outcome, { ...options, allErrors: true })
}

function annotation(finding: Finding, outcome: Outcome, options: RenderOptions): string {
  const { severity, rule, repo, file, line, subject, fix } = finding
  const why = options.explain && outcome.rules.find(({ id }) => id === rule)?.why
  const body = [
    messageWithImpact(finding),
    `Fix: ${referringTo('`sync` on the repos of the command in the log', fix, options)}`,
    ...(why ? [`Why: ${why}`] : []),
  ]
  const title = `${rule}: ${subject}`
  // `file` is looked up in the repo that runs the workflow, which an audited repo is not.
  return outcome.command === 'check'
    ? command(severity, { title, file: (options.pathPrefix ?? '') + file, line: String(line) }, body)
    : command(severity, { title }, [`${repo} ${placeText(finding)}`, ...body])
}

function command(name: string, properties: Record<string, string>, lines: string[]): string {
  const data = (text: string): string => printable(clip(text, MAX_LINE)).replaceAll('%', '%25')
  const pairs = Object.entries(properties).map(
    ([key, value]) => `${key}=${data(value).replaceAll(':', '%3A').replaceAll(',', '%2C')}`,
  )
  return `::${name} ${pairs.join(',')}::${lines.map(data).join('%0A')}\n`
}
