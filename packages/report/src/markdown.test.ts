import { fuzzRuns, lines, sha } from '@fleet-drift/test-support'
import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import { expect, test } from 'vitest'
import { audit, failedRepo, finding, findingOfText, HOSTILE, options, repo } from '../test/outcomes.ts'
import { render } from './markdown.ts'

test('unread repos come first, and places link to their host', () => {
  const repos = [repo('api', { webUrl: 'https://example.com/acme/api' }), repo('web'), failedRepo('gone')]
  const findings = [finding({ file: 'a (b).md', diff: '-a\n+b' })]
  expect(render(audit(findings, { repos }), options)).toBe(
    lines(
      '## fleet-drift audit',
      '',
      '**Result:** Incomplete: 1 repo could not be read; 1 error in 1 of 2 repos; 1 fixable.',
      '',
      '### ⛔ Could not be read, so not checked',
      '',
      '- `gone`: No such folder.',
      '',
      '#### ❌ tool:pnpm is behind in 1 of 2 repos; 10.4.1 wins (web package.json:4)',
      '',
      'error `fleet/behind`',
      '',
      `- \`api\` [\`a (b).md:3\`](https://example.com/acme/api/blob/${sha('a')}/a%20%28b%29.md?plain=1#L3): \`10.2.0\``,
      '  ```diff',
      '  -a',
      '  +b',
      '  ```',
      '',
      '**Fix:** Run `fleet-drift sync --subject tool:pnpm`.',
    ),
  )
})

test.each([500, 5000, 65_536])('within %i bytes, errors are kept and the rest is counted', maxLength => {
  const findings = Array.from({ length: 3000 }, (_, index) =>
    finding({ subject: `tool:é${index % 30}`, severity: index % 30 === 29 ? 'error' : 'warning' }),
  )
  const markdown = render(audit(findings), { ...options, maxLength })
  expect(Buffer.byteLength(markdown)).toBeLessThanOrEqual(maxLength)
  const listed = markdown.match(/^- `api`/gm)?.length ?? 0
  expect(markdown).toContain(`Left out for length: ${3000 - listed} more.`)
  if (listed > 0) expect(/^#### .*/m.exec(markdown)![0]).toContain('❌')
})

test('text from a repo makes no markup, mention, link or closing keyword', () => {
  const parser = new MarkdownIt({ html: true, linkify: true })
  const pieces = [
    '`',
    '```',
    '\\',
    ' ',
    '\n',
    '@team',
    'fixes #1',
    'GH-1',
    '<b>',
    '[a](b)',
    '![',
    '*',
    '_',
    '&#64;a',
    'https://a.example',
    '"',
    '(',
    '.',
    'x',
  ]
  const holds = (text: string) => {
    const findings = [findingOfText(text), findingOfText(text, { rule: 'fleet/forked' })]
    const html = parser.render(render(audit(findings, { repos: [failedRepo(text, text)] }), options))
    const outsideCode = html.replace(/<code[^>]*>[^<]*<\/code>/g, '')
    expect(outsideCode).not.toMatch(/@|#\d|GH-\d|https:|<(?!\/?(?:h[234]|p|ul|li|pre|strong)>)/)
    expect(html.match(/<h4>/g)).toHaveLength(2)
  }
  const texts = fc.array(fc.constantFrom(...pieces)).map(parts => parts.join(''))
  fc.assert(fc.property(texts, holds), {
    seed: 1,
    numRuns: fuzzRuns(300),
    examples: [[HOSTILE]],
  })
})
