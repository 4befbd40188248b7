import { hostedSandbox } from '@fleet-drift/github/test'
import { lines, sandbox, workflow } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

const [CI, LINT] = ['ci', 'lint'].map(name => `.github/workflows/${name}.yml`)
const configure = (box, fleet) => box.write({ '.config/fleet-drift.json': { fleet } })
const uses = ref => workflow(`- uses: acme/fetch@${ref}`)
const filtered = lines('on: { push: { paths: [docs/**] } }', 'jobs: {}')

test('a shared file is synced though its pin then differs, and is never bumped in a copy', async () => {
  const box = sandbox()
  box.repo('hub', { a: 'a\n', b: '1\n', [LINT]: uses('v1') }).commit({ b: '2\n', [LINT]: uses('v2') })
  box.repo('r', { a: 'a\n', b: '1\n', [LINT]: uses('v1'), [CI]: uses('v1') })
  configure(box, { repos: ['hub', 'r'], files: [{ paths: ['a', 'b', LINT], from: 'hub' }] })
  expect((await box.json('sync --subject file:*')).changes).toMatchObject([
    {
      status: 'planned',
      files: [LINT, 'b'],
      title: expect.stringContaining('lint.yml and 1 more'),
      notes: [expect.stringContaining('two versions of action:acme/fetch')],
    },
  ])
  expect((await box.json('sync --subject action:*')).changes.flatMap(({ files }) => files)).not.toContain(LINT)
  expect((await box.json('pins r --config .config/fleet-drift.json')).pins.map(({ owner }) => owner)).toEqual([
    'person',
    'source',
  ])
})

test('a dead pattern in a shared workflow goes to its source, or is a warning where there is none', async () => {
  const box = sandbox()
  for (const name of ['hub', 'a']) box.repo(name, { [LINT]: filtered })
  box.repo('b', { [LINT]: filtered, [CI]: filtered })
  const dead = async () =>
    (await box.json('audit hub a b --only cascade')).findings.map(
      ({ severity, repo, file }) => `${severity} ${repo} ${file}`,
    )
  expect(await dead()).toEqual([`warning a ${LINT}`, `error b ${CI}`, `warning b ${LINT}`, `warning hub ${LINT}`])
  configure(box, { files: [{ paths: [LINT], from: 'hub' }] })
  expect(await dead()).toEqual([`error b ${CI}`, `error hub ${LINT}`])
})

test("a checkout's CRLF does not spread, and a committed one does", async () => {
  const box = sandbox()
  const source = box.repo('origin', { unix: 'a\nb\n', dos: 'a\r\nb\r\n' })
  box.git('clone', '-q', '--config', 'core.autocrlf=true', source.dir, 'hub')
  const repo = box.repo('r', { own: '' })
  configure(box, { repos: ['hub', 'r'], files: [{ paths: ['unix', 'dos'], from: 'hub' }] })
  await box.run('sync --write')
  expect([box.read('hub/unix'), repo.read('unix'), repo.read('dos')]).toEqual(['a\r\nb\r\n', 'a\nb\n', 'a\r\nb\r\n'])
})

test("one repo's edit against a clear majority opens drafts that say so", async () => {
  const { box, host } = await hostedSandbox()
  box.repo('lone', { rc: 'a\n' }).commit({ rc: 'a\nmine\n' })
  const [first] = ['a', 'b', 'c'].map(name => host(`acme/${name}`, { rc: 'a\n' }))
  configure(box, { repos: ['lone', 'github:acme/*'], files: [{ paths: ['rc'] }] })
  const draft = { draft: true, notes: [expect.stringContaining('against 3')] }
  expect((await box.json('sync --open-prs')).changes).toMatchObject([draft, draft, draft])
  expect(first.pulls).toMatchObject([{ draft: true, body: expect.stringContaining('Only one repo has this version') }])
})

test('every setting works alike in one audit, from shards, and in a gate', async () => {
  const box = sandbox()
  const rules = (first, last) => lines(first, 'b', 'c', 'd', last)
  const kit = (name, version) => ({ 'box.txt': `${name} ${version}\n`, 'a.json': { target: version, own: name } })
  box
    .repo('hub', { ...kit('hub', 'old'), rules: rules('a', 'e'), 'kit/go': 'go\n', 'kit/any': 'any\n', extra: 'x\n' })
    .commit({ ...kit('hub', 'new'), rules: rules('A', 'e') })
  const go = box.repo('go', { ...kit('go', 'old'), 'go.mod': '', rules: rules('a', 'e') })
  go.commit({ rules: rules('a', 'mine') })
  box.repo('web', { ...kit('web', 'new'), rules: rules('A', 'e'), ci: '# keep\n' })
  const files = [
    { paths: ['box.txt'], vary: ['repo'] },
    { paths: ['rules'], merge: true },
    { paths: ['kit/go'], to: 'ci', when: ['go.mod'] },
    { paths: ['kit/any'], to: 'ci', unless: 'keep' },
    { paths: ['extra'], create: false, repos: ['w*'] },
  ].map(entry => ({ ...entry, from: 'hub' }))
  configure(box, { repos: ['hub', 'go', 'web'], files, keys: [{ file: 'a.json', paths: ['target'], from: 'hub' }] })
  const whole = await box.json('audit --targets-out targets.json')
  expect(whole.rows).toEqual([
    'fleet/behind go a.json:2 key:a.json#target',
    'fleet/behind go box.txt:1 file:box.txt',
    'fleet/missing go ci:1 file:ci',
    'fleet/behind go rules:1 file:rules',
  ])
  await Promise.all([1, 2].map(index => box.run(`audit --shard ${index}/2 --inventory-out ${index}.json`)))
  expect((await box.json('audit --inventory 1.json --inventory 2.json')).findings.map(({ diff }) => diff)).toEqual(
    whole.findings.map(({ diff }) => diff),
  )
  expect(JSON.parse(box.read('targets.json')).version).toBe(3)
  expect((await box.json('check web --targets targets.json')).rows).toEqual([])
  expect(await box.json('check go --targets targets.json --fix')).toMatchObject({ code: 0, rows: [] })
  expect(['box.txt', 'ci', 'rules'].map(file => go.read(file))).toEqual(['go new\n', 'go\n', rules('A', 'mine')])
  expect(JSON.parse(go.read('a.json'))).toEqual({ target: 'new', own: 'go' })
})

test('a targets file names no private repo, and says nothing of what it could then only guess', async () => {
  const box = sandbox()
  box.repo('hub', { a: 'a\n', b: 'b\n', c: 'c\n' })
  box.repo('skunk-works', { a: 'a\n', c: 'c\n' }).commit({ c: 'own\n' })
  const files = [{ paths: ['a'], to: 'b', repos: ['skunk-works'] }, { paths: ['b', 'c'] }].map(entry => ({
    ...entry,
    from: 'hub',
  }))
  configure(box, { repos: ['hub', 'skunk-works'], private: ['skunk-works'], files })
  await box.run('audit --targets-out targets.json')
  expect(box.read('targets.json')).not.toContain('skunk')
  expect(JSON.parse(box.read('targets.json')).targets.map(({ subject }) => subject)).toEqual(['file:c'])
})

test.each([
  [{ paths: ['a', 'b'], to: 'c', from: 'hub' }, 'one path beside "to"'],
  [{ paths: ['a'], merge: true }, 'a "from" beside'],
  [{ paths: ['a'], to: '../c', from: 'hub' }, 'a path inside the repo'],
])('%j is refused', async (entry, wanted) => {
  const box = sandbox()
  box.repo('hub', {})
  configure(box, { files: [entry] })
  expect(await box.run('audit hub')).toMatchObject({ code: 2, err: expect.stringContaining(wanted) })
})
