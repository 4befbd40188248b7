import { snapshotOf } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { takeInventory } from './inventory.ts'
import { packed } from './packed.ts'

const rule = {
  id: 'test/every-file',
  severity: 'error',
  allowlist: 'list.yml',
  check: async repo =>
    ['a', 'b'].filter(file => repo.files.includes(file)).map(file => ({ file, line: 1, allowKeys: { file: [file] } })),
}
const ruleSet = { all: [rule], load: async () => [rule] }
const take = (files, options = {}) => takeInventory('r', snapshotOf({ a: '', b: '', ...files }), ruleSet, options)

test("a repo's own config overrules the audit's, and both hide paths", async () => {
  const shared = { rules: { test: 'off' }, ignore: ['a'] }
  expect((await take({}, { shared })).findings).toEqual([])
  const { findings } = await take({ '.config/fleet-drift.yaml': 'rules: { test: warning }' }, { shared })
  expect(findings).toMatchObject([{ file: 'b', severity: 'warning', repo: 'r' }])
})

test('an allowlist file sets a finding apart, with its reason', async () => {
  expect(await take({ '.github/list.yml': '- { file: a, reason: Meant. }' })).toMatchObject({
    findings: [{ file: 'b' }],
    listed: [{ file: 'a', reason: 'Meant.' }],
  })
})

test('pins are collected only for a comparison, and are the same once packed', async () => {
  expect((await take({ '.nvmrc': '22\n' })).pins).toEqual([])
  const inventory = await take({ '.nvmrc': '22\n' }, { canonical: {} })
  expect(inventory.pins).toMatchObject([{ subject: 'tool:node' }])
  expect(packed(inventory)).toEqual(inventory)
})
