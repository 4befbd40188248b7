import { isContent, plural, shortCommit, thingOf, uniqueBy, type Change, type Step } from '@fleet-drift/core'
import type { Links } from './links.ts'

/** Leaves room for the marker, within what GitHub takes. */
const LIST_LENGTH = 12_000
const VALUE_LENGTH = 200
const REASON_LENGTH = 600

/** Ends the text. What stands after it is a person's. */
export const FOOTER = '<sub>Written by fleet-drift, which keeps the pins and files that repos share in step.</sub>'

/** A change, with the paths of all its files, lockfiles too. */
export type Described = Pick<Change, 'steps' | 'findings'> & { files: string[] }

/** @param doubts Sentences in Markdown: why it is a draft. */
export function bodyOf(
  change: Described,
  doubts: readonly string[],
  linksOf: (step: Step) => Links = () => ({}),
): string {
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
    ...(doubts.length > 0 ? [`> [!WARNING]\n> This is a draft, because:\n${listOf(doubts, '> ')}`] : []),
    [
      '| Subject | From | To | Why it wins |',
      '| --- | --- | --- | --- |',
      ...fitting(rows, rest => `| ${rest} | | | |`),
    ].join('\n'),
    [
      ruleOf(subjects[0] ?? '').startsWith('fleet/')
        ? 'This brings the repo in line with the rest of its fleet.'
        : 'This ends drift inside the repo.',
      ...sizeOf(steps),
    ].join(' '),
    ...section('Breaking changes, from the changelog', changelogLines(steps)),
    ...section('The commits that it brings', commitLines(steps, linksOf)),
    folded('Files', listOf(files.map(file => code(file)))),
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

/** Shared content has no version that could say how large its step is. */
function sizeOf(steps: readonly Step[]): string[] {
  if (steps.some(({ major }) => major)) return ['**It holds a major step.** Read its release notes first.']
  return steps.some(({ subject }) => isContent(subject)) ? [] : ['No major step is involved.']
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [`**${title}**\n\n${listOf(lines, '', LIST_LENGTH / 3)}`] : []
}

function changelogLines(steps: readonly Step[]): string[] {
  const lines = steps.flatMap(({ subject, changelog }) =>
    (changelog?.entries ?? []).map(
      ({ version, text }) => `${code(`${thingOf(subject)} ${version}`)}: ${prose(text, REASON_LENGTH / 2)}`,
    ),
  )
  return [...new Set(lines)]
}

function commitLines(steps: readonly Step[], linksOf: (step: Step) => Links): string[] {
  const all = steps.flatMap(step =>
    (step.commits ?? []).map(commit => ({ ...commit, url: linksOf(step).commit?.(commit.id) })),
  )
  return uniqueBy(all, ({ id }) => id).map(({ id, title, url }) => {
    const name = code(shortCommit(id))
    return `${url ? `[${name}](${url})` : name} ${prose(title)}`
  })
}

/** A copy's hash tells a reader nothing. */
function valueCells({ subject, from, to, major, commits }: Step): string[] {
  if (!isContent(subject)) {
    const old = from.slice(0, 5).map(value => code(value))
    return [old.join(', ') || 'absent', code(to) + (major ? ' (**major**)' : '')]
  }
  if (from[0] === 'nothing') return ['absent', 'added']
  return [
    'an older copy',
    to === 'deleted' ? 'deleted' : commits?.length ? `${plural(commits.length, 'commit')} later` : 'the latest copy',
  ]
}

function rowOf(step: Step, links: Links): string {
  const { subject, why, source, comesAlong } = step
  const origin = source && (links.source ? `[${code(source.repo)}](${links.source})` : code(source.repo))
  const cells = [
    code(subject) + (links.upstream ? ` ([${links.upstream[0]}](${links.upstream[1]}))` : ''),
    ...valueCells(step),
    prose(comesAlong ? 'another file of this change needs it' : why) + (origin ? `, from ${origin}` : ''),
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

function listOf(items: readonly string[], prefix: string = '', room: number = LIST_LENGTH / 2): string {
  return fitting(items, rest => rest, room)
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
