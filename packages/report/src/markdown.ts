import { plural, type Finding, type Outcome, type Place, type RepoOutcome } from '@fleet-drift/core'
import { coverageLines } from './coverage.ts'
import { briefOf, groupFindings, placeText, type Group } from './groups.ts'
import { lineUrl } from './links.ts'
import { fixPrinter, referringTo, SAME_REPOS } from './long-command.ts'
import { code, codeBlock, prose } from './markdown-text.ts'
import type { RenderOptions } from './options.ts'
import { failedRepos, summaryOf } from './summary.ts'

// A job summary holds 1 MiB.
const DEFAULT_MAX_LENGTH = 1_000_000
// A report that is too long first lists fewer places per subject, and only then fewer subjects.
const PLACES_PER_GROUP = [1000, 50, 10, 3]
const ROOM_FOR_LAST_NOTE = 200
const MAX_DIFF_LINES = 24
const MAX_FIX = 2000
const MAX_ARGUMENTS = 20_000

interface Section {
  text: string
  /** How many findings, or unread repos, it lists. */
  listed: number
}

export function render(outcome: Outcome, options: RenderOptions): string {
  const findings = outcome.findings.filter(finding => !options.quiet || finding.severity === 'error')
  const groups = groupFindings(findings, outcome)
  const failed = failedRepos(outcome)
  const head = `## fleet-drift ${outcome.command}\n\n**Result:** ${prose(summaryOf(outcome))}\n`
  const foot = coverageLines(outcome)
    .map(line => `\n${prose(line)}\n`)
    .join('')
  const room = (options.maxLength ?? DEFAULT_MAX_LENGTH) - Buffer.byteLength(head + foot) - ROOM_FOR_LAST_NOTE

  let sections: Section[] = []
  for (const places of PLACES_PER_GROUP) {
    const writer = new GroupWriter(outcome, options)
    const writers = groups.map(group => (): Section => writer.section(group, places))
    if (failed.length > 0) writers.unshift(() => failedSection(failed, places))
    sections = whileTheyFit(writers, room)
    if (sections.length === writers.length) break
  }
  const leftOut = sections.reduce((left, section) => left - section.listed, findings.length + failed.length)
  const note = `\n> Left out for length: ${leftOut} more. \`--format html\` and \`--format json\` list everything.\n`
  return head + sections.map(section => section.text).join('') + (leftOut > 0 ? note : '') + foot
}

function whileTheyFit(writers: (() => Section)[], room: number): Section[] {
  const sections: Section[] = []
  for (const write of writers) {
    const section = write()
    if ((room -= Buffer.byteLength(section.text)) < 0) break
    sections.push(section)
  }
  return sections
}

function failedSection(failed: RepoOutcome[], most: number): Section {
  const items = failed.slice(0, most).map(({ name, error = '' }) => `- ${code(name)}: ${prose(error)}`)
  const lines = [
    '',
    '### ⛔ Could not be read, so not checked',
    '',
    ...items,
    ...andMore(failed.length - most, 'repo'),
    '',
  ]
  return { text: lines.join('\n'), listed: items.length }
}

function andMore(count: number, noun: string): string[] {
  return count > 0 ? [`- … and ${plural(count, `more ${noun}`)}`] : []
}

class GroupWriter {
  readonly #outcome: Outcome
  readonly #explain: boolean
  readonly #printFix: (fix: string) => string
  readonly #repos: Map<string, RepoOutcome>

  constructor(outcome: Outcome, options: RenderOptions) {
    this.#outcome = outcome
    this.#explain = options.explain
    const print = fixPrinter(options)
    const length = options.longArguments?.length ?? 0
    // A command that was cut short would run on the wrong fleet.
    this.#printFix = fix =>
      length > MAX_ARGUMENTS ? prose(referringTo(SAME_REPOS, fix, options)) : prose(print(fix), length + MAX_FIX)
    this.#repos = new Map(outcome.repos.map(repo => [repo.name, repo]))
  }

  section(group: Group, most: number): Section {
    const shown = group.findings.slice(0, most)
    const diffs = new Set<string>()
    const reason = this.#explain && this.#outcome.rules.find(({ id }) => id === group.rule)?.why
    const paragraphs = [
      `#### ${group.severity === 'error' ? '❌' : '⚠️'} ${prose(group.headline)}`,
      `${group.severity} ${code(group.rule)}${group.why ? ` · Why it wins: ${prose(group.why)}` : ''}`,
      [
        ...shown.flatMap(finding => this.#item(finding, group, diffs)),
        ...andMore(group.findings.length - most, 'place'),
      ].join('\n'),
      group.breaks.length > 0 && `**Breaks:** ${prose(group.breaks.join(' '))}`,
      group.fix && `**Fix:** ${this.#printFix(group.fix)}`,
      reason && `**Why it matters:** ${prose(reason)}`,
    ]
    return { text: `\n${paragraphs.filter(Boolean).join('\n\n')}\n`, listed: shown.length }
  }

  /** `diffs` holds those that the group has shown already. */
  #item(finding: Finding, group: Group, diffs: Set<string>): string[] {
    const { message, why, fix, diff } = finding
    const parts = [
      `- ${this.#place(finding)}: ${group.compact ? code(briefOf(finding)) + (finding.major ? ' (**major**)' : '') : prose(message)}`,
      why && !group.why && `**Why it wins:** ${prose(why)}`,
      !group.fix && `**Fix:** ${this.#printFix(fix)}`,
    ]
    const item = parts.filter(Boolean).join(' ')
    if (!diff || diffs.has(diff)) return [item]
    diffs.add(diff)
    const lines = diff.split('\n')
    const cut = lines.length > MAX_DIFF_LINES ? [`… ${plural(lines.length - MAX_DIFF_LINES, 'more line')}`] : []
    return [item, ...codeBlock([...lines.slice(0, MAX_DIFF_LINES), ...cut], 'diff').map(line => `  ${line}`)]
  }

  #place(place: Place): string {
    const url = lineUrl(this.#repos.get(place.repo), place.file, place.line)
    const text = code(placeText(place))
    return `${this.#outcome.command === 'audit' ? `${code(place.repo)} ` : ''}${url ? `[${text}](${url})` : text}`
  }
}
