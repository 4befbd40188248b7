import { createHash } from 'node:crypto'
import { mostPressingFirst, printable, toJson, toReported, type Outcome } from '@fleet-drift/core'
import { coverageLines } from '../coverage.ts'
import type { RenderOptions } from '../options.ts'
import { summaryOf } from '../summary.ts'
import { pack, withSyncArguments, type PageData, type PageFinding } from './data.ts'
import { script, style } from './page.built.ts'

const FINDING_KEYS =
  'rule severity impact repo file line subject saw wanted message fix fixable related why diff reason'

/** One file that loads nothing. Its policy lets only its own script and style run. */
export function render(outcome: Outcome, options: RenderOptions): string {
  const summary = printable(summaryOf(outcome)).replace(/[&<>]/g, char => `&#${char.charCodeAt(0)};`)
  const policy = `default-src 'none'; img-src data:; script-src '${digest(script)}'; style-src '${digest(style)}'`
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>fleet-drift: ${summary}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>${summary} Turn JavaScript on to see the report.</noscript>
<script type="application/json" id="data">${toJson(dataOf(outcome, options), 0).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`
}

function dataOf(outcome: Outcome, { version, longArguments }: RenderOptions): PageData {
  // A holding with no finding shows as current, which is only known if the fleet was compared.
  const compared = outcome.rules.some(rule => rule.id === 'fleet/behind')
  const findings = pack<PageFinding>(
    [
      ...mostPressingFirst(outcome.findings).map(toReported),
      ...outcome.allowed.map(one => ({ ...toReported(one), reason: one.reason })),
    ],
    FINDING_KEYS.split(' ') as (keyof PageFinding)[],
  )
  return {
    command: outcome.command,
    version,
    date: new Date().toISOString(),
    repos: outcome.repos,
    rules: outcome.rules.map(({ id, why }) => ({ id, why })),
    findings:
      longArguments === undefined
        ? findings
        : withSyncArguments(findings, rest => rest.replace(`${longArguments} `, '')),
    longArguments,
    coverage: coverageLines(outcome),
    holdings: pack(compared ? outcome.holdings() : [], ['repo', 'subject', 'value', 'file', 'line']),
  }
}

function digest(text: string): string {
  return `sha256-${createHash('sha256').update(text).digest('base64')}`
}
