import fs from 'node:fs'
import { executable, sandbox, symlink, workspace } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

const drifted = workspace({ a: { dependencies: { left: '^2.0.0' } }, b: { dependencies: { left: '^1.0.0' } } })

test("no program that a repo's git config names is run", async () => {
  const box = sandbox()
  box.write({ spy: executable(`#!/bin/sh\necho "$@" >> ${box.path('ran')}\n`) })
  const repo = box.repo('r', { ...drifted, hook: '1', '.gitattributes': '* filter=x diff=x\n' })
  repo.commit({ hook: '2' })
  box.repo('other', { hook: '1' })
  const programs =
    'core.fsmonitor core.pager core.sshCommand core.alternateRefsCommand filter.x.clean filter.x.smudge filter.x.process diff.x.textconv diff.x.command diff.external gpg.program credential.helper uploadpack.packObjectsHook'
  for (const key of programs.split(' ')) repo.git('config', key, box.path('spy'))
  repo.git('config', 'log.showSignature', 'true')
  for (const hook of ['post-index-change', 'reference-transaction'])
    fs.copyFileSync(box.path('spy'), repo.path(`.git/hooks/${hook}`))
  repo.write({ hook: '3' })
  box.write({ '.config/fleet-drift.json': { fleet: { files: [{ paths: ['hook'] }] } } })
  for (const spec of ['r', 'r#main', repo.url])
    expect((await box.json(['audit', spec, 'other'])).findings).toHaveLength(2)
  expect((await box.run('check r --base HEAD~1 --fix')).code).toBe(0)
  expect(fs.existsSync(box.path('ran'))).toBe(false)
})

test('a partial clone on disk is not completed through its own remote', async () => {
  const box = sandbox()
  box.write({ spy: executable(`#!/bin/sh\ntouch ${box.path('ran')}\n`) })
  box.git('clone', '-q', '--bare', '--filter=blob:none', box.repo('r', drifted).publish().url, 'partial.git')
  box.git('-C', 'partial.git', 'config', 'remote.origin.uploadpack', box.path('spy'))
  expect((await box.run('check partial.git')).code).toBe(2)
  expect(fs.existsSync(box.path('ran'))).toBe(false)
})

test('a tracked folder that became a link leads no read outside the repo', async () => {
  const box = sandbox()
  const repo = box.repo('r', drifted)
  box.write({ 'outside/package.json': { dependencies: { left: '^0.0.7' } } })
  repo.write({ 'packages/b': symlink('../../outside') })
  const { out, rows } = await box.json('check r --fix')
  expect(rows).toEqual(['input/unreadable r packages/b/package.json:1 path:packages/b/package.json'])
  expect(out).not.toContain('0.0.7')
})

test('names that JavaScript objects have are just names', async () => {
  const box = sandbox()
  const files = version => ({
    'external-tools.json': `{"__proto__": {"version": "${version}"}, "constructor": {"version": "${version}"}}`,
  })
  box.repo('__proto__', files('1.0.0'))
  box.repo('constructor', files('2.0.0'))
  expect((await box.json('audit __proto__ constructor')).rows).toEqual([
    'fleet/behind __proto__ external-tools.json:1 tool:__proto__',
    'fleet/behind __proto__ external-tools.json:1 tool:constructor',
  ])
})

test("the git variables of a hook do not redirect another repo's check", async () => {
  const box = sandbox()
  const hooked = box.repo('hooked', {})
  box.repo('r', drifted)
  const env = { GIT_DIR: hooked.path('.git'), GIT_INDEX_FILE: hooked.path('.git/index'), GIT_WORK_TREE: hooked.dir }
  expect((await box.json('check r', { env })).findings).toHaveLength(1)
})
