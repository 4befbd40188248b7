import { groupBy, isContent, plural, type Finding, type Outcome } from '@fleet-drift/core'
import { countRepos, groupFindings, placeText, valueText, type Group } from './groups.ts'
import { fixPrinter } from './long-command.ts'
import type { RenderOptions } from './options.ts'
import { failedRepos, summaryOf } from './summary.ts'
import { alignColumns, diffLines, palette, type Palette } from './terminal.ts'

const MAX_WARNINGS_PER_RULE = 8
const FOLDED_SUBJECTS = 5
const MAX_PLACES_PER_SUBJECT = 12
const PLACES_OF_ONE_REPO = 5
const SHOW_ALL = 'Add --all-warnings to list them all.'
const MAX_DIFF_LINES = 24

interface GroupStyle {
  mayFold: boolean
  printFix(fix: string): string
}

export function render(outcome: Outcome, options: RenderOptions): string {
  const paint = palette(options.colour)
  const shown = outcome.findings.filter(finding => !options.quiet || finding.severity === 'error')
  const failed = failedRepos(outcome)
  if (options.quiet && shown.length + failed.length === 0) return ''

  const blocks: string[][] = []
  const style = { mayFold: !options.allWarnings && !options.allErrors, printFix: fixPrinter(options) }
  for (const groups of groupBy(groupFindings(shown, outcome), group => group.severity + group.rule).values()) {
    const { severity, rule } = groups[0]!
    const count = groups.reduce((sum, group) => sum + group.findings.length, 0)
    if (severity === 'warning' && count > MAX_WARNINGS_PER_RULE && !options.allWarnings) {
      const byLag = groupBy(
        groups.flatMap(group => group.findings),
        lagOf,
      )
      for (const lag of LAGS)
        if (byLag.has(lag)) blocks.push(foldedLines(groupFindings(byLag.get(lag)!, outcome), lag, outcome, paint))
    } else for (const group of groups) blocks.push(groupLines(group, outcome, paint, style))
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

/** Of a long list, the first places of each repo, and how many more there are after the last of them. */
function foldByRepo(findings: Finding[]): { shown: Finding[]; more: Map<Finding, number> } {
  const repos = [...groupBy(findings, ({ repo }) => repo).values()]
  const each = repos.length === 1 ? PLACES_OF_ONE_REPO : 1
  const long = repos.filter(own => own.length > each)
  return {
    shown: repos.flatMap(own => own.slice(0, each)),
    more: new Map(long.map(own => [own[each - 1]!, own.length - each])),
  }
}

function groupLines(group: Group, outcome: Outcome, paint: Palette, { mayFold, printFix }: GroupStyle): string[] {
  const { compact } = group
  const folded = mayFold && group.findings.length > MAX_PLACES_PER_SUBJECT ? foldByRepo(group.findings) : undefined
  const findings = folded?.shown ?? group.findings
  const places = alignColumns(
    findings.map(finding => [
      outcome.command === 'audit' ? finding.repo : '',
      placeText(finding),
      compact ? valueText(finding.saw) : '',
      compact && finding.major ? 'major' : '',
      folded?.more.has(finding) ? `and ${plural(folded.more.get(finding)!, 'more place')}` : '',
    ]),
    [paint.plain, paint.place, paint.plain, paint.warning, paint.dim],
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
    if (!group.fix && fix !== findings[index + 1]?.fix)
      details.push(`${paint.good('Fix:')} ${paint.plain(printFix(fix))}`)
    return [places[index]!, ...details.map(indent)]
  })
  if (folded?.more.size) body.push(paint.dim(SHOW_ALL))
  if (group.why) body.push(paint.dim(`Why it wins: ${group.why}`))
  if (group.fix) body.push(`${paint.good('Fix:')} ${paint.plain(printFix(group.fix))}`)
  return [heading(group, group.headline, paint), ...body.map(indent)]
}

const LAGS = ['', ', a major behind', ', less than a major behind', ', whose range allows the winner'] as const

/** A lag of a major is work to plan, and one inside a range is next to none. */
function lagOf({ rule, subject, major, inRange }: Finding): (typeof LAGS)[number] {
  if (rule !== 'fleet/behind' || isContent(subject)) return ''
  return LAGS[major ? 1 : inRange ? 3 : 2]
}

/** One rule's warnings as counts, with the subjects that have the most. */
function foldedLines(groups: Group[], lag: string, outcome: Outcome, paint: Palette): string[] {
  const findings = groups.flatMap(group => group.findings)
  const where = outcome.command === 'audit' ? ` in ${plural(countRepos(findings), 'repo')}` : ''
  const headline = `${plural(findings.length, 'warning')} about ${plural(groups.length, 'subject')}${where}${lag}`
  const largest = groups.toSorted((a, b) => b.findings.length - a.findings.length).slice(0, FOLDED_SUBJECTS)
  const rest = groups.length - largest.length
  const body = [
    ...alignColumns(
      largest.map(group => [group.subject, plural(group.findings.length, 'place')]),
      [paint.plain, paint.dim],
    ),
    paint.dim(`${rest > 0 ? `… and ${plural(rest, 'more subject')}. ` : ''}${SHOW_ALL}`),
  ]
  return [heading(groups[0]!, headline, paint), ...body.map(indent)]
}

function indent(line: string): string {
  return `  ${line}`
}
