// The short forms for findings that are many and alike.
import { clip, groupBy, isContent, plural, thingOf, type Finding } from '@fleet-drift/core'
import { countRepos, groupFindings, placeText, valueText, type Group } from '../groups.ts'
import { alignColumns } from '../terminal.ts'
import { heading } from './group.ts'
import type { Page } from './page.ts'

const FOLDED_SUBJECTS = 5
const NAMED_IN_ONE_LINE = 3
const MAX_NAMES = 60

/** The kinds of warning that are counted apart, from the most pressing. */
const KINDS = [
  '',
  ', a major behind',
  ', less than a major behind',
  ', whose range allows the winner',
  ', between separate projects',
] as const

/** One rule's warnings as counts, with the subjects that have the most. */
export function foldedWarnings(findings: readonly Finding[], page: Page): string[][] {
  const byKind = groupBy(findings, kindOf)
  return KINDS.filter(kind => byKind.has(kind)).map(kind => countLines(byKind.get(kind)!, kind, page))
}

/** A lag of a major is work to plan, and one inside a range is next to none. */
function kindOf({ rule, subject, major, inRange, reasons }: Finding): (typeof KINDS)[number] {
  if (reasons?.some(({ needsSubject }) => needsSubject)) return ', between separate projects'
  if (rule !== 'fleet/behind' || isContent(subject)) return ''
  if (major) return ', a major behind'
  return inRange ? ', whose range allows the winner' : ', less than a major behind'
}

function countLines(findings: readonly Finding[], kind: string, page: Page): string[] {
  const { outcome, paint } = page
  const groups = groupFindings(findings, outcome)
  const where = outcome.command === 'audit' ? ` in ${plural(countRepos(findings), 'repo')}` : ''
  const headline = `${plural(findings.length, 'warning')} about ${plural(groups.length, 'subject')}${where}${kind}`
  const largest = groups.toSorted((a, b) => b.findings.length - a.findings.length).slice(0, FOLDED_SUBJECTS)
  const rest = groups.length - largest.length
  const rows = alignColumns(
    largest.map(group => [group.subject, plural(group.findings.length, 'place')]),
    [paint.plain, paint.dim],
  )
  const last = `${rest > 0 ? `… and ${plural(rest, 'more subject')}.` : ''} ${page.showAll()}`
  return [heading(groups[0]!, headline, paint), ...rows.map(row => `  ${row}`), ...page.paragraph(last, 1, paint.dim)]
}

/** A row for each subject that `--fix` moves, and the one command for all of them. */
export function tableOfMoves(groups: readonly Group[], page: Page): string[] {
  const { paint, options } = page
  const rows = groups.map(({ subject, findings }) => {
    const first = findings.find(({ major }) => major) ?? findings[0]!
    const more = findings.length > 1 ? ` and ${plural(findings.length - 1, 'more place')}` : ''
    const step = `${valueText(first.saw)} → ${valueText(first.wanted)}`
    return [subject, step, first.major ? 'major' : '', placeText(first) + more]
  })
  const places = groups.reduce((sum, { findings }) => sum + findings.length, 0)
  return [
    heading(groups[0]!, `${plural(places, 'place')} trail the latest version of ${groups.length} subjects`, paint),
    ...alignColumns(rows, [paint.plain, paint.plain, paint.warning, paint.place]).map(row => `  ${row}`),
    ...page.fix(`Run \`${options.fixCommand}\`. To have only some moved, add --subject.`, 1),
  ]
}

export function cosmeticLine(findings: readonly Finding[], page: Page): string {
  const names = [...new Set(findings.map(({ subject }) => thingOf(subject)))]
  const named = clip(names.slice(0, NAMED_IN_ONE_LINE).join(', '), MAX_NAMES)
  const list = names.length > NAMED_IN_ONE_LINE ? `${named}, …` : named
  const text = `${plural(findings.length, 'warning')} with no effect on what is installed or run (${list}). ${page.showAll()}`
  return `${page.paint.dim('cosmetic')}  ${page.paint.plain(text.trimEnd())}`
}
