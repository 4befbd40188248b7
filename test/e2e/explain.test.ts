import { sandbox } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { ruleSet } from '@fleet-drift/app/rules'

test('lists every rule, or those of one group', async () => {
  const box = sandbox()
  const ids = ruleSet.all.map(({ id }) => id)
  const listed = async (args: string) => (await box.run(args)).out.match(/^\S+\/\S+/gm)
  expect(await listed('explain')).toEqual(ids)
  expect(await listed('explain fleet')).toEqual(ids.filter(id => id.startsWith('fleet/')))
  expect((await box.json('explain')).rules.map(({ id }) => id)).toEqual(ids)
})

test('gives a rule with its reason, its fix and both examples', async () => {
  const { code, out } = await sandbox().run('explain lock-step/line-range')
  expect(code).toBe(0)
  expect(out.match(/^\S.*/gm)).toEqual([
    'lock-step/line-range  warning',
    'Why',
    'Fix',
    'Bad',
    'Good, after this change',
    'If it is meant',
  ])
  expect(out).toContain('    -// Lock-step with Go: parser.go:40-52\n    +// Lock-step with Go: parser.go:3\n')
})

test.each(['fleet/behnd', 'behind'])('for %s, suggests the rule that was meant', async slip => {
  expect(await sandbox().run(['explain', slip])).toEqual({
    code: 2,
    out: '',
    err: expect.stringContaining('Write "fleet/behind".'),
  })
})
