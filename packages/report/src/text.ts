import { groupBy, plural, type Outcome } from '@fleet-drift/core'
import { countRepos, groupFindings, placeText, valueText, type Group } from './groups.ts'
import type { RenderOptions } from './options.ts'
import { failedRepos, summaryOf } from './summary.ts'
import { alignColumns, diffLines, palette, type Palette } from './terminal.ts'

const MAX_WARNINGS_PER_RULE = 8
const FOLDED_SUBJECTS = 5
const MAX_DIFF_LINES = 24

export function render(outcome: Outcome, options: RenderOptions): string {
  const paint = palette(options.colour)
  const shown = outcome.findings.filter(finding => !options.quiet || finding.severity === 'error')
  const failed = failedRepos(outcome)
  if (options.quiet && shown.length + failed.length === 0) return ''

  const blocks: string[][] = []
  for (const groups of groupBy(groupFindings(shown, outcome), group => group.severity + group.rule).values()) {
    const { severity, rule } = groups[0]!
    const count = groups.reduce((sum, group) => sum + group.findings.length, 0)
    if (severity === 'warning' && count > MAX_WARNINGS_PER_RULE && !options.allWarnings) {
      blocks.push(foldedLines(groups, outcome, paint))
    } else for (const group of groups) blocks.push(groupLines(group, outcome, paint))
    const why = options.explain && outcome.rules.find(({ id }) => id === rule)?.why
    if (why) blocks.at(-1)!.push(`  ${paint.dim(`Why ${rule} matters: ${why}`)}`)
  }
  // Last, where a long report cannot scroll them out of sight.
  for (const { name, error = '' } of failed) {
    const reason = error.split('\n').map(line => `  ${paint.plain(line)}`)
    blocks.push([`${paint.error('failed')}  ${paint.bold(name)} could not be read, so it was not checked`, ...reason])
  }
  const clean = outcome.findings.length + failed.length === 0
  blocks.push([(clean ? paint.good : paint.bold)(summaryOf(outcome))])
  return `${blocks.map(block => block.join('\n')).join('\n\n')}\n`
}

function heading({ severity, rule }: Group, headline: string, paint: Palette): string {
  return `${paint[severity](severity)}  ${paint.dim(rule)}  ${paint.bold(headline)}`
}

function groupLines(group: Group, outcome: Outcome, paint: Palette): string[] {
  const { findings, compact } = group
  const places = alignColumns(
    findings.map(finding => [
      outcome.command === 'audit' ? finding.repo : '',
      placeText(finding),
      compact ? valueText(finding.saw) : '',
    ]),
    [paint.plain, paint.place, paint.plain],
  )
  const diffs = new Set<string>()
  const body = findings.flatMap(({ message, why, diff, fix }, index) => {
    const details = compact ? [] : [paint.plain(message)]
    if (why && !group.why) details.push(paint.dim(`Why it wins: ${why}`))
    if (diff) {
      details.push(
        ...(diffs.has(diff) ? [paint.dim('(the same diff as above)')] : diffLines(diff, paint, MAX_DIFF_LINES)),
      )
      diffs.add(diff)
    }
    // Places in a row that share a fix get it once, after the last of them.
    if (!group.fix && fix !== findings[index + 1]?.fix) details.push(`${paint.good('Fix:')} ${paint.plain(fix)}`)
    return [places[index]!, ...details.map(indent)]
  })
  if (group.why) body.push(paint.dim(`Why it wins: ${group.why}`))
  if (group.fix) body.push(`${paint.good('Fix:')} ${paint.plain(group.fix)}`)
  return [heading(group, group.headline, paint), ...body.map(indent)]
}

/** One rule's warnings as counts, with the subjects that have the most. */
function foldedLines(groups: Group[], outcome: Outcome, paint: Palette): string[] {
  const findings = groups.flatMap(group => group.findings)
  const where = outcome.command === 'audit' ? ` in ${plural(countRepos(findings), 'repo')}` : ''
  const headline = `${plural(findings.length, 'warning')} about ${plural(groups.length, 'subject')}${where}`
  const largest = groups.toSorted((a, b) => b.findings.length - a.findings.length).slice(0, FOLDED_SUBJECTS)
  const rest = groups.length - largest.length
  const body = [
    ...alignColumns(
      largest.map(group => [group.subject, plural(group.findings.length, 'place')]),
      [paint.plain, paint.dim],
    ),
    paint.dim(`${rest > 0 ? `… and ${plural(rest, 'more subject')}. ` : ''}Add --all-warnings to list them all.`),
  ]
  return [heading(groups[0]!, headline, paint), ...body.map(indent)]
}

function indent(line: string): string {
  return `  ${line}`
}
