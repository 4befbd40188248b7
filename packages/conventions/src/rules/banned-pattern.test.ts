import { findingsOf, repoOf } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { bannedPattern } from './banned-pattern.ts'

const settings = regex => ({ patterns: [{ name: 'bad', files: ['src'], regex, message: 'It is bad.', fix: 'Stop.' }] })

test('each line of a named text file is reported once, however the file is saved', async () => {
  const files = {
    'src/a.js': 'ok\r\n\r\n  eval(eval(\r\n',
    'src/b.js': Buffer.from('\ufeffeval(\n', 'utf16le'),
    'src/c.bin': Buffer.from('\0\0\0\neval(\n'),
    'other.js': 'eval(\n',
  }
  const findings = await findingsOf([bannedPattern], files, settings('\\s*eval\\('))
  expect(findings.map(({ saw, allowKeys }) => [saw, allowKeys])).toEqual([
    ['eval(', { file: ['src/a.js'], line: ['3'], class: ['bad'] }],
    ['eval(', { file: ['src/b.js'], line: ['1'], class: ['bad'] }],
  ])
})

test('a runaway expression refuses that file alone', async () => {
  const repo = repoOf({ 'src/a': 'aa\n', 'src/b': `${'a'.repeat(60)}!\n`, 'src/c': 'a\n' }, settings('^(a+)+$'))
  expect((await bannedPattern.check(repo)).map(({ file }) => file)).toEqual(['src/a', 'src/c'])
  expect([...repo.faults.values()]).toMatchObject([{ file: 'src/b', problem: expect.stringContaining('500 ms') }])
})

test('a broken expression is named', async () => {
  await expect(findingsOf([bannedPattern], {}, settings('('))).rejects.toThrow('The pattern "bad" cannot be used')
})
