import { executable, lines, symlink } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { audit } from '../../test/audit.ts'

const guide = rule => ({
  'AGENTS.md': lines(
    'Keep `BEGIN FLEET-CANONICAL` intact.',
    '<!-- BEGIN FLEET-CANONICAL -->',
    rule,
    '<!-- END FLEET-CANONICAL -->',
  ),
})
const states = ({ findings }) => findings.map(({ rule, repo, subject }) => `${rule.slice(6)} ${repo} ${subject}`)

test("a source's history tells old copies from forks, also of what it deleted", async () => {
  const fleet = {
    starter: [
      { 'hooks/a': 'one\n', 'hooks/gone': 'x\n', 'hooks/run': executable('x\n') },
      { 'hooks/a': 'two\n', 'hooks/gone': null },
    ],
    old: { 'hooks/a': 'one\n', 'hooks/gone': 'x\n', 'hooks/run': 'x\n', 'hooks/own': 'mine\n' },
    edited: { 'hooks/a': 'two\nmore\n', 'hooks/gone': 'y\n', 'hooks/run': symlink('a') },
  }
  const result = await audit(fleet, { files: [{ paths: ['hooks'], from: 'starter' }] })
  expect(states(result)).toEqual([
    'forked edited file:hooks/a',
    'forked edited file:hooks/gone',
    'forked edited file:hooks/run',
    'behind old file:hooks/a',
    'behind old file:hooks/gone',
    'behind old file:hooks/run',
  ])
  expect(result.findings[0]).toMatchObject({
    diff: '@@ -1,1 +1,2 @@\n two\n+more',
    fix: expect.stringContaining('Lift the change to starter'),
  })
})

test('a tie and a revert are conflicts', async () => {
  const [a, b, c] = [[guide('One.'), guide('Two.')], [guide('Two.'), guide('One.')], guide('Three.')]
  expect(states(await audit({ a, b }))).toEqual(['conflict a block:AGENTS.md', 'conflict b block:AGENTS.md'])
  expect(states(await audit({ a, c }))).toEqual(['conflict a block:AGENTS.md', 'conflict c block:AGENTS.md'])
})
