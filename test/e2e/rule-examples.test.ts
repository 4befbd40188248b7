// The fleet rules' examples are real: each breaks its rule, and its mended form does not.
import { sandbox } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { ruleSet } from '@fleet-drift/app/rules'

const rules = ruleSet.all

test.each(rules.filter(({ id }) => id.startsWith('fleet/')))('$id', async ({ id, example }) => {
  const box = sandbox()
  const names = [...new Set(Object.keys(example.bad).map(file => file.split('/')[0]))].filter(
    name => name !== '.config',
  )
  const repos = names.map(name => box.repo(name, {}))
  const found = async files => {
    box.write(files)
    for (const repo of repos) repo.commit()
    return [...new Set((await box.json(['audit', ...names])).findings.map(({ rule }) => rule))]
  }
  expect(await found(example.bad)).toEqual([id])
  expect(await found(example.good)).toEqual([])
})
