import fs from 'node:fs'
import { hostedSandbox } from '@fleet-drift/github/test'
import { projectRoot, sandbox } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

const NAMES = ['starter', 'a', 'b', 'c', 'd']

function fleet() {
  const box = sandbox()
  box
    .repo('starter', { 't/hooks/a': 'one\n', 't/hooks/gone': 'x\n', shared: '1\n' })
    .commit({ 't/hooks/a': 'two\n', 't/hooks/gone': null, shared: '2\n' })
  NAMES.slice(1).forEach((name, n) =>
    box.repo(name, {
      '.nvmrc': `22.${n}.0`,
      'hooks/a': n % 2 ? 'one\n' : 'edited\n',
      'hooks/gone': 'x\n',
      shared: '1\n',
    }),
  )
  box.write({
    '.config/fleet-drift.json': {
      allow: [{ repo: 'a', subject: 'tool:node', reason: 'Old runner.' }],
      fleet: { repos: NAMES, files: [{ paths: ['hooks/**'], from: 'starter', under: 't' }, { paths: ['shared'] }] },
    },
  })
  return box
}

test('the parts give the findings of one run, with no repo, config or cache at hand', async () => {
  const box = fleet()
  const whole = await box.json('audit')
  expect(whole.findings).toHaveLength(14)
  for (const n of [1, 2, 3])
    expect((await box.run(`audit --shard ${n}/3 --inventory-out parts/${n}.json`)).code).toBe(0)
  box.write(Object.fromEntries([...NAMES, '.config', '.cache'].map(name => [name, null])))
  expect(await box.json('audit --inventory parts/3.json --inventory parts/1.json --inventory parts/2.json')).toEqual(
    whole,
  )
})

test('a missing, repeated, mismatched, damaged or later part is refused', async () => {
  const box = fleet()
  await box.run('audit --shard 1/2 --inventory-out 1')
  await box.run('audit --shard 2/2 --inventory-out 2')
  await box.run('audit --shard 2/3 --inventory-out third')
  await box.run('audit starter a --shard 2/2 --inventory-out fewer')
  const text = box.read('2')
  box.write({
    cut: text.slice(0, 99),
    edited: text.replace('"count":2', '"count":2,"x":1'),
    later: text.replace('"version":3', '"version":99'),
  })
  for (const [other, message] of [
    [undefined, '2/2 is missing'],
    ['1', 'are both shard 1/2'],
    ['third', 'one is of 2 shards and the other of 3'],
    ['fewer', 'their fleets hold different repos'],
    ['cut', 'not whole JSON'],
    ['edited', 'changed after it was written'],
    ['later', 'format version 99'],
  ]) {
    const result = await box.run(`audit --inventory 1${other ? ` --inventory ${other}` : ''}`)
    expect(result).toMatchObject({ code: 2, out: '', err: expect.stringContaining(message) })
  }
})

test('a merge takes --config only if the parts were made with it, wherever it lies', async () => {
  const box = fleet()
  await box.run('audit --shard 1/1 --inventory-out part')
  const text = box.read('.config/fleet-drift.json')
  box.write({ 'copy.json': text, 'other.json': text.replace('tool:node', 'tool:pnpm') })
  expect((await box.json('audit --inventory part --config copy.json')).findings).toHaveLength(14)
  expect(await box.run('audit --inventory part --config other.json')).toMatchObject({
    code: 2,
    err: expect.stringContaining('made with another config'),
  })
})

test('an inventory and a targets file of format version 1 still open', async () => {
  const box = sandbox()
  for (const name of ['inventory', 'targets'])
    fs.copyFileSync(`${projectRoot}packages/stored/test/${name}-v1.json`, box.path(name))
  expect((await box.json('audit --inventory inventory')).rows).toEqual([
    'fleet/behind old .nvmrc:1 tool:node',
    'fleet/behind old hook:1 file:hook',
  ])
  const repo = box.repo('r', { '.nvmrc': '20.1.0\n', hook: 'one\n' })
  expect((await box.run('check r --targets targets --fix')).code).toBe(0)
  expect([repo.read('.nvmrc'), repo.read('hook')]).toEqual(['22.3.0\n', 'two\n'])
})

test.each(['inventory-held-v2', 'inventory-v3'])('%s gives the findings that its own release gave', async name => {
  const { findings } = await sandbox().json(['audit', '--inventory', `${projectRoot}packages/stored/test/${name}.json`])
  const rowOf = ({ severity, repo, file, line, wanted, fixable }) =>
    `${severity} ${repo} ${file}:${line} ${wanted}${fixable ? '' : ' by hand'}`
  expect(findings.map(rowOf)).toEqual([
    'warning new .nvmrc:1 24 by hand',
    'warning old .github/workflows/bot.yml:2 v2 by hand',
    'error old .nvmrc:1 22.3.0',
    'warning old Dockerfile:1 24',
    'warning old go.mod:1 v1.2.0 by hand',
    'warning old package.json:2 2.0.0 by hand',
    'warning old package.json:3 1.2.0 by hand',
    'warning old package.json:4 1.4.0',
  ])
})

async function hostedFleet(settings = {}) {
  const { box, hub, host } = await hostedSandbox()
  const repos = NAMES.map((name, n) => host(`acme/${name}`, { '.nvmrc': `22.${n}.0\n`, shared: n ? '1\n' : '2\n' }))
  const files = [{ paths: ['shared'], from: 'starter' }]
  box.write({ '.config/fleet-drift.json': { fleet: { repos: ['github:acme/*'], files, ...settings } } })
  const readShards = async (flags = '') => {
    for (const n of [1, 2]) await box.run(`audit --shard ${n}/2 --inventory-out ${n}.json ${flags}`.trim())
  }
  const sync = (flags: string) => box.json(`sync --inventory 1.json --inventory 2.json ${flags}`)
  return { box, hub, repos, readShards, sync }
}

test('with a list, shards ask GitHub nothing, and with their results they need no clone', async () => {
  const { box, hub, readShards } = await hostedFleet()
  expect(await box.run('audit --list-out list.json')).toMatchObject({ code: 0, out: '' })
  expect(hub.log).toEqual(['api query'])
  await readShards('--list list.json')
  expect(hub.count('api')).toBe(1)
  expect(box.read('list.json')).not.toContain(hub.token)

  fs.rmSync(box.path('.cache/clones'), { recursive: true })
  const requests = hub.log.length
  await readShards('--list list.json')
  expect(hub.log).toHaveLength(requests)
  expect(await box.json('audit --inventory 1.json --inventory 2.json')).toEqual(await box.json('audit'))
})

test('a list of other repos, or one that was changed, is refused', async () => {
  const { box } = await hostedFleet()
  await box.run('audit --list-out list.json')
  box.write({ 'edited.json': box.read('list.json').replace('acme/a.git', 'acme/z.git') })
  for (const [args, message] of [
    ['github:other/* --list list.json', 'and this run asks for {"repos":["github:other/*"]}'],
    ['--list edited.json', 'changed after it was written'],
    ['--list-out again.json --shard 1/2', '--list-out reads no repo'],
  ])
    expect(await box.run(`audit ${args}`)).toMatchObject({ code: 2, err: expect.stringContaining(message) })
})

test('the shards of a sync make the changes of one sync, each in its own repos', async () => {
  const { box, repos, readShards, sync } = await hostedFleet()
  await readShards()
  const [whole, first, second] = [await box.json('sync'), await sync('--shard 1/2'), await sync('--shard 2/2')]
  expect(first.changes.length * second.changes.length).toBeGreaterThan(0)
  expect([...first.changes, ...second.changes].sort((a, b) => a.repo.localeCompare(b.repo))).toEqual(whole.changes)

  expect((await sync('--shard 1/2 --open-prs')).code).toBe(0)
  expect(NAMES.filter((_, n) => repos[n].pulls.length > 0).sort()).toEqual(first.repos.map(({ name }) => name))
  expect((await box.run('sync --shard 1/2')).err).toContain('Give every part of an audit with --inventory')
})

test('parts that compared nothing close no pull request', async () => {
  const { box, hub, readShards, sync } = await hostedFleet()
  await box.run('sync --open-prs')
  const writes = hub.writes.length
  await readShards('--only version')
  expect((await sync('--open-prs')).code).toBe(0)
  expect(hub.writes).toHaveLength(writes)
})

test('a list that broke off holds back every shard of a sync', async () => {
  const { box, hub, repos, readShards, sync } = await hostedFleet({ exclude: ['filler*'] })
  for (let index = 0; index < 100; index++) hub.add(`acme/filler${index}`, repos[0].dir)
  hub.inject({ kind: 'reset', on: /api/, skip: 1, times: 4 })
  expect((await box.run('audit --list-out list.json')).code).toBe(2)
  await readShards('--list list.json')
  for (const n of [1, 2]) expect((await sync(`--shard ${n}/2 --open-prs`)).code).toBe(2)
  expect(hub.writes).toEqual([])
})
