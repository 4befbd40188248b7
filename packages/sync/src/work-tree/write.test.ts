import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { fileURLToPath } from 'node:url'
import { executable, gitlink, sandbox, sha, symlink } from '@fleet-drift/test-support'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { finishInterruptedWrite, writeWorkTree } from './write.ts'

const state = content =>
  content === null ? undefined : { mode: content.mode ?? '100644', bytes: Buffer.from(content.text ?? content) }
const edit = (file, before, after) => ({ file, before: state(before), after: state(after) })
const status = repo => repo.git('status', '--porcelain', '--branch', '-uall').split('\n').slice(1)
const modeOf = (repo, file) => fs.statSync(repo.path(file)).mode & 0o777

test('writes text, modes, links and deletions, and stages only gitlinks', async () => {
  const repo = sandbox().repo('a', {
    secret: 'one',
    run: 'run',
    alias: symlink('run'),
    'old/only': 'x',
    grows: 'file',
    'shrinks/inner': 'x',
    lib: gitlink(sha('1')),
  })
  fs.chmodSync(repo.path('secret'), 0o600)
  fs.chmodSync(repo.path('run'), 0o640)
  await writeWorkTree(repo.dir, [
    edit('secret', 'one', 'two'),
    edit('run', 'run', executable('run')),
    edit('alias', symlink('run'), symlink('secret')),
    edit('old/only', 'x', null),
    edit('grows', 'file', null),
    edit('grows/inner', null, 'x'),
    edit('shrinks', null, 'file'),
    edit('shrinks/inner', 'x', null),
    edit('new/é "x"', null, 'new'),
    edit('lib', gitlink(sha('1')), gitlink(sha('2'))),
  ])
  expect(repo.git('diff', '--cached', '--name-only')).toBe('lib')
  expect(repo.git('rev-parse', ':lib')).toBe(sha('2'))
  expect(fs.readdirSync(repo.dir).sort()).toEqual(['.git', 'alias', 'grows', 'lib', 'new', 'run', 'secret', 'shrinks'])
  expect(['alias', 'grows/inner', 'shrinks', 'new/é "x"'].map(file => repo.read(file))).toEqual([
    'two',
    'x',
    'file',
    'new',
  ])
  expect([modeOf(repo, 'secret'), modeOf(repo, 'run')]).toEqual([0o600, 0o750])
})

test.each([
  [edit('b', 'other', 'new'), /^b changed since it was read/],
  [edit('lib', gitlink(sha('3')), gitlink(sha('2'))), /^lib changed since it was read/],
  [edit('b', null, 'new'), /^b is in the way of a new file/],
  [edit('../outside/file', null, 'new'), /must stay inside the repo/],
  [edit('.GIT/config', null, 'new'), /out of \.git/],
  [edit('way/file', 'kept', 'new'), /way is a link/],
  [edit('b/file', null, 'new'), /b is a file/],
  [edit('pointer', 'kept', 'new'), /^pointer changed since it was read/],
  [edit('lib', gitlink(sha('1')), 'new'), /by hand/],
])('one refused file leaves every file alone: %#', async (refused, message) => {
  const box = sandbox().write({ 'outside/file': 'kept' })
  const links = { way: symlink('../outside'), pointer: symlink('../outside/file') }
  const repo = box.repo('a', { a: 'one', b: 'one', lib: gitlink(sha('1')), ...links })
  await expect(writeWorkTree(repo.dir, [edit('a', 'one', 'two'), refused])).rejects.toThrow(message)
  expect([status(repo), box.read('outside/file')]).toEqual([[], 'kept'])
})

test('staging runs no hook and no filter', async () => {
  const box = sandbox()
  const repo = box.repo('a', { '.gitattributes': '* filter=spy\n', text: 'one', lib: gitlink(sha('1')) })
  const future = new Date(Date.now() + 60_000)
  fs.utimesSync(repo.path('text'), future, future)
  repo.git('add', 'text')
  repo.git('config', 'filter.spy.clean', `touch ${box.path('ran')}; cat`)
  repo.git('config', 'filter.spy.required', 'true')
  repo.write({ '.git/hooks/post-index-change': executable(`#!/bin/sh\ntouch ${box.path('ran')}\n`) })
  await writeWorkTree(repo.dir, [edit('lib', gitlink(sha('1')), gitlink(sha('2')))])
  expect([repo.git('rev-parse', ':lib'), fs.existsSync(box.path('ran'))]).toEqual([sha('2'), false])
})

const OLD = { '.gitmodules': '# lib-1', 'deep/pin': '1', gone: 'x', lib: gitlink(sha('1')) }
const MOVE = [
  edit('.gitmodules', '# lib-1', '# lib-2'),
  edit('deep/pin', '1', '2'),
  edit('gone', 'x', null),
  edit('lib', gitlink(sha('1')), gitlink(sha('2'))),
  edit('new/file', null, 'x'.repeat(2000)),
]
const MOVED = [' M .gitmodules', ' M deep/pin', ' D gone', 'M  lib', '?? new/file']

test('a locked index changes nothing', async () => {
  const repo = sandbox().repo('a', OLD).write({ '.git/index.lock': '' })
  await expect(writeWorkTree(repo.dir, MOVE)).rejects.toThrow(/^lib could not be staged, so nothing was written/)
  expect(status(repo)).toEqual([])
})

/** Writes MOVE in another process, where `fault` runs before the nth of the named calls to the file system. */
function writer(box) {
  const contents = `
    import fs from 'node:fs'
    import { writeWorkTree } from './write.ts'
    const [folder, names, nth, fault] = process.argv.slice(2)
    let calls = 0
    for (const name of names.split(',')) {
      const real = fs[name]
      fs[name] = (...args) => {
        if (++calls !== Number(nth)) return real(...args)
        if (fault === 'kill') process.kill(process.pid, 'SIGKILL')
        throw Object.assign(new Error(fault), { code: fault })
      }
    }
    const files = JSON.parse(${JSON.stringify(JSON.stringify(MOVE))}, (key, value) => key === 'bytes' ? Buffer.from(value) : value)
    writeWorkTree(folder, files).catch(error => console.log(error.message))`
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) }
  buildSync({ stdin, bundle: true, platform: 'node', outfile: box.path('writer.cjs'), logLevel: 'silent' })
  return (repo, ...args) =>
    spawnSync(process.execPath, [box.path('writer.cjs'), repo.dir, ...args], { encoding: 'utf8' })
}

test('a kill at any step leaves all of the change or none, once the next run has begun', async () => {
  const box = sandbox()
  const write = writer(box)
  const seen = new Set()
  for (let step = 1; ; step++) {
    const repo = box.repo(`r${step}`, OLD)
    if (!write(repo, 'writeFileSync,renameSync,rmSync', `${step}`, 'kill').signal) break
    await finishInterruptedWrite(repo.dir)
    expect([[], MOVED]).toContainEqual(status(repo))
    expect(fs.existsSync(repo.path('.git/.fleet-drift-journal'))).toBe(false)
    seen.add(status(repo).length)
  }
  expect([...seen]).toEqual([0, MOVED.length])
})

test('an edit made after a kill is kept, and the half change is named', async () => {
  const box = sandbox()
  const repo = box.repo('a', OLD)
  writer(box)(repo, 'renameSync', '2', 'kill')
  repo.write({ 'deep/pin': 'mine' })
  await expect(finishInterruptedWrite(repo.dir)).rejects.toThrow(/deep\/pin has been edited since/)
  await finishInterruptedWrite(repo.dir)
  expect([status(repo), repo.read('deep/pin')]).toEqual([MOVED.slice(0, -1), 'mine'])
})

test('a full disk changes nothing', () => {
  const box = sandbox()
  const write = writer(box)
  const repo = box.repo('a', OLD)
  for (const step of ['1', '2', '4']) {
    expect(write(repo, 'writeFileSync', step, 'ENOSPC').stdout).toMatch(/failed \(ENOSPC\).*Free some disk space/)
    expect([status(repo), fs.existsSync(repo.path('.git/.fleet-drift-journal'))]).toEqual([[], false])
  }
})

test('a plain folder is written, and a second writer is turned away', async () => {
  const box = sandbox().write({ a: 'one' })
  await writeWorkTree(box.dir, [edit('a', 'one', 'two')])
  expect([fs.readdirSync(box.dir), box.read('a')]).toEqual([['a'], 'two'])
  box.write({ '.fleet-drift-journal': { version: 1, pid: process.ppid, files: [] } })
  await expect(writeWorkTree(box.dir, [edit('a', 'two', 'three')])).rejects.toThrow(/^Another run is writing/)
})
