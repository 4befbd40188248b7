// The examples that `explain` and the rule reference show are real: each breaks its rule, and its mended form does not.
import { exampleFiles, sandbox } from '#test'
import { expect, test } from 'vitest'
import { ruleSet } from '../../apps/fleet-drift/src/rules.ts'

const rules = ruleSet.all

test.each(rules.filter(({ id }) => !id.startsWith('fleet/')))('$id', async ({ id, example }) => {
  const box = sandbox()
  const repo = box.repo('r', exampleFiles({ ...example.bad, ...example.base }))
  repo.git('tag', 'base')
  const found = async () => (await box.json('check r --base base')).findings.map(({ rule }) => rule)
  repo.commit(exampleFiles(example.bad))
  expect(await found()).toContain(id)
  repo.commit(exampleFiles(example.good))
  expect(await found()).toEqual([])
})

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
