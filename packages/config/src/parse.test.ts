import fs from 'node:fs'
import { parse } from 'yaml'
import { expect, test } from 'vitest'
import { parseConfig } from './parse.ts'

const RULES = [{ id: 'version/tool-mismatch' }]

test.each([
  [
    'fleet:\n  policies:\n    - subject: x\n      trak: same-major',
    ':4: "fleet.policies[0]" has the unknown key "trak". Write "track".',
  ],
  ['constructor: 1', ':1: the config has the unknown key "constructor".'],
  ['allow:\n  - rule: version', ':2: "allow[0]" has no "reason", which is required.'],
  ['allow:\n  - { reason: x, until: 2027-02-30 }', ':2: "allow[0].until" is "2027-02-30", where a real day is wanted.'],
  [
    '\nrules: { version/tool-mismach: off }',
    ':2: "rules" names "version/tool-mismach", which is no rule or group. Write "version/tool-mismatch".',
  ],
  ['rules: { version: warn }', ':1: "rules.version" is "warn", where one of "error" | "warning" | "off" is wanted.'],
  ['ignore: vendor', ':1: "ignore" is "vendor", where a list is wanted.'],
  ['mirrors: { dirs: [{ from: a, to: ../b }] }', 'where a path inside the repo is wanted.'],
  ['fleet: { policies: [{ subject: x, from: a, pin: 1.0.0 }] }', 'only one of from, pin and track'],
  ['patterns: [{ name: a, files: [a], regex: "(", message: a, fix: a }]', 'a valid regular expression'],
  ['version: 2', 'a later one needs a later fleet-drift'],
  ['ignore: []\nignore: []', ':2: the config cannot be read: the key "ignore" stands twice.'],
])('%j is refused', (text, message) => {
  expect(() => parseConfig(text, 'fleet-drift.yaml', RULES)).toThrow(message)
})

test('a config of version 1 opens whole', () => {
  const text = fs.readFileSync(new URL('../test/config-v1.yaml', import.meta.url), 'utf8')
  const rules = ['version/action-unpinned', 'lock-step/ref-missing', 'fleet/behind'].map(id => ({ id }))
  const { version, ...said } = parse(text)
  expect([version, parseConfig(text, 'fleet-drift.yaml', rules)]).toMatchObject([1, said])
})
