import { plural, type Change, type Step } from '@fleet-drift/core'
import type { Links } from './links.ts'

/** Leaves room for the marker, within what GitHub takes. */
const LIST_LENGTH = 12_000
const VALUE_LENGTH = 200
const REASON_LENGTH = 600

/** Ends the text. What stands after it is a person's. */
export const FOOTER = '<sub>Written by fleet-drift, which keeps the pins and files that repos share in step.</sub>'

/** @param doubts Sentences in Markdown: why it is a draft. */
export function bodyOf(change: Change, doubts: readonly string[], linksOf: (step: Step) => Links = () => ({})): string {
  const { steps, files, findings } = change
  const ruleOf = (subject: string): string =>
    findings.find(finding => finding.subject === subject)?.rule ?? 'fleet/behind'
  const subjects = [...new Set(steps.map(({ subject }) => subject))]
  const entries = subjects.map(
    subject =>
      `  - { rule: ${ruleOf(subject)}, subject: ${JSON.stringify(oneLine(subject))}, reason: Why it must differ. }`,
  )
  const rows = steps.map(step => rowOf(step, linksOf(step)))
  return [
    [
      '| Subject | From | To | Why it wins |',
      '| --- | --- | --- | --- |',
      ...fitting(rows, rest => `| ${rest} | | | |`),
    ].join('\n'),
    ...(doubts.length > 0 ? [`> [!WARNING]\n> This is a draft, because:\n${listOf(doubts, '> ')}`] : []),
    [
      ruleOf(subjects[0] ?? '').startsWith('fleet/')
        ? 'This brings the repo in line with the rest of its fleet.'
        : 'This ends drift inside the repo.',
      steps.some(({ major }) => major)
        ? '**It holds a major step.** Read its release notes first.'
        : 'No major step is involved.',
    ].join(' '),
    folded('Files', listOf(files.map(({ file }) => code(file)))),
    folded(
      'How to opt out',
      [
        '- **Of these values:** close this pull request. Only a newer value brings another.',
        '- **Of updates to this branch:** push a commit to it. It is then left alone.',
        '- **For good:** add the entries that you need to `.config/fleet-drift.yaml` in this repo:',
        '',
        '```yaml',
        'allow:',
        ...fitting(entries, rest => `  # ${rest}`, LIST_LENGTH / 2),
        '```',
      ].join('\n'),
    ),
    FOOTER,
  ].join('\n\n')
}

/** In a code span, text mentions nobody, closes nothing and is no markup. */
export function code(text: string, length: number = VALUE_LENGTH): string {
  const line = oneLine(text, length)
  const fence = '`'.repeat(1 + Math.max(0, ...(line.match(/`+/g) ?? []).map(run => run.length)))
  return fence.length > 1 || line === '' ? `${fence} ${line} ${fence}` : fence + line + fence
}

function rowOf({ subject, from, to, why, source, major }: Step, links: Links): string {
  const origin = source && (links.source ? `[${code(source.repo)}](${links.source})` : code(source.repo))
  const cells = [
    code(subject) + (links.upstream ? ` ([${links.upstream[0]}](${links.upstream[1]}))` : ''),
    from
      .slice(0, 5)
      .map(value => code(value))
      .join(', ') || 'absent',
    code(to) + (major ? ' (**major**)' : ''),
    prose(why) + (origin ? `, from ${origin}` : ''),
  ]
  // A bar ends a cell even inside a code span, and a backslash before it would undo its escape.
  return `| ${cells.map(cell => cell.replace(/\\*\|/g, '\\|')).join(' | ')} |`
}

function folded(summary: string, text: string): string {
  return `<details><summary>${summary}</summary>\n\n${text}\n\n</details>`
}

/** A guard's message, which may hold text from a repo, as a sentence in Markdown. */
export function sentence(message: string): string {
  return `${prose(message, REASON_LENGTH).replace(/^(?:it|its|the|only|no)\b/, word => word[0]!.toUpperCase() + word.slice(1))}.`
}

/** Each word that is more than plain letters goes into a code span. */
function prose(text: string, length: number = VALUE_LENGTH): string {
  const words = oneLine(text, length).replaceAll('`', '').split(' ')
  return words.map(word => (/^\(?[\p{L}'’-]*[),.;:]?$/u.test(word) ? word : code(word))).join(' ')
}

function listOf(items: readonly string[], prefix: string = ''): string {
  return fitting(items, rest => rest, LIST_LENGTH / 2)
    .map(item => `${prefix}- ${item}`)
    .join('\n')
}

/** The lines that there is room for, and one for the rest. */
function fitting(lines: readonly string[], last: (rest: string) => string, room: number = LIST_LENGTH): string[] {
  let length = 0
  const shown = lines.filter(line => (length += line.length + 5) <= room)
  return shown.length < lines.length ? [...shown, last(`and ${plural(lines.length - shown.length, 'other')}`)] : shown
}

function oneLine(text: string, length: number = VALUE_LENGTH): string {
  const line = text.replace(/[\s\p{Cc}\p{Cf}]+/gu, ' ').trim()
  return line.length > length ? `${line.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : line
}
