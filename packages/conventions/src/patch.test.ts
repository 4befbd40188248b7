import { spawnSync } from 'node:child_process'
import { fuzzRuns, lines, sandbox } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parsePatch } from './patch.ts'

const row = fc.constantFrom(' a', ' ', '', '-b', '+c', '--- d', '-', '+', '++ e')
const slip = fc.constantFrom(0, 0, 0, 0, 0, 1, -1, 2)
const hunk = fc.tuple(fc.array(row, { minLength: 1, maxLength: 6 }), slip, slip).map(([body, oldSlip, newSlip]) => {
  const count = (other, by) => Math.max(0, body.filter(text => text[0] !== other).length + by)
  return [`@@ -5,${count('+', oldSlip)} +5,${count('-', newSlip)} @@`, ...body]
})

test('a hunk is bad exactly when git refuses it or drops some of its changes', () => {
  const { dir } = sandbox()
  const verdicts = new Set()
  const property = fc.property(fc.array(hunk, { minLength: 1, maxLength: 3 }), hunks => {
    const body = hunks.flat()
    // Git overlooks a stranded hunk in the last bytes of a file, so a comment follows the diff.
    const input = lines('# @x-versions: v1', '--- a/f', '+++ b/f', ...body, '# the end of the patch')
    const git = spawnSync('git', ['apply', '--numstat'], { cwd: dir, input, encoding: 'utf8' })
    const count = sign => body.filter(text => text[0] === sign).length
    const whole = git.status === 0 && git.stdout === `${count('+')}\t${count('-')}\tf\n`
    verdicts.add(whole)
    expect(parsePatch(input).badHunks.length === 0).toBe(whole)
  })
  fc.assert(property, { seed: 4, numRuns: fuzzRuns(100) })
  expect(verdicts.size).toBe(2)
})

test('any text is read, and every line that is named exists', () => {
  const piece = fc.oneof(
    row,
    fc.constantFrom('--- a/f', '+++ b/f', '@@ -1 +1 @@', '@@ x', '\\ No newline'),
    fc.string(),
  )
  const property = fc.property(fc.array(piece, { maxLength: 40 }), rows => {
    const { files, badHunks } = parsePatch(rows.join('\n'))
    for (const line of files) expect(rows[line - 1]).toMatch(/^--- /)
    for (const { line } of badHunks) expect(rows[line - 1]).toMatch(/^@@ /)
  })
  fc.assert(property, { seed: 4, numRuns: fuzzRuns(2000) })
})
