import { ruleSet } from '../../apps/fleet-drift/src/rules.ts'
import type { Rule } from '../../packages/core/src/index.ts'
import { exampleParts, type ExampleFile } from '../../packages/report/src/index.ts'

const INTRODUCTION = `<!-- Generated from the rule objects by \`pnpm run docs\`. Edit those, not this file. -->

# Rules

Every rule is on by default. \`fleet-drift explain <rule>\` prints its entry. In the config, \`rules\` changes a rule's
severity and \`allow\` excuses a finding. The \`fleet/*\` rules compare repos: in their examples, each top folder is one.`

const LANGUAGES = new Map(Object.entries({ yml: 'yaml', rs: 'rust', patch: 'diff' }))

function row({ id, severity, summary }: Rule): string {
  return `| [\`${id}\`](#${id.replace('/', '')}) | ${severity} | ${summary.replaceAll('|', '\\|')} |`
}

function section({ id, summary, why, fix, allowlist, example }: Rule): string[] {
  return [
    `## ${id}`,
    summary,
    `**Why.** ${why}`,
    `**Fix.** ${fix}`,
    ...(allowlist ? [`Entries in \`.github/${allowlist}\` also excuse its findings.`] : []),
    '<details><summary>Example</summary>',
    ...exampleParts(example).flatMap(({ name, files }) => [`**${name}**`, ...files.map(listing)]),
    '</details>',
  ]
}

export function listing({ title, text, isDiff }: ExampleFile): string {
  const extension = /\w\.(\w+)$/.exec(title)?.[1] ?? ''
  const fence = text.includes('```') ? '````' : '```'
  return `\`${title}\`\n\n${fence}${isDiff ? 'diff' : (LANGUAGES.get(extension) ?? extension)}\n${text}\n${fence}`
}

/** The rule reference, from the rule objects. */
export function rulesPage(): string {
  const table = ['| Rule | Severity | Holds that |', '| --- | --- | --- |', ...ruleSet.all.map(row)].join('\n')
  return `${[INTRODUCTION, table, ...ruleSet.all.flatMap(section)].join('\n\n')}\n`
}
