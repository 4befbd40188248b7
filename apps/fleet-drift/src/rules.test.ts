// The examples that `explain` and the rule reference show are real: each breaks its rule, and its mended form does not.
import { applyConfig } from '@fleet-drift/config'
import { takeInventory } from '@fleet-drift/inventory'
import { exampleFiles, snapshotOf } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { ruleSet } from './rules.ts'

const rules = ruleSet.all.filter(({ id }) => !id.startsWith('fleet/'))

test.each(rules)('$id', async ({ id, example }) => {
  const atBase = { ...example.bad, ...example.base }
  const found = async files => {
    const changed = Object.keys(files).filter(file => files[file] !== atBase[file])
    const base = { snapshot: snapshotOf(exampleFiles(atBase)), changed }
    const inventory = await takeInventory('r', snapshotOf(exampleFiles(files)), ruleSet, {}, base)
    return applyConfig([inventory], new Map(), { known: ruleSet.all, rules }).findings.map(({ rule }) => rule)
  }
  expect(await found(example.bad)).toContain(id)
  expect(await found({ ...example.bad, ...example.good })).toEqual([])
})
