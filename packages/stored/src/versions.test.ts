import fs from 'node:fs'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { inventoryFile, mergeInventories } from './inventory-file.ts'
import { readTargets, targetsFile } from './targets-file.ts'

const folder = fileURLToPath(new URL('../test/', import.meta.url))
const sample = name => JSON.parse(fs.readFileSync(folder + name, 'utf8'))

test('a targets file of version 1 opens whole', async () => {
  const { text } = targetsFile(await readTargets('targets-v1.json', folder), [])
  expect(JSON.parse(text)).toEqual(sample('targets-v1.json'))
})

const rewritten = name =>
  JSON.parse(inventoryFile({ ...mergeInventories([name], folder), shard: { index: 1, count: 1 } }))

test('an inventory of version 1 opens whole', () => {
  const [{ run, repos }, { part }] = [sample('inventory-v1.json').part, rewritten('inventory-v1.json')]
  const { canon, ...options } = run.brief
  expect(part.setup).toEqual({
    config: run.config,
    configName: run.configName,
    options: { ...options, canonical: canon },
    fleetHash: run.roster,
  })
  const classified = pin => ({ ...pin, role: 'pin', reach: 'product', owner: 'person' })
  expect(part.repos).toEqual(
    repos.map(({ recollection, inventory, ...repo }) => ({
      ...repo,
      history: recollection,
      inventory: { ...inventory, pins: inventory.pins.map(classified) },
    })),
  )
})

test('an inventory of version 2 opens whole', () => {
  expect(rewritten('inventory-v2.json').part).toEqual(sample('inventory-v2.json').part)
})
