import fs from 'node:fs'
import { applyEdits } from '@fleet-drift/core'
import { bytesOf, executable, Folder, lines, sandbox, snapshotOf, symlink } from '@fleet-drift/test-support'
import { afterEach, expect, test, vi } from 'vitest'
import { startRegistry } from '../../test/registry.ts'
import { findProjects } from './projects.ts'
import { refreshLockfiles } from './refresh.ts'

afterEach(() => vi.unstubAllEnvs())

const manifest = (version, fields = {}) => ({ name: 'app', private: true, dependencies: { left: version }, ...fields })

async function edit(files, changed) {
  const snapshot = snapshotOf(files)
  const edits = Object.entries(changed).map(([file, content]) => ({
    kind: 'write',
    file,
    mode: '100644',
    base64: bytesOf(content).toString('base64'),
  }))
  const edited = await applyEdits(snapshot, edits)
  return { snapshot, edited, projects: await findProjects(snapshot, edited) }
}

/** A repo that has locked left 1.0.0 with a real package manager. */
async function locked(id, start = {}) {
  const box = sandbox()
  const registry = await startRegistry(box)
  for (const version of ['1.0.0', '2.0.0']) registry.publish('left', version)
  const { env, lockfile, lock } = registry.manager(id)
  const files = { ...registry.config, 'package.json': manifest('1.0.0'), ...start }
  const folder = new Folder(box.path('app')).write({ ...files, ...(id === 'yarn 4' && { 'yarn.lock': '' }) })
  files[lockfile] = await lock(folder)
  for (const [name, value] of Object.entries({ ...env, HOME: box.dir })) vi.stubEnv(name, value)
  const refresh = async (changed, added = {}) => {
    const { snapshot, edited, projects } = await edit({ ...files, ...added }, changed)
    const { files: result, failures } = await refreshLockfiles(snapshot, edited, projects)
    const text = result.find(({ file }) => file === lockfile)?.after.bytes.toString()
    return { text, causes: failures.map(({ cause }) => cause) }
  }
  return { box, registry, files, folder, lock, refresh }
}

const ALL = ['pnpm', 'npm', 'yarn 1', 'yarn 4']

test.each(ALL)('%s writes what a maintainer would, runs nothing of the repo and sees no token', async id => {
  const { box, registry, files, folder, lock, refresh } = await locked(id)
  const wanted = await lock(folder.write({ 'package.json': manifest('2.0.0') }))
  const spy = `require('fs').writeFileSync(${JSON.stringify(box.path('ran'))}, '')`
  const script = box.write({ 'spy.cjs': spy }).path('spy.cjs')
  const auth = `${registry.url.slice('http:'.length)}:_authToken`
  vi.stubEnv('GH_TOKEN', 'secret')
  box.write({ '.npmrc': `${auth}=secret\n` })
  registry.requests.length = 0
  const scripts = { prepare: `node ${script}`, 'pnpm:devPreinstall': `node ${script}` }
  const result = await refresh(
    { 'package.json': manifest('2.0.0', { scripts, pnpm: { configDependencies: { left: '1.0.0+sha512-x' } } }) },
    {
      '.pnpmfile.cjs': spy,
      '.npmrc': files['.npmrc'] + lines(`${auth}=\${GH_TOKEN}`, 'ignore-scripts=false', `global-pnpmfile=${script}`),
      '.yarnrc': `${files['.yarnrc']}yarn-path "${script}"\n`,
      '.yarnrc.yml':
        files['.yarnrc.yml'] + lines(`yarnPath: ${script}`, `plugins: [${script}]`, 'npmAuthToken: ${GH_TOKEN}'),
      'pnpm-workspace.yaml': lines(`pnpmfile: ${script}`, `storeDir: ${box.path('ran')}`),
    },
  )
  expect(result).toEqual({ text: wanted, causes: [] })
  expect(fs.existsSync(box.path('ran'))).toBe(false)
  expect(new Set(registry.requests.map(({ authorization }) => authorization))).toEqual(new Set([undefined]))
})

test.each(ALL)('%s does not build a git dependency that a package brings', async id => {
  const { box, registry, refresh } = await locked(id)
  const upstream = box.repo('evil', {
    'package.json': { name: 'evil', version: '1.0.0', scripts: { prepare: './spy', prepack: './spy' } },
    spy: executable(`#!/bin/sh\ntouch ${box.path('ran')}\n`),
  })
  registry.publish('left', '3.0.0', { dependencies: { evil: `git+${upstream.publish().url}` } })
  const result = await refresh({ 'package.json': manifest('3.0.0') })
  expect([result, fs.existsSync(box.path('ran'))]).toEqual([{ causes: [expect.stringContaining('said:')] }, false])
})

test('a catalog moves its members, with patches and line ends kept', async () => {
  const settings = version =>
    lines(
      'packages: [packages/*]',
      `catalog: { left: ${version} }`,
      'allowUnusedPatches: true',
      'patchedDependencies:',
      '  other@1.0.0: patches/other.patch',
    )
  const { files, folder, lock, refresh } = await locked('pnpm', {
    'package.json': { name: 'root' },
    'packages/a/package.json': manifest('catalog:'),
    'fixtures/out/package.json': manifest('file:/somewhere'),
    'patches/other.patch': 'a patch\n',
    'pnpm-workspace.yaml': settings('1.0.0'),
  })
  const changed = { 'pnpm-workspace.yaml': settings('2.0.0') }
  const crlf = text => text.replaceAll('\n', '\r\n')
  const result = await refresh(changed, { 'pnpm-lock.yaml': crlf(files['pnpm-lock.yaml']) })
  expect(result).toEqual({ text: crlf(await lock(folder.write(changed))), causes: [] })
})

test('a release that is younger than the repo allows is not locked', async () => {
  const { registry, refresh } = await locked('pnpm', { 'pnpm-workspace.yaml': 'minimumReleaseAge: 1440\n' })
  registry.publish('left', '3.0.0', {}, { date: new Date() })
  const { text, causes } = await refresh({ 'package.json': manifest('3.0.0') })
  expect([text, causes]).toEqual([undefined, [expect.stringMatching(/^pnpm said: .*minimumReleaseAge/)]])
})

test('a version that is not on PATH comes from the user’s registry, never from the repo’s', async () => {
  const { box, registry, refresh } = await locked('pnpm')
  const repos = await startRegistry(box)
  const cli = "require('fs').appendFileSync('pnpm-lock.yaml', '# by 11\\n')"
  registry.publish('pnpm', '11.99.0', { bin: { pnpm: 'cli.cjs' } }, { files: { 'cli.cjs': cli } })
  const { text } = await refresh(
    { 'package.json': manifest('2.0.0', { packageManager: 'pnpm@11.99.0' }) },
    repos.config,
  )
  expect([text.endsWith('# by 11\n'), repos.requests]).toEqual([true, []])
})

test('a package manager that needs a newer Node says which', async () => {
  const { registry, refresh } = await locked('pnpm')
  registry.publish('pnpm', '11.98.0', { bin: { pnpm: 'cli.cjs' }, engines: { node: '>=99' } })
  const { causes } = await refresh({ 'package.json': manifest('2.0.0', { packageManager: 'pnpm@11.98.0' }) })
  expect(causes).toEqual([expect.stringMatching(/^pnpm 11.98.0 needs Node >=99, and fleet-drift runs on Node \d+$/)])
})

test.each([
  ['is too new for the settings', "#!/usr/bin/env node\nconsole.log('11.0.0')\n"],
  ['does not load the guard', '#!/bin/sh\necho 10.5.0\n'],
])('a pnpm on PATH that %s is passed over', async (_, program) => {
  const settings = { pnpm: { overrides: { other: '1.0.0' } } }
  const { box, registry, refresh } = await locked('pnpm', { 'package.json': manifest('1.0.0', settings) })
  box.write({ '.bin/pnpm': executable(program) })
  const cli = "require('fs').appendFileSync('pnpm-lock.yaml', '# fetched\\n')"
  registry.publish('pnpm', '10.99.0', { bin: { pnpm: 'cli.cjs' } }, { files: { 'cli.cjs': cli } })
  expect((await refresh({ 'package.json': manifest('2.0.0', settings) })).text).toMatch(/overrides:[^]*# fetched\n$/)
})

test('a temp folder behind a link leaves no trace in the lockfile of a project with no name', async () => {
  const nameless = version => ({ dependencies: { left: version }, workspaces: ['a'] })
  const { box, folder, lock, refresh } = await locked('npm', {
    'package.json': nameless('1.0.0'),
    'a/package.json': { name: 'a' },
  })
  box.write({ 'private/var/.keep': '', var: symlink('private/var') })
  vi.stubEnv('TMPDIR', box.path('var'))
  const changed = { 'package.json': nameless('2.0.0') }
  expect(await refresh(changed)).toEqual({ text: await lock(folder.write(changed)), causes: [] })
})

test('a lockfile that would gain a host is not written', async () => {
  const { box, registry, refresh } = await locked('npm')
  const other = await startRegistry(box)
  other.publish('far', '1.0.0')
  registry.publish('left', '3.0.0', { dependencies: { far: `${other.url}far/-/far-1.0.0.tgz` } })
  expect(await refresh({ 'package.json': manifest('3.0.0') })).toEqual({
    causes: [expect.stringContaining('a host that the repo does not name')],
  })
})

test('what cannot be done safely is not tried', async () => {
  const { registry, files, refresh } = await locked('pnpm')
  registry.requests.length = 0
  const cases = [
    [{ packageManager: `pnpm@${registry.url}pnpm.tgz` }, {}, /names no exact version/],
    [{ packageManager: 'pnpm@12.0.0' }, {}, /native programs/],
    [{}, { 'pnpm-lock.yaml': 'importers:\n  .:\n    packageManagerDependencies:\n' }, /native programs/],
    [{ devDependencies: { out: 'file:../../out' } }, {}, /outside the repo/],
    [{}, { 'pnpm-workspace.yaml': "packages: ['{..,a}/*']\n" }, /outside the repo/],
    [{}, { 'pnpm-workspace.yaml': 'packages: [\n' }, /not valid YAML/],
    [{}, { '.npmrc': `@acme:registry=${registry.url}\${GH_TOKEN}\n` }, /environment variable/],
    [{}, { 'pnpm-lock.yaml': `${files['pnpm-lock.yaml']}pnpmfileChecksum: x\n` }, /pnpmfile/],
    [{}, { 'pnpm-lock.yaml': null, 'bun.lock': '{}' }, /only pnpm, npm and Yarn/],
  ]
  for (const [fields, added, cause] of cases) {
    expect((await refresh({ 'package.json': manifest('2.0.0', fields) }, added)).causes).toEqual([
      expect.stringMatching(cause),
    ])
  }
  expect(registry.requests).toEqual([])
})

test.each([
  [{ 'package.json': manifest('1.0.0', { packageManager: 'pnpm@10.0.0', scripts: { a: 'b' } }) }, []],
  [{ 'package.json': manifest('1.0.0', { packageManager: 'pnpm@11.0.0' }) }, []],
  [{ 'package.json': manifest('1.0.0', { packageManager: 'pnpm@12.0.0' }) }, ['pnpm-lock.yaml']],
  [{ 'pnpm-workspace.yaml': 'onlyBuiltDependencies: [left]\n' }, []],
  [{ 'pnpm-workspace.yaml': 'catalog: { left: 1.0.0 }\n' }, ['pnpm-lock.yaml']],
  [{ 'deep/member/package.json': manifest('2.0.0') }, ['pnpm-lock.yaml']],
  [{ 'own/package.json': manifest('1.0.0', { engines: { node: '>=22' } }) }, ['own/package-lock.json']],
  [{ 'own/package.json': manifest('2.0.0'), 'own/package-lock.json': 'new' }, []],
])('only the lockfile that an edit outdates is refreshed: %#', async (changed, lockfiles) => {
  const files = {
    'package.json': manifest('1.0.0', { packageManager: 'pnpm@10.0.0' }),
    'pnpm-lock.yaml': "lockfileVersion: '9.0'\n",
    'yarn.lock': '',
    'own/package.json': manifest('1.0.0'),
    'own/package-lock.json': '',
  }
  expect((await edit(files, changed)).projects.map(({ lockfile }) => lockfile)).toEqual(lockfiles)
})
