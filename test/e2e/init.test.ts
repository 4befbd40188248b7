import fs from 'node:fs'
import { hostedSandbox } from '@fleet-drift/github/test'
import { executable, Folder, projectRoot, sandbox } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { parse } from 'yaml'

const CONFIG = '.config/fleet-drift.yaml'

test('in a repo, writes a valid config at the root and prints the script and the workflow', async () => {
  const box = sandbox()
  const repo = box.repo('app', { 'src/a.js': '' })
  const { code, out } = await box.run('init', { cwd: repo.path('src') })
  expect(code).toBe(0)
  expect(out).toContain('"check": "fleet-drift check"')
  expect(out).toContain(new Folder(projectRoot).read('examples/workflows/check.yml'))
  expect(repo.read(CONFIG)).toMatch(
    /^# yaml-language-server: \$schema=\.\.\/node_modules\/fleet-drift\/dist\/schema\.json\n/,
  )
  expect(await box.json('check app')).toMatchObject({ code: 0, findings: [] })
})

test('every hint in the config is valid once it is uncommented', async () => {
  const box = sandbox()
  for (const name of ['a', 'b', 'c']) box.repo(name, name === 'c' ? {} : { LICENSE: 'MIT\n' })
  await box.run('init a b c')
  box.write({ [CONFIG]: box.read(CONFIG).replace(/^( *)# (?![A-Z]|yaml)/gm, '$1') })
  const config = parse(box.read(CONFIG))
  expect(Object.keys({ ...config, ...config.fleet })).toEqual([
    'version',
    'fleet',
    'rules',
    'ignore',
    'side',
    'allow',
    'repos',
    'exclude',
    'policies',
    'files',
  ])
  const { rows } = await box.json('audit')
  expect(rows.filter(line => line.startsWith('fleet/'))).toEqual(['fleet/missing c LICENSE:1 file:LICENSE'])
})

test('proposes what every repo shares, however it is checked out, and the audit is then clean', async () => {
  const box = sandbox()
  const shared = {
    'hooks/a.sh': 'a\n',
    'hooks/b.sh': 'b\n',
    'pages/[id], "é".js': 'x\n',
    true: 't\n',
    '.nvmrc': '22\n',
  }
  box.repo('a', { ...shared, 'run.sh': 'r\n', 'README.md': 'a\n' })
  box.repo('b', { ...shared, 'run.sh': 'r\n', 'README.md': 'b\n', 'pages/i.js': '' }).publish()
  box.repo('c', { ...shared, 'run.sh': executable('r\n') }).write({ 'hooks/a.sh': 'a\r\n' })
  expect(await box.run('init a b.git third=c')).toMatchObject({
    code: 0,
    out: expect.stringContaining('3 repos, and the 4 files'),
  })
  expect(parse(box.read(CONFIG)).fleet).toEqual({
    repos: ['a', 'b.git', 'third=c'],
    files: [{ paths: ['true'] }, { paths: ['hooks/**'] }, { paths: ['pages/\\[id\\], "é".js'] }],
  })
  expect(await box.json('audit')).toMatchObject({ code: 0, findings: [] })
  new Folder(box.path('a')).commit({ 'pages/[id], "é".js': 'y\n' })
  expect((await box.json('audit')).findings.map(({ repo }) => repo)).toEqual(['b', 'third'])
})

test.each([CONFIG, '.config/fleet-drift.json'])('leaves %s alone, and prints its proposal', async file => {
  const box = sandbox().write({ [file]: '{}' })
  box.repo('a', {})
  const { code, out, err } = await box.run('init a')
  expect([code, parse(out).fleet]).toEqual([0, { repos: ['a'] }])
  expect(err).toContain(`${file} exists`)
  expect([fs.readdirSync(box.path('.config')).length, box.read(file)]).toEqual([1, '{}'])
})

test('with --config, paths start at that file', async () => {
  const box = sandbox()
  box.repo('a', {})
  await box.run('init a#main --config ops/fleet.yaml')
  expect(await box.json('audit --config ops/fleet.yaml')).toMatchObject({ code: 0, repos: [{ source: '../a' }] })
})

test('writes nothing when a repo cannot be read', async () => {
  const box = sandbox()
  box.repo('a', {})
  expect(await box.run('init a gone')).toMatchObject({
    code: 2,
    err: expect.stringContaining('gone could not be read'),
  })
  expect(fs.existsSync(box.path('.config'))).toBe(false)
})

test('keeps an organisation as a pattern, and stores no credentials', async () => {
  const { box, hub, host } = await hostedSandbox()
  const [, , other] = ['acme/a', 'acme/b', 'other/c'].map(name => host(name, { LICENSE: 'MIT\n' }))
  await box.run(['init', 'github:acme/*', other.url.replace('://', `://x-access-token:${hub.token}@`)])
  expect(parse(box.read(CONFIG)).fleet).toEqual({
    repos: ['github:acme/*', other.url],
    files: [{ paths: ['LICENSE'] }],
  })
})
