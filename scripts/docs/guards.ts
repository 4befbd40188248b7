import { GUARDS } from '../../apps/fleet-drift/src/guards.built.ts'
import type { Guard } from '../../packages/core/src/index.ts'
import { commandOf, effectOf, taggedAs } from '../../packages/report/src/index.ts'
import { listing } from './rules.ts'

const INTRODUCTION = `<!-- Generated from the guard objects by \`pnpm run docs\`. Edit those, not this file. -->

# Guards

A guard is a named objection to moving a pin. Findings and changes list the objections under \`reasons\`, each with its
guard's code, and \`fleet-drift explain <code>\` prints its entry. [How a move is judged](judging.md) explains the verdicts.`

const WARNS = { always: 'always', 'by-default': 'by default' } as const

function row({ code, verdict, softens }: Guard): string {
  return `| [\`${code}\`](#${code}) | ${verdict} | ${softens ? WARNS[softens] : ''} |`
}

function section(guard: Guard): string[] {
  const { code, summary, example } = guard
  const heading = [`## ${code}`, summary, `**Effect.** ${effectOf(guard)}`]
  if (!example) return heading
  const listings = (files: Record<string, string>): string[] =>
    Object.entries(files).map(([title, text]) => listing({ title, text: text.trimEnd(), isDiff: false }))
  return [
    ...heading,
    '<details><summary>Example</summary>',
    ...(example.earlier ? ['**In an earlier commit**', ...listings(example.earlier)] : []),
    ...(example.tags ? [taggedAs(example.tags)] : []),
    `**For \`${commandOf(example)}\`**`,
    ...listings(example.files),
    '</details>',
  ]
}

/** The list of guards, from the guard objects. */
export function guardsPage(): string {
  const table = ['| Code | Verdict | Makes it a warning |', '| --- | --- | --- |', ...GUARDS.map(row)].join('\n')
  return `${[INTRODUCTION, table, ...GUARDS.flatMap(section)].join('\n\n')}\n`
}
