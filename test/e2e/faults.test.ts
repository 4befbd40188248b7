import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { bin, executable, sandbox, workspace } from '@fleet-drift/test-support'
import { expect, test, vi } from 'vitest'

function fleet() {
  const box = sandbox()
  const urls = ['1.0.0', '2.0.0'].map(
    (left, n) => box.repo(`r${n}`, workspace({ a: { dependencies: { left } } })).publish().url,
  )
  return { box, audit: ['audit', ...urls], expected: ['fleet/behind r0 packages/a/package.json:5 dependency:left'] }
}

const filesUnder = folder =>
  fs
    .readdirSync(folder, { recursive: true })
    .map(name => `${folder}/${name}`)
    .filter(file => fs.statSync(file).isFile())

test('a cache that cannot be written, or is damaged, changes no result', async () => {
  const { box, audit, expected } = fleet()
  box.write({ 'a-file': '' })
  expect((await box.json(audit, { env: { FLEET_DRIFT_CACHE: box.path('a-file/cache') } })).rows).toEqual(expected)
  for (const damage of [
    bytes => bytes.subarray(0, bytes.length / 2),
    bytes => Buffer.from(bytes.toString('latin1').replaceAll('1.0.0', '3.0.0'), 'latin1'),
    () => '',
  ]) {
    await box.run(audit)
    for (const file of filesUnder(box.path('.cache')))
      fs.writeFileSync(file, damage(fs.readFileSync(file)), { flag: (fs.chmodSync(file, 0o600), 'w') })
    expect((await box.json(audit)).rows).toEqual(expected)
  }
})

test('bare repos that share a git process keep their own results and faults', async () => {
  const box = sandbox()
  const publish = (name, version, ...flags) => box.repo(name, { '.nvmrc': version }, ...flags).publish()
  publish('a', '18.0.0').write({ objects: null, 'objects/pack/none': '' })
  publish('b', '20.0.0')
  publish('c', '21.0.0', '--object-format=sha256')
  publish('d', '22.0.0')
  const { repos, findings } = await box.json('audit a.git b.git c.git d.git')
  expect(repos.map(({ status }) => status)).toEqual(['failed', 'ok', 'ok', 'ok'])
  expect(findings.map(({ repo, saw }) => [repo, saw])).toEqual([
    ['b', '20.0.0'],
    ['c', '21.0.0'],
  ])
})

test('runs can share a cache', async () => {
  const { box, audit, expected } = fleet()
  const results = await Promise.all([1, 2, 3, 4].map(() => box.json(audit)))
  expect(results.map(({ rows, code }) => [rows, code])).toEqual(results.map(() => [expected, 0]))
})

test('the cache is pruned to its bound, oldest first, and nothing else in its folder is touched', async () => {
  const box = sandbox()
  box.repo('r', {})
  const slot = digit => `.cache/results/${digit.repeat(64)}`
  box.write({
    [slot('a')]: Buffer.alloc(700_000),
    [slot('b')]: Buffer.alloc(700_000),
    '.cache/results/theirs': Buffer.alloc(2e6),
  })
  ;[slot('a'), slot('b'), '.cache/results/theirs'].forEach((file, n) => fs.utimesSync(box.path(file), n, n))
  await box.run('check r', { env: { FLEET_DRIFT_CACHE_MIB: '1' } })
  expect([slot('a'), slot('b'), '.cache/results/theirs'].map(file => fs.existsSync(box.path(file)))).toEqual([
    false,
    true,
    true,
  ])
})

test('a closed pipe keeps the exit status, and a full disk makes the run incomplete', async () => {
  const { box, audit } = fleet()
  const { child, done } = box.start([...audit, '--fail-on', 'warning'])
  child.stdout.destroy()
  expect(await done).toMatchObject({ code: 1, err: '' })
  if (!fs.existsSync('/dev/full')) return
  const full = spawnSync(process.execPath, [bin, ...audit], {
    env: box.env,
    stdio: ['ignore', fs.openSync('/dev/full', 'w'), 'pipe'],
    encoding: 'utf8',
  })
  expect([full.status, full.stderr]).toEqual([2, expect.stringContaining('ENOSPC')])
  expect(await box.run([...audit, '--output', '/dev/full'])).toMatchObject({
    code: 2,
    err: expect.stringContaining('ENOSPC'),
  })
})

/** A git that never answers, and writes down its process id. */
function stuckGit(box) {
  box.write({ 'bin/git': executable(`#!/bin/sh\necho $$ >> ${box.path('pids')}\nexec sleep 600\n`) })
  const isAlive = pid => /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout.trim())
  return {
    env: { PATH: `${box.path('bin')}:${process.env.PATH}` },
    alive: () => box.read('pids').trim().split('\n').filter(isAlive),
  }
}

test('Ctrl-C leaves no child process', async () => {
  const { box, audit } = fleet()
  const { env, alive } = stuckGit(box)
  const { child, done } = box.start([...audit, 'local=r0#main'], { env })
  await vi.waitFor(() => expect(alive()).toHaveLength(3), 60_000)
  child.kill('SIGINT')
  expect((await done).code).toBe(130)
  await vi.waitFor(() => expect(alive()).toEqual([]), 60_000)
})

test('a git that hangs is ended, and one that is absent is named', async () => {
  const { box, audit } = fleet()
  const { env, alive } = stuckGit(box)
  const { repos } = await box.json([...audit, 'local=r0#main'], { env: { ...env, FLEET_DRIFT_GIT_TIMEOUT: '1' } })
  expect(repos.map(({ error }) => /no answer within 1 s/.test(error))).toEqual([true, true, true])
  await vi.waitFor(() => expect(alive()).toEqual([]), 60_000)
  for (const spec of ['r0', 'r0.git']) {
    expect(await box.run(['check', spec], { env: { PATH: box.path('nowhere') } })).toMatchObject({
      code: 2,
      err: expect.stringContaining('git was not found'),
    })
  }
})
