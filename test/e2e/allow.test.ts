import { sandbox, workspace } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

const CONFIG = '.config/fleet-drift.yaml'
const both = version => ({ dependencies: { left: version, right: version } })
const drifted = workspace({ a: both('2.0.0'), b: both('1.0.0') })

test('it records today’s findings in a new config, once, and a new one still fails', async () => {
  const box = sandbox()
  const repo = box.repo('r', drifted)
  const allow = () => box.run(['allow', '--all', '--reason', 'Old: drift.'], { cwd: repo.path('packages/a') })
  expect(await allow()).toMatchObject({ code: 0, out: `Allowed 2 findings in ../../${CONFIG}.\n` })
  const written = repo.read(CONFIG)
  expect([(await allow()).code, repo.read(CONFIG), (await box.json('check r')).rows]).toEqual([0, written, []])
  repo.write({ 'packages/c/package.json': { dependencies: { left: '1.0.0' } } })
  expect((await box.json('check r')).rows).toEqual([
    'version/dependency-mismatch r packages/c/package.json:3 dependency:left',
  ])
})

test('a subject, a rule and a day narrow it', async () => {
  const box = sandbox()
  const repo = box.repo('r', { ...drifted, [CONFIG]: '# Ours.\nmajor: false\n' })
  await box.run('allow left --rule version --until 2999-01-01 --reason Later.', { cwd: repo.dir })
  const entry =
    'rule: version/dependency-mismatch, subject: dependency:left, file: packages/b/package.json, reason: Later., until: 2999-01-01'
  expect(repo.read(CONFIG)).toBe(`# Ours.\nmajor: false\nallow:\n  - { ${entry} }\n`)
})

test('with a fleet rule, it records the audit’s findings', async () => {
  const box = sandbox().write({ [CONFIG]: 'fleet: { repos: [a, b] }\n' })
  box.repo('a', { '.nvmrc': '22' })
  box.repo('b', { '.nvmrc': '20' })
  await box.run('allow --rule fleet --reason Later.')
  expect([box.read(CONFIG), (await box.run('audit')).code]).toEqual([
    expect.stringContaining('repo: b, subject: tool:node'),
    0,
  ])
})

test('a file that cannot be read is allowed only by name', async () => {
  const box = sandbox()
  const { dir: cwd } = box.repo('r', { 'package.json': '{' })
  expect((await box.run('allow --all --reason Old.', { cwd })).err).toContain('--rule input/unreadable')
  expect((await box.run('check r')).code).toBe(1)
  await box.run('allow --rule input/unreadable --reason Old.', { cwd })
  expect((await box.run('check r')).code).toBe(0)
})

test.each([
  ['--all', 'needs a reason'],
  ['--reason Old.', 'or add --all'],
  ['lft --reason Old.', 'No finding is about "lft"'],
  ['--rule versoin --reason Old.', '--rule names "versoin"'],
  ['--all --reason Old. --until 2001-01-01', '--until is "2001-01-01"'],
  ['--all --reason Old. --until 2999-02-30', '--until is "2999-02-30"'],
])('`allow %s` is refused, and writes nothing', async (args, message) => {
  const box = sandbox()
  const repo = box.repo('r', drifted)
  expect(await box.run(`allow ${args}`, { cwd: repo.dir })).toMatchObject({
    code: 2,
    err: expect.stringContaining(message),
  })
  expect(repo.git('status', '--short')).toBe('')
})
