import { plural, type Change, type Step } from '@fleet-drift/core'

/** Leaves room for the marker, within what GitHub takes. */
const LIST_LENGTH = 12_000
const VALUE_LENGTH = 200

/** @param doubts Sentences in Markdown: why it is a draft. */
export function bodyOf(change: Change, doubts: readonly string[]): string {
  const { steps, files } = change
  const rule = change.findings[0]?.rule ?? 'fleet/behind'
  const allow = `{ rule: ${rule}, subject: ${JSON.stringify(oneLine(steps[0]?.subject ?? ''))}, reason: Why it must differ. }`
  return [
    ...(doubts.length > 0 ? [`> [!WARNING]\n> This is a draft, because:\n${listOf(doubts, '> ')}`] : []),
    rule.startsWith('fleet/')
      ? 'This brings the repo in line with the rest of its fleet.'
      : 'This ends drift inside the repo.',
    listOf(steps.map(describe)),
    steps.some(({ major }) => major)
      ? '**This holds a major step.** Read its release notes first.'
      : 'No major step is involved.',
    `<details><summary>Files</summary>\n\n${listOf(files.map(({ file }) => code(file)))}\n\n</details>`,
    '### To opt out',
    [
      '- **Of this value:** close this pull request. Only a newer value brings another.',
      '- **Of updates to this branch:** push a commit to it. It is then left alone.',
      '- **For good:** add an entry for each subject to `.config/fleet-drift.yaml` in this repo:',
    ].join('\n'),
    `\`\`\`yaml\nallow:\n  - ${allow}\n\`\`\``,
  ].join('\n\n')
}

/** In a code span, text mentions nobody, closes nothing and is no markup. */
export function code(text: string, length: number = VALUE_LENGTH): string {
  const line = oneLine(text, length)
  const fence = '`'.repeat(1 + Math.max(0, ...(line.match(/`+/g) ?? []).map(run => run.length)))
  return fence.length > 1 || line === '' ? `${fence} ${line} ${fence}` : fence + line + fence
}

function describe({ subject, from, to, why, source, major }: Step): string {
  const old =
    from.length === 0
      ? 'absent'
      : from
          .slice(0, 5)
          .map(value => code(value))
          .join(', ')
  const origin = source ? `, from ${code(source.repo)}` : ''
  return `${code(subject)}: ${old} → ${code(to)}${major ? ' (**major**)' : ''}${origin}. It wins because ${prose(why)}.`
}

/** Each word that is more than plain letters goes into a code span. */
function prose(text: string): string {
  const words = oneLine(text).replaceAll('`', '').split(' ')
  return words.map(word => (/^\(?[\p{L}'’-]*[),.;:]?$/u.test(word) ? word : code(word))).join(' ')
}

function listOf(items: readonly string[], prefix: string = ''): string {
  let length = 0
  const shown = items.filter(item => (length += item.length + 5) <= LIST_LENGTH)
  if (shown.length < items.length) shown.push(`and ${plural(items.length - shown.length, 'other')}`)
  return shown.map(item => `${prefix}- ${item}`).join('\n')
}

function oneLine(text: string, length: number = VALUE_LENGTH): string {
  const line = text.replace(/[\s\p{Cc}\p{Cf}]+/gu, ' ').trim()
  return line.length > length ? `${line.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : line
}
