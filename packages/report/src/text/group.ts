// The findings of one rule about one subject, in full.
import { groupBy, plural, type Finding } from '@fleet-drift/core'
import { briefOf, placeText, type Group } from '../groups.ts'
import { alignColumns, diffLines, type Palette } from '../terminal.ts'
import type { Page } from './page.ts'

const MAX_PLACES_PER_SUBJECT = 12
const PLACES_OF_ONE_REPO = 5
const MAX_DIFF_LINES = 24

export function heading({ severity, rule, impact }: Group, headline: string, paint: Palette): string {
  const mark = impact === 'breaks' ? `  ${paint[severity]('(breaks)')}` : ''
  return `${paint[severity](severity)}  ${paint.dim(rule)}  ${paint.bold(headline)}${mark}`
}

export function groupLines(group: Group, page: Page): string[] {
  const { paint, options, outcome } = page
  const { compact } = group
  const mayFold = !options.allWarnings && !options.allErrors
  const folded = mayFold && group.findings.length > MAX_PLACES_PER_SUBJECT ? foldByRepo(group.findings) : undefined
  const findings = folded?.shown ?? group.findings
  const places = alignColumns(
    findings.map(finding => [
      outcome.command === 'audit' ? finding.repo : '',
      placeText(finding),
      compact ? briefOf(finding) : '',
      compact && finding.major ? 'major' : '',
      folded?.more.has(finding) ? `and ${plural(folded.more.get(finding)!, 'more place')}` : '',
    ]),
    [paint.plain, paint.place, paint.plain, paint.warning, paint.dim],
  )
  const diffs = new Set<string>()
  const lines = [heading(group, group.headline, paint)]
  for (const [index, { message, why, diff, fix }] of findings.entries()) {
    lines.push(`  ${places[index]}`)
    if (!compact) lines.push(...page.paragraph(message, 2))
    if (why && !group.why) lines.push(...page.paragraph(`Why it wins: ${why}`, 2, paint.dim))
    if (diff) {
      const shown = diffs.has(diff) ? [paint.dim('(the same diff as above)')] : diffLines(diff, paint, MAX_DIFF_LINES)
      lines.push(...shown.map(line => `    ${line}`))
      diffs.add(diff)
    }
    // Places in a row that share a fix get it once, after the last of them.
    if (!group.fix && fix !== findings[index + 1]?.fix) lines.push(...page.fix(fix, 2))
  }
  if (folded?.more.size) lines.push(...page.paragraph(page.showAll(), 1, paint.dim))
  if (group.why) lines.push(...page.paragraph(`Why it wins: ${group.why}`, 1, paint.dim))
  for (const consequence of group.breaks.filter(one => page.isNew(one))) lines.push(...page.paragraph(consequence, 1))
  if (group.fix) lines.push(...page.fix(group.fix, 1))
  return lines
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
