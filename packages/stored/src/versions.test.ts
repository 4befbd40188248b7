import fs from 'node:fs'
import { fileURLToPath } from 'node:url'
import { parseSpec } from '@fleet-drift/snapshot'
import { sandbox } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { inventoryFile, mergeInventories } from './inventory-file.ts'
import { listFile, readList } from './list-file.ts'
import { readTargets, targetsFile } from './targets-file.ts'

const folder = fileURLToPath(new URL('../test/', import.meta.url))
const sample = name => JSON.parse(fs.readFileSync(folder + name, 'utf8'))

test.each([1, 2, 3])('a targets file of version %i opens whole', async version => {
  const { text } = targetsFile(await readTargets(`targets-v${version}.json`, folder), [])
  expect(JSON.parse(text)).toEqual({ ...sample(`targets-v${version}.json`), version: 3 })
})

test('an advisory target, which older versions told by its place in the list, is marked', async () => {
  const { targets } = await readTargets('targets-advisory-v1.json', folder)
  expect(
    targets
      .filter(({ subject }) => subject === 'tool:node')
      .map(({ newValue, advisory }) => [newValue.version, advisory]),
  ).toEqual([
    ['22.3.0', undefined],
    ['24', true],
  ])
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
      history: {
        complete: recollection.complete,
        contents: recollection.contents.map(([, content]) => ['file:hook', content]),
        pasts: recollection.pasts.map(([subject, all]) => [subject, all.map(variant => ({ variant }))]),
      },
      inventory: { ...inventory, pins: inventory.pins.map(classified) },
    })),
  )
})

test.each([2, 3])('an inventory of version %i opens whole', version => {
  expect(rewritten(`inventory-v${version}.json`).part).toEqual(sample(`inventory-v${version}.json`).part)
})

test('a list of version 1 opens whole', () => {
  const question = [[parseSpec('github:acme/*', folder)], { topics: ['service'] }] as const
  const repos = readList('list-v1.json', folder, ...question)
  expect(JSON.parse(listFile(repos, ...question))).toEqual(sample('list-v1.json'))
})

test.each([{ content: '{' }, { reached: [['old', 9]] }])('a target with %j is refused', async damage => {
  const file = sample('targets-v2.json')
  Object.assign(
    file.targets.find(({ subject }) => subject.startsWith('key:')),
    damage,
  )
  const box = sandbox().write({ 'targets.json': file })
  await expect(readTargets('targets.json', box.dir)).rejects.toThrow('that no audit writes')
})
