// One verdict for a move, whether its new value comes from the same repo, a fleet or a targets file.
import fs from 'node:fs'
import { codesOf, sandbox, workspace } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

const needs = (dependencies, more = {}) => ({ private: true, dependencies, ...more })
const lock = (folder, entry) => ({
  packages: { [folder]: {}, [`${folder && `${folder}/`}node_modules/kit`]: { version: '1.1.0', ...entry } },
})

test.each([
  ['react-native', 'react', needs({ react: '18.2.0', 'react-native': '0.73.0' }), needs({ react: '18.3.1' }), {}],
  [
    'winner-engines',
    'kit',
    needs({ kit: '1.0.0' }, { private: false, name: 'lib', version: '1.0.0', engines: { node: '>=18' } }),
    needs({ kit: '1.1.0' }),
    { engines: { node: '>=22' } },
  ],
  [
    'winner-peer',
    'kit',
    needs({ kit: '1.0.0', view: '17.0.0' }),
    needs({ kit: '1.1.0' }),
    { peerDependencies: { view: '>=18' } },
  ],
])('%s stops every command', async (code, name, old, winner, entry) => {
  const box = sandbox()
  const both = box.repo('both', {
    ...workspace({ behind: old, winner }),
    'package-lock.json': lock('packages/winner', entry),
  })
  const alone = box.repo('old', { 'package.json': old })
  box.repo('winner', { 'package.json': winner, 'package-lock.json': lock('', entry) })
  await box.run('audit old winner --targets-out targets.json')
  const outcomes = [
    (await box.json(`check both --fix --subject ${name}`)).findings,
    (await box.json(`check old --targets targets.json --fix --subject ${name}`)).findings,
    (await box.json(`sync old winner --write --subject ${name}`)).changes,
  ]
  expect(outcomes.map(([item]) => codesOf(item))).toEqual([[code], [code], [code]])
  expect([both.git('status', '--short'), alone.git('status', '--short')]).toEqual(['', ''])
  expect((await box.run(['explain', code])).out).toContain('never')
})

test('a move that needs review is a draft for `sync`, and is left by a gate’s `--fix`', async () => {
  const box = sandbox()
  const old = box.repo('old', { 'package.json': needs({ kit: '1.0.0' }), 'main.js': "import 'kit'\n" })
  box.repo('winner', { 'package.json': needs({ kit: '2.0.0' }) })
  await box.run('audit old winner --targets-out targets.json')
  const { findings } = await box.json('check old --targets targets.json --fix --subject kit')
  expect([findings.map(codesOf), old.git('status', '--short')]).toEqual([[['migration']], ''])
  const { changes } = await box.json('sync old winner --subject kit')
  expect(changes).toMatchObject([{ status: 'planned', draft: true, reasons: [{ code: 'migration' }] }])
})

test('`--fix` leaves an edit that would cause another error, and says why', async () => {
  const box = sandbox()
  const patterns = [
    { name: 'no-two', files: ['**/package.json'], regex: '"kit": "2', message: 'kit 2 is banned.', fix: 'Stay on 1.' },
  ]
  const repo = box.repo('r', {
    ...workspace({ a: needs({ kit: '1.0.0', view: '1.0.0' }), b: needs({ kit: '2.0.0', view: '1.1.0' }) }),
    '.config/fleet-drift.json': { patterns },
  })
  const { findings } = await box.json('check r --fix')
  expect(JSON.parse(repo.read('packages/a/package.json')).dependencies).toEqual({ kit: '1.0.0', view: '1.1.0' })
  expect(findings.find(({ subject }) => subject === 'dependency:kit')).toMatchObject({
    fixable: false,
    reasons: [{ code: 'new-error' }],
  })
})

test('the plan for a repo with a broken file is cached like any other', async () => {
  const box = sandbox()
  const old = box.repo('old', { '.nvmrc': '20.1.0\n', 'pyproject.toml': '[[[' })
  box.repo('new', { '.nvmrc': '22.3.0\n' })
  const filesInCache = () => fs.readdirSync(box.path('.cache'), { recursive: true }).length
  const { findings } = await box.json(['audit', old.url, 'new'])
  expect(findings.map(({ rule }) => rule)).toContain('input/unreadable')
  const before = filesInCache()
  const first = await box.json(['sync', old.url, 'new'])
  expect(filesInCache()).toBeGreaterThan(before)
  expect(await box.json(['sync', old.url, 'new'])).toEqual(first)
})
