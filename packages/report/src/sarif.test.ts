import { createHash } from 'node:crypto'
import { gzipSync } from 'node:zlib'
import schema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'
import Ajv from 'ajv'
import draft4 from 'ajv/lib/refs/json-schema-draft-04.json'
import { expect, test } from 'vitest'
import { audit, check, failedRepo, finding, findingOfText, HOSTILE, options, repo } from '../test/outcomes.ts'
import { render } from './sarif.ts'

const runOf = outcome => JSON.parse(render(outcome, options)).runs[0]

test('logs are valid SARIF 2.1.0', () => {
  const validate = new Ajv({ format: 'full', schemaId: 'auto', meta: draft4 }).compile(schema)
  const findings = [finding(), findingOfText(`${HOSTILE}\ud800`)]
  const repos = [repo('api', { webUrl: 'https://example.com/acme/api' }), repo('web'), failedRepo('__proto__')]
  for (const outcome of [check([]), check(findings), audit(findings, { repos })]) {
    validate(JSON.parse(render(outcome, options)))
    expect(validate.errors).toBeNull()
  }
  expect(validate({ version: '2.1.0', runs: [{}] })).toBe(false)
})

test('a result points at its line, and its message makes no link or placeholder', () => {
  const related = [
    { repo: 'api', file: 'x', line: 9 },
    { repo: 'elsewhere', file: 'y', line: 1 },
  ]
  const at = (uri: string, startLine: number) => ({
    physicalLocation: { artifactLocation: { uri, uriBaseId: '%SRCROOT%' }, region: { startLine } },
  })
  expect(
    runOf(check([finding({ file: 'a b/c#.json', message: '[a](1) {0}.', fix: 'Mend.', related })])).results,
  ).toMatchObject([
    {
      ruleId: 'fleet/behind',
      level: 'error',
      message: { text: '\\[a\\](1) {{0}}. Mend.' },
      locations: [at('a%20b/c%23.json', 3)],
      relatedLocations: [at('x', 9)],
    },
  ])
})

test('fingerprints survive moved lines and a renamed checkout, and tell equal findings apart', () => {
  const prints = (name: string, ...at: number[]) =>
    runOf(check(at.map(line => finding({ repo: name, line })))).results.map(result => result.partialFingerprints)
  expect(prints('copy', 30, 50)).toEqual(prints('api', 3, 5))
  expect(prints('api', 3, 5)[0]).not.toEqual(prints('api', 3, 5)[1])
})

test('an unread repo makes the run unsuccessful', () => {
  expect(runOf(audit([], { repos: [failedRepo('gone')] })).invocations).toMatchObject([
    { executionSuccessful: false, toolExecutionNotifications: [{ level: 'error' }] },
  ])
})

test('past 25,000 results, warnings are left out and counted', () => {
  const run = runOf(check([...Array(25_001).fill(finding({ severity: 'warning' })), finding()]))
  expect([run.results.length, run.results[0].level]).toEqual([25_000, 'error'])
  expect(run.invocations[0].toolExecutionNotifications[0].message.text).toContain('Left out 2 findings')
})

test('a log stays under 10 MB gzipped', () => {
  const noise = (seed: number) => createHash('shake256', { outputLength: 2700 }).update(`${seed}`).digest('base64')
  const sarif = render(check(Array.from({ length: 4000 }, (_, seed) => finding({ message: noise(seed) }))), options)
  expect(gzipSync(sarif).length).toBeLessThan(10_000_000)
  expect(sarif).toContain('Left out 1200 findings')
})
