import type { Guard, GuardExample, Verdict } from '@fleet-drift/core'
import { wrap } from './rule-text.ts'
import { alignColumns, palette } from './terminal.ts'

const VERDICTS: Record<Verdict, string> = {
  safe: 'The edit is still made.',
  review: '`--fix` leaves the edit, and `sync` opens it as a draft.',
  never: 'The edit is not made.',
}
const SOFTENINGS: Record<NonNullable<Guard['softens']>, string> = {
  always: 'The finding is a warning.',
  'by-default': 'The finding is a warning, unless a policy gives its subject a severity.',
}

/** What a guard does to a finding, in sentences. */
export function effectOf({ verdict, softens, hint }: Guard): string {
  return [VERDICTS[verdict], softens && SOFTENINGS[softens], hint].filter(Boolean).join(' ')
}

/** The command that shows a guard's reason on its example. */
export function commandOf({ command = 'check', files }: GuardExample): string {
  if (command !== 'sync') return `fleet-drift ${command}`
  const repos = new Set(Object.keys(files).map(file => file.split('/')[0]))
  repos.delete('.config')
  return `fleet-drift sync ${[...repos].join(' ')} --subject '*'`
}

export function taggedAs([earlier, last]: NonNullable<GuardExample['tags']>): string {
  return `That commit has the tag ${earlier}, and the last one has ${last}.`
}

export function renderGuard(guard: Guard, { colour }: { colour: boolean }): string {
  const paint = palette(colour)
  const paragraph = (text: string): string[] => wrap(text).map(line => `  ${paint.plain(line)}`)
  const listing = (files: Record<string, string>): string[] =>
    Object.entries(files).flatMap(([file, text]) => [
      `  ${paint.place(file)}`,
      ...text
        .trimEnd()
        .split('\n')
        .map(line => `    ${line}`.trimEnd()),
    ])
  const blocks = [
    [`${paint.bold(guard.code)}  ${paint.warning(guard.verdict)}`, ...paragraph(guard.summary)],
    [paint.bold('Effect'), ...paragraph(effectOf(guard))],
  ]
  const { example } = guard
  if (example?.earlier) blocks.push([paint.bold('In an earlier commit'), ...listing(example.earlier)])
  if (example?.tags) blocks.push(paragraph(taggedAs(example.tags)))
  if (example) blocks.push([paint.bold(`Example, for \`${commandOf(example)}\``), ...listing(example.files)])
  return `${blocks.map(block => block.join('\n')).join('\n\n')}\n`
}

export function renderGuardList(guards: readonly Guard[], { colour }: { colour: boolean }): string {
  const paint = palette(colour)
  const rows = alignColumns(
    guards.map(({ code, verdict, summary }) => [code, verdict, summary.replace(/\. .*/, '.')]),
    [paint.bold, paint.dim, paint.plain],
  )
  return `${rows.join('\n')}\n\nRun \`fleet-drift explain <code>\` for a guard's effect and an example.\n`
}
