import { groupBy, impactOf, type Finding, type Outcome } from '@fleet-drift/core'
import { coverageLines } from './coverage.ts'
import { groupFindings, type Group } from './groups.ts'
import { fixPrinter } from './long-command.ts'
import type { RenderOptions } from './options.ts'
import { failedRepos, summaryOf } from './summary.ts'
import { palette } from './terminal.ts'
import { cosmeticLine, foldedWarnings, tableOfMoves } from './text/folded.ts'
import { groupLines } from './text/group.ts'
import { Page } from './text/page.ts'
import { worstLines } from './text/worst.ts'

const MAX_WARNINGS_PER_RULE = 8
const MAX_MOVES_IN_FULL = 3

export function render(outcome: Outcome, options: RenderOptions): string {
  const paint = palette(options.colour)
  const shown = outcome.findings.filter(finding => !options.quiet || finding.severity === 'error')
  const failed = failedRepos(outcome)
  if (options.quiet && shown.length + failed.length === 0) return ''

  const page = new Page(outcome, options, paint, fixPrinter(options))
  const isOneLine = (finding: Finding): boolean =>
    !options.allWarnings && finding.severity === 'warning' && impactOf(finding) === 'cosmetic'
  const [cosmetic, others] = [shown.filter(isOneLine), shown.filter(finding => !isOneLine(finding))]
  const blocks: string[][] = []
  const explained = new Set<string>()
  for (const groups of groupBy(groupFindings(others, outcome), sectionOf).values()) {
    blocks.push(...sectionBlocks(groups, page))
    const rule = outcome.rules.find(({ id }) => id === groups[0]!.rule)
    if (!options.explain || !rule || explained.has(rule.id)) continue
    explained.add(rule.id)
    blocks.at(-1)!.push(...page.paragraph(`Why ${rule.id} matters: ${rule.why}`, 1, paint.dim))
  }
  if (cosmetic.length > 0) blocks.push([cosmeticLine(cosmetic, page)])
  if (outcome.command === 'audit') blocks.push(worstLines(others, page))
  // Near the end, where a long report cannot scroll them out of sight.
  for (const { name, error = '' } of failed) {
    const reason = error.split('\n').map(line => `  ${paint.plain(line)}`)
    blocks.push([`${paint.error('failed')}  ${paint.bold(name)} could not be read, so it was not checked`, ...reason])
  }
  const coverage = options.quiet ? [] : coverageLines(outcome).flatMap(line => page.paragraph(line, 0, paint.dim))
  const isClean = outcome.findings.length + failed.length + outcome.unread.length === 0
  blocks.push([...coverage, (isClean ? paint.good : paint.bold)(summaryOf(outcome))])
  const texts = blocks.filter(block => block.length > 0).map(block => block.join('\n'))
  return `${texts.join('\n\n')}\n`
}

/** The groups of one section stand together, and are folded together. */
function sectionOf({ impact, severity, rule }: Group): string {
  return `${impact === 'breaks'} ${severity} ${rule}`
}

function sectionBlocks(groups: Group[], page: Page): string[][] {
  const { allWarnings, allErrors, fixCommand } = page.options
  const { severity, impact } = groups[0]!
  const inFull = (some: Group[]): string[][] => some.map(group => groupLines(group, page))
  if (allWarnings || impact === 'breaks') return inFull(groups)
  if (severity === 'warning') {
    const findings = groups.flatMap(group => group.findings)
    const [apart, own] = [findings.filter(isOfAnotherProject), findings.filter(one => !isOfAnotherProject(one))]
    const isLong = own.length > MAX_WARNINGS_PER_RULE
    return [
      ...(isLong ? foldedWarnings(own, page) : inFull(groupFindings(own, page.outcome))),
      ...foldedWarnings(apart, page),
    ]
  }
  const moves = fixCommand === undefined || allErrors ? [] : groups.filter(isPlainMove)
  if (moves.length <= MAX_MOVES_IN_FULL) return inFull(groups)
  return [tableOfMoves(moves, page), ...inFull(groups.filter(group => !moves.includes(group)))]
}

function isOfAnotherProject({ reasons = [] }: Finding): boolean {
  return reasons.some(({ needsSubject }) => needsSubject)
}

/** Versions that `--fix` moves, with nothing more to say. */
function isPlainMove({ rule, findings }: Group): boolean {
  return /^version\/.*-mismatch$/.test(rule) && findings.every(({ fixable, reasons }) => fixable && !reasons)
}
