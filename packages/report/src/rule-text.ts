import { diffText, groupBy, type Example, type Rule } from '@fleet-drift/core'
import { alignColumns, diffLines, palette } from './terminal.ts'

const WIDTH = 100

/** One file of an example: its whole text, or a diff against its bad form. */
export interface ExampleFile {
  title: string
  text: string
  isDiff: boolean
}

/** An example as the parts that `explain` and the rule reference both show. */
export function exampleParts({ bad, good, base }: Example): { name: string; files: ExampleFile[] }[] {
  const whole = ([title, text]: [string, string]): ExampleFile => ({ title, text: text.trimEnd(), isDiff: false })
  const changes = Object.entries(good).map(([file, text]): ExampleFile => {
    const title = text === null ? `${file} (deleted)` : Object.hasOwn(bad, file) ? file : `${file} (new)`
    return { title, text: diffText(bad[file] ?? '', text ?? '').replace(/^@@.*\n|\n\\ .*/g, ''), isDiff: true }
  })
  return [
    ...(base ? [{ name: 'At the base', files: Object.entries(base).map(whole) }] : []),
    { name: 'Bad', files: Object.entries(bad).map(whole) },
    { name: 'Good, after this change', files: changes },
  ]
}

export function renderRule(rule: Rule, { colour }: { colour: boolean }): string {
  const paint = palette(colour)
  const paragraph = (text: string): string[] => wrap(text).map(line => `  ${paint.plain(line)}`)
  const fileLines = ({ title, text, isDiff }: ExampleFile): string[] => [
    `  ${paint.place(title)}`,
    ...(isDiff ? diffLines(text, paint) : text.split('\n')).map(line => `    ${line}`.trimEnd()),
  ]
  const allowlist = rule.allowlist ? ` Entries in .github/${rule.allowlist} count too.` : ''
  const blocks = [
    [`${paint.bold(rule.id)}  ${paint[rule.severity](rule.severity)}`, ...paragraph(rule.summary)],
    [paint.bold('Why'), ...paragraph(rule.why)],
    [paint.bold('Fix'), ...paragraph(rule.fix)],
    ...exampleParts(rule.example).map(({ name, files }) => [paint.bold(name), ...files.flatMap(fileLines)]),
    [
      paint.bold('If it is meant'),
      ...paragraph(`Add an entry with a reason to .config/fleet-drift.yaml.${allowlist}`),
      '    allow:',
      `      - { rule: ${rule.id}, file: <path>, reason: <why> }`,
    ],
  ]
  return `${blocks.map(block => block.join('\n')).join('\n\n')}\n`
}

export function renderRuleList(rules: readonly Rule[], { colour }: { colour: boolean }): string {
  const paint = palette(colour)
  const rows = alignColumns(
    rules.map(({ id, severity, summary }) => [id, severity, summary]),
    [paint.bold, paint.dim, paint.plain],
  )
  const groups = [...groupBy(rows.keys(), index => rules[index]!.id.split('/')[0]).values()]
  const blocks = groups.map(indexes => indexes.map(index => rows[index]).join('\n'))
  return `${blocks.join('\n\n')}\n\nRun \`fleet-drift explain <rule>\` for its reason, its fix and an example.\n`
}

export function wrap(text: string): string[] {
  const lines = ['']
  for (const word of text.split(' ')) {
    const last = lines.at(-1)!
    if (last !== '' && last.length + word.length >= WIDTH) lines.push(word)
    else lines[lines.length - 1] = last === '' ? word : `${last} ${word}`
  }
  return lines
}
