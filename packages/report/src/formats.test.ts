import { toJson } from '@fleet-drift/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { audit, failedRepo, finding, findingOfText, HOSTILE, options, repo } from '../test/outcomes.ts'
import { FORMATS, render } from './index.ts'

const pieces = fc.constantFrom(
  '::',
  '##',
  '[',
  ' ',
  '\u00a0',
  '\n',
  '\r',
  '\x1b',
  '\x9b',
  '\u202e',
  '\u2028',
  '\\',
  'x',
)
const texts = fc.array(pieces).map(parts => parts.join(''))

test.each(FORMATS)('%s lets no text from a repo steer a terminal or the Actions runner', async format => {
  const holds = async (text: string) => {
    const findings = [findingOfText(text), findingOfText(text, { rule: 'fleet/forked' })]
    const outcome = audit(findings, { repos: [repo(text), failedRepo(`${text}2`, text)] })
    const output = await render(format, outcome, options)
    expect(output).not.toMatch(/(?![\n\t])[\p{Cc}\u202e\u2028]|##\[/u)
    expect(output).not.toMatch(format === 'github' ? /^\s*::(?!error title=)/m : /^\s*::/m)
  }
  await fc.assert(fc.asyncProperty(texts, holds), { seed: 1, numRuns: 60, examples: [[HOSTILE]] })
})

test('escaped JSON parses to the same value', () => {
  const holds = (text: string) => void expect(JSON.parse(toJson({ [text]: text }))).toEqual({ [text]: text })
  fc.assert(fc.property(texts, holds), { seed: 1 })
})

test('JSON holds the contract and nothing else', async () => {
  const outcome = audit([finding({ edits: [], allowKeys: {} })], {
    repos: [repo('api', { webUrl: 'https://example.com/api', private: true }), failedRepo('gone')],
  })
  expect(JSON.parse(await render('json', outcome, options))).toEqual({
    schemaVersion: 1,
    repos: [repo('api'), failedRepo('gone')],
    findings: [{ ...finding(), impact: 'differs', reasons: [] }],
    unread: [],
  })
})
