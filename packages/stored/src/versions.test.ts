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

test('an inventory of version 1 opens whole', () => {
  const text = inventoryFile({ ...mergeInventories(['inventory-v1.json'], folder), shard: { index: 1, count: 1 } })
  expect(JSON.parse(text).part).toEqual(sample('inventory-v1.json').part)
})
