// Nothing that a rule or a guard needed is dropped in silence.
import fs from 'node:fs'
import { bin, executable, lines, sandbox, workflow, workspace } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

const mismatched = workspace({ a: { dependencies: { lib: '1.1.0' } }, b: { dependencies: { lib: '1.2.0' } } })

test('a report says what was read, and names the manifests that were not', async () => {
  const box = sandbox()
  box.repo('r', {
    '.nvmrc': '22\n',
    'mix.exs': '\n',
    'fixtures/mix.exs': '\n',
    'loose/package.json': { dependencies: { lib: '1.0.0' } },
    'marker/package.json': { type: 'module' },
  })
  const unread = [
    { repo: 'r', file: 'loose/package.json', why: 'no workspace lists it' },
    { repo: 'r', file: 'mix.exs', why: 'there is no reader for Mix' },
  ]
  // The second check takes its result from the cache.
  for (const command of ['check', 'check', 'audit', 'pins', 'sync'])
    expect((await box.json(`${command} r`)).unread).toEqual(unread)
  expect(await box.run('check r')).toMatchObject({
    code: 0,
    out: lines(
      'Read: tools (1 file).',
      'Not read, because no workspace lists it: loose/package.json.',
      'Not read, because there is no reader for Mix: mix.exs.',
      'No findings in r; 2 files not read.',
    ),
  })
})

test('a member’s manifest that does not parse is an error', async () => {
  const box = sandbox()
  box.repo('r', { ...mismatched, 'packages/a/package.json': '{ "name": "a", }' })
  expect((await box.json('check r')).findings).toMatchObject([
    { rule: 'input/unreadable', severity: 'error', impact: 'breaks' },
  ])
})

const PAST_THE_LIMIT = 17 * 2 ** 20
const filler = entry =>
  Array.from({ length: PAST_THE_LIMIT / 1000 }, (_, index) => entry(`other-${index}`, 'x'.repeat(1000)))
const withPeer = workspace({
  a: { private: true, dependencies: { lib: '1.1.0', plug: '3.0.0' } },
  b: { private: true, dependencies: { lib: '1.2.0' } },
})

test.each([
  [
    'pnpm-lock.yaml',
    () =>
      lines('importers:', '  packages/a:', '    dependencies:', '      plug: { version: 3.0.0 }', 'packages:') +
      filler((name, hash) => `  ${name}@1.0.0:\n    resolution: {integrity: ${hash}}\n`).join('') +
      lines('  plug@3.0.0:', '    peerDependencies:', '      lib: ~1.1.0'),
  ],
  [
    'yarn.lock',
    () =>
      filler((name, hash) => `"${name}@npm:1":\n  version: 1.0.0\n  checksum: ${hash}\n`).join('') +
      lines('? "plug@npm:^3, plug@npm:3.0.0"', ':', '  version: 3.0.0', '  peerDependencies:', '    lib: ~1.1.0'),
  ],
  [
    'package-lock.json',
    () => ({
      packages: {
        'packages/a': {},
        ...Object.fromEntries(filler((name, integrity) => [`node_modules/${name}`, { integrity }])),
        'node_modules/plug': { version: '3.0.0', peerDependencies: { lib: '~1.1.0' } },
      },
    }),
  ],
])('a large %s is read, on disk and from git', async (file, content) => {
  const box = sandbox()
  box.repo('r', { ...withPeer, [file]: content() })
  for (const spec of ['r', 'r#main'])
    expect((await box.json(`check ${spec}`)).findings).toMatchObject([{ reasons: [{ code: 'installed-peer' }] }])
})

test('with a broken lockfile, no dependency is moved', async () => {
  const box = sandbox()
  const repo = box.repo('r', {
    ...mismatched,
    'pnpm-lock.yaml': lines('<<<<<<< ours', 'a: 1', '=======', '>>>>>>> theirs'),
  })
  const { findings, unread } = await box.json('check r --fix')
  expect(findings).toMatchObject([{ reasons: [{ code: 'unread-lockfile' }] }, { rule: 'input/unreadable' }])
  expect([unread[0].file, repo.git('diff')]).toEqual(['pnpm-lock.yaml', ''])
})

test('a commit that a force-push dropped does not win from the cached clone', async () => {
  const box = sandbox()
  const action = box.repo('act', { 'action.yml': 'runs: {}\n' })
  const [first, dropped] = [action.git('rev-parse', 'HEAD'), action.commit({ 'action.yml': 'name: b\nruns: {}\n' })]
  const remote = action.publish(box.path('acme/act.git'))
  box.repo('x', { '.github/workflows/ci.yml': workflow(`- uses: acme/act@${first}`) })
  box.repo('y', { '.github/workflows/ci.yml': workflow(`- uses: acme/act@${dropped}`) })
  const rules = async () => (await box.json(['audit', 'x', 'y', remote.url])).findings.map(({ rule }) => rule)
  expect(await rules()).toEqual(['fleet/behind'])
  remote.git('update-ref', 'refs/heads/main', first)
  expect(new Set(await rules())).toEqual(new Set(['fleet/conflict']))
})

test('a hook under `git commit -a` sees the index that is being committed', async () => {
  const box = sandbox()
  const upstream = box.repo('up', {})
  const repo = box.repo('r', {})
  repo.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '--quiet', upstream.dir, 'm')
  repo.commit()
  const check = `FLEET_DRIFT_CACHE='${box.path('.cache')}' '${process.execPath}' '${bin}' check`
  repo.write({ '.git/hooks/pre-commit': executable(`#!/bin/sh\n${check}\n`) })
  repo.git('-C', 'm', 'commit', '--quiet', '--allow-empty', '--message', 'test: move')
  repo.git('config', '-f', '.gitmodules', 'submodule.m.ref', repo.git('-C', 'm', 'rev-parse', 'HEAD'))
  repo.git('commit', '--quiet', '--all', '--message', 'test: move the submodule')
  expect(repo.git('status', '--porcelain')).toBe('')
})

test.runIf(process.platform === 'linux')('a folder whose name is not UTF-8 is read', async () => {
  const box = sandbox()
  const repo = box.repo('r', mismatched)
  fs.renameSync(repo.path('packages/a'), Buffer.from(repo.path('packages/caf\xe9'), 'latin1'))
  expect((await box.json('check r')).findings).toMatchObject([{ subject: 'dependency:lib' }])
})

test('a git in the audited folder is never started', async () => {
  const box = sandbox()
  const repo = box.repo('r', { git: executable(`#!/bin/sh\ntouch '${box.path('ran')}'\n`) })
  const { code } = await box.run('check', { cwd: repo.dir, env: { PATH: `.:${process.env.PATH}` } })
  expect([code, fs.existsSync(box.path('ran'))]).toEqual([0, false])
})

test.each([
  ['requirements.in', '# Run pip-compile after editing.\ntidy==2.4.0\n', 'pypi:tidy 2.4.0 2'],
  ['requirements.txt', 'tidy==2.4.0 --config-settings=a=b\n', 'pypi:tidy 2.4.0 1'],
  ['requirements.txt', 'tidy \\\r\n  ==2.4.0\r\n', 'pypi:tidy 2.4.0 2'],
  ['pyproject.toml', '[tool.poetry.dependencies]\ntidy = "== 2.4.0"\n', 'pypi:tidy 2.4.0 2'],
  ['pyproject.toml', '[tool.hatch.envs.docs]\nextra-dependencies = ["tidy==2.4.0"]\n', 'pypi:tidy 2.4.0 2'],
  ['.gitlab-ci.yml', 'spec: {}\n---\njob:\n  image: store:16.1\n', 'image:store 16.1 4'],
  ['compose.yaml', 'services: {}\n---\nservices:\n  db: { image: "store:16.1" }\n', 'image:store 16.1 4'],
  [
    'main.tf',
    'module "a" {\n  source = "git::https://h.example/a%20b/net?ref=v1.2.0"\n}\n',
    'terraform:a%20b/net v1.2.0 2',
  ],
  [
    'Makefile',
    'ifndef X\n\tTIDY_VERSION = "v1.2.0"\nendif\nall:\n\tcurl https://h.example/tidy/$(TIDY_VERSION)\n',
    'tool:tidy v1.2.0 2',
  ],
  ['Makefile', 'all:\n\t@GOBIN=bin $(GO) install h.example/tidy@v1.2.0\n', 'tool:tidy v1.2.0 2'],
])('%s: %j is read', async (file, text, pin) => {
  const box = sandbox()
  box.repo('r', { [file]: text })
  expect((await box.json('pins r')).pins.map(({ subject, value, line }) => `${subject} ${value} ${line}`)).toEqual([
    pin,
  ])
})

test('allow keeps the config’s mode, and says when its encoding cannot hold the reason', async () => {
  const box = sandbox()
  const file = '.config/fleet-drift.yaml'
  const repo = box.repo('r', { ...mismatched, [file]: Buffer.from('# caf\xe9\nversion: 1\n', 'latin1') })
  fs.chmodSync(repo.path(file), 0o666)
  expect((await box.run('allow --all --reason 1→2', { cwd: repo.dir })).err).toContain('Save the file as UTF-8')
  await box.run('allow --all --reason Old.', { cwd: repo.dir })
  expect([fs.statSync(repo.path(file)).mode & 0o777, fs.readdirSync(repo.path('.config'))]).toEqual([
    0o666,
    ['fleet-drift.yaml'],
  ])
})
