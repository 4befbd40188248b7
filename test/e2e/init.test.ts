import fs from 'node:fs'
import { hostedSandbox } from '@fleet-drift/github/test'
import { executable, Folder, projectRoot, sandbox } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { parse } from 'yaml'

const CONFIG = '.config/fleet-drift.yaml'
const policies = ['tool:*', 'hook:*'].map(subject => ({ subject, severity: 'error' }))
const pullRequests = { title: 'chore(sync): cascade {thing} {version} from {repo}' }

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
    'policies',
    'files',
    'pullRequests',
    'exclude',
  ])
  expect(config.fleet.files).toEqual([{ paths: ['LICENSE'], create: false }])
  const { code, rows } = await box.json('audit')
  expect([code, rows.filter(line => line.startsWith('fleet/'))]).toEqual([0, []])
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
    out: expect.stringContaining('3 repos, and the 5 files'),
  })
  expect(parse(box.read(CONFIG)).fleet).toEqual({
    repos: ['a', 'b.git', 'third=c'],
    policies,
    pullRequests,
    files: [
      { paths: ['true'] },
      { paths: ['hooks/**'] },
      { paths: ['pages/\\[id\\], "é".js'] },
      { paths: ['run.sh'], repos: ['!third'] },
    ],
  })
  expect(await box.json('audit')).toMatchObject({ code: 0, findings: [] })
  new Folder(box.path('a')).commit({ 'pages/[id], "é".js': 'y\n' })
  expect((await box.json('audit')).findings.map(({ repo }) => repo)).toEqual(['b', 'third'])
})

test.each([CONFIG, '.config/fleet-drift.json'])('leaves %s alone, and prints its proposal', async file => {
  const box = sandbox().write({ [file]: '{}' })
  box.repo('a', {})
  const { code, out, err } = await box.run('init a')
  expect([code, parse(out).fleet]).toEqual([0, { repos: ['a'], policies, pullRequests }])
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
    policies,
    pullRequests,
    files: [{ paths: ['LICENSE'] }],
  })
})

test('finds the copies that were left behind, their source, and a block; and no source code, generated file or own edit', async () => {
  const box = sandbox()
  const filesOf = (name, version) => ({
    CODEOWNERS: `* @acme/team-${version}\n`,
    LICENSE: `Copyright ${2020 + name.length} the ${name} authors\n`,
    '.gitignore': name === 'elm' ? 'dist\nmine\n' : 'dist\n',
    '.npmrc': name === 'poplar' ? 'fund=false\n' : 'fund=false\nignore-scripts=true\n',
    'AGENTS.md': `# ${'Own. '.repeat(name.length)}${name[0]}\n<!-- >>> rules (synced) -->\nSign.\n<!-- <<< rules -->\n`,
    'bot.yml': '# Generated by stamp. DO NOT EDIT.\n',
    'src/version.ts': 'export default 1\n',
    'kit/go.mod': 'module kit\n',
    'kit/stub.json': '{}\n',
  })
  const hub = box.repo('hub', filesOf('hub', 1))
  for (const version of [2, 3]) hub.commit(filesOf('hub', version))
  for (const [name, version] of Object.entries({ ash: 3, elm: 2, poplar: 1 })) box.repo(name, filesOf(name, version))
  expect((await box.run('init hub ash elm poplar')).out).toContain('It names hub as a source')
  const { files, blocks } = parse(box.read(CONFIG)).fleet
  expect(files).toEqual([
    { paths: ['.gitignore'], from: 'hub', repos: ['!elm'] },
    { paths: ['.npmrc'], from: 'hub' },
    { paths: ['CODEOWNERS'], from: 'hub' },
    { paths: ['LICENSE'], from: 'hub', vary: ['repo', 'year'] },
  ])
  expect(blocks).toEqual([
    { file: 'AGENTS.md', begin: '<!-- >>> rules (synced) -->', end: '<!-- <<< rules -->', from: 'hub' },
  ])
  expect(box.read(CONFIG)).toContain('[CODEOWNERS] # 2 of 4 copies differ')
  expect((await box.json('audit')).rows).toEqual([
    'fleet/behind elm CODEOWNERS:1 file:CODEOWNERS',
    'fleet/forked poplar .npmrc:1 file:.npmrc',
    'fleet/behind poplar CODEOWNERS:1 file:CODEOWNERS',
  ])
})
