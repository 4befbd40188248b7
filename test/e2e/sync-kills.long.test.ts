import fs from 'node:fs'
import { Folder, gitlink, lines, sandbox, sha } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { BRANCH, driftedFleet, pnpm } from '@fleet-drift/sync/test/fleet'

/** For a longer run: KILLS=100. */
const KILLS = Number(process.env.KILLS ?? 6)

const moments = (seed, arbitrary) => fc.sample(fc.noBias(arbitrary), { seed, numRuns: KILLS })

/** The requests of the run below, from its first to its last. */
const REQUESTS = { '--open-prs': 26, '--open-prs --signed': 33 }

test.each(moments(6, fc.tuple(fc.constantFrom(...Object.keys(REQUESTS)), fc.nat(1000), fc.nat(15))))(
  'the next `sync %s` completes one that was killed: %#',
  async (flags, request, delay) => {
    const pullRequests = { labels: ['sync'], reviewers: ['reviewer'], autoMerge: true }
    const { box, hub, api, web, sync } = await driftedFleet({
      pullRequests,
      policies: [{ subject: 'tool:*', from: 'web' }],
    })
    hub.accounts.add('reviewer')
    await sync(flags)
    // The killed run has one pull request to close and one to open.
    api.commit('main', { '.nvmrc': '22.1.0\n' })
    web.commit('main', { ...pnpm('10.1.0'), '.nvmrc': '22.2.0\n' })
    api.settings.labels.length = hub.log.length = 0

    const { child, done } = box.start(`sync ${flags}`)
    const kill = () => child.kill('SIGKILL')
    const last = 1 + (request % REQUESTS[flags])
    hub.onRequest = () => (hub.log.length === last ? void setTimeout(kill, delay) : hub.log.length > last && kill())
    await done
    hub.onRequest = undefined
    await hub.idle()

    expect((await sync(flags)).code).toBe(0)
    expect(api.pulls).toMatchObject([
      { head: BRANCH, state: 'CLOSED', body: expect.stringContaining('no longer needed') },
      { head: 'chore/sync-tool-node', state: 'OPEN', labels: ['sync'], reviewers: ['reviewer'], autoMerge: true },
    ])
    expect([api.branches, api.git('show chore/sync-tool-node:.nvmrc')]).toEqual([
      ['chore/sync-tool-node', 'main'],
      '22.2.0',
    ])
  },
)

// Kills the command before its nth call to the file system, while a journal is open. It prints how many there were.
const KILLER = `
const fs = require('node:fs')
let calls = 0
let isWriting = false
for (const name of ['writeFileSync', 'fsyncSync', 'fchmodSync', 'closeSync', 'renameSync', 'rmSync', 'mkdirSync']) {
  const real = fs[name]
  fs[name] = (...args) => {
    isWriting ||= String(args[1]).includes('"pid"')
    if (isWriting && ++calls === Number(process.env.NTH)) process.kill(process.pid, 'SIGKILL')
    if (name === 'rmSync' && args[0].endsWith('journal')) isWriting = false
    return real(...args)
  }
}
process.on('exit', () => console.error(calls))
`

const zlib = (version, commit, declared = [version, commit]) => ({
  '.gitmodules': lines(
    `# zlib-${version}`,
    '[submodule "zlib"]',
    '\tpath = zlib',
    '\turl = https://example.invalid/acme/zlib',
  ),
  zlib: gitlink(commit),
  'package.json': {
    name: 'root',
    sources: {
      zlib: { version: declared[0], type: 'git', url: 'https://example.invalid/acme/zlib', ref: declared[1] },
    },
  },
})

test.each([
  ['sync --write . ../source', { ...zlib('1.0.0', sha('1')), '.nvmrc': '22.1.0\n', 'deep/.node-version': '22.1.0\n' }],
  [
    'check --fix',
    {
      ...zlib('2.0.0', sha('2'), ['1.0.0', sha('1')]),
      '.nvmrc': '22.2.0\n',
      '.node-version': '22.1.0\n',
      '.tool-versions': 'nodejs 22.0.0\n',
    },
  ],
])(
  'every file is whole after `%s` is killed, and the next run finishes',
  { timeout: 60_000 * KILLS },
  async (command, files) => {
    const box = sandbox().write({ 'killer.cjs': KILLER })
    box.repo('source', { ...zlib('2.0.0', sha('2')), '.nvmrc': '22.2.0\n' })
    const original = box.repo('original', files)
    const run = (repo, env) =>
      box.run(command, { cwd: repo.dir, env: env && { NODE_OPTIONS: `--require ${box.path('killer.cjs')}`, ...env } })
    const copy = name => {
      fs.cpSync(original.dir, box.path(name), { recursive: true })
      return new Folder(box.path(name))
    }
    const stateOf = repo => [
      repo.git('status', '--porcelain', '--ignored', '-uall'),
      repo.git('diff', '--cached'),
      repo.git('diff'),
    ]
    const finished = copy('finished')
    const calls = Number((await run(finished, {})).err.trim().split('\n').at(-1))
    expect(finished.git('diff', '--name-only', 'HEAD').split('\n').length).toBeGreaterThan(2)

    for (const [index, nth] of moments(8, fc.integer({ min: 1, max: calls })).entries()) {
      const repo = copy(`copy-${index}`)
      expect((await run(repo, { NTH: `${nth}` })).code).toBe(null)
      for (const file of Object.keys(files).filter(name => name !== 'zlib')) {
        expect([original.read(file), finished.read(file)]).toContain(repo.read(file))
      }
      expect((await run(repo)).code).toBe(0)
      expect(stateOf(repo)).toEqual(stateOf(finished))
    }
  },
)
