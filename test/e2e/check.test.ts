import { createRequire } from 'node:module'
import { lines, projectRoot, sandbox, workspace } from '@fleet-drift/test-support'
import { describe, expect, test } from 'vitest'

const drifted = workspace({ a: { dependencies: { left: '^2.0.0' } }, b: { dependencies: { left: '^1.0.0' } } })
const MISMATCH = 'version/dependency-mismatch r packages/b/package.json:5 dependency:left'
const config = text => ({ '.config/fleet-drift.yaml': text })

test('--fix mends, says what remains, and says to refresh the lockfile', async () => {
  const box = sandbox()
  const repo = box.repo('r', {
    ...drifted,
    'pnpm-lock.yaml': '',
    '.nvmrc': '18.1.0',
    'package.json': { engines: { node: '>=20' } },
  })
  const { code, rows, err } = await box.json('check --fix', { cwd: repo.path('packages/a') })
  expect([code, rows]).toEqual([1, ['version/tool-mismatch r .nvmrc:1 tool:node']])
  expect(err).toBe(
    lines(
      'Fixed 1 finding in 1 file: packages/b/package.json.',
      'Read the release notes for 1 major step: dependency:left ^1.0.0 → ^2.0.0.',
      'The lockfile pnpm-lock.yaml needs refreshing. Run `pnpm install`.',
    ),
  )
  expect(repo.git('diff', '--numstat')).toBe('1\t1\tpackages/b/package.json')
  expect(await box.run('check r#main --fix')).toMatchObject({
    code: 2,
    err: expect.stringContaining('--fix edits a work tree'),
  })
})

test('--fix leaves an allowed place alone', async () => {
  const box = sandbox()
  const repo = box.repo('r', {
    ...drifted,
    ...config('allow: [{ file: packages/b, subject: "dependency:*", reason: Tests the old one. }]'),
  })
  expect(await box.json('check r --fix')).toMatchObject({ code: 0, findings: [] })
  expect(repo.git('status', '--porcelain')).toBe('')
})

test('--new-only reports what the branch added', async () => {
  const box = sandbox()
  const repo = box.repo('r', drifted)
  repo.git('switch', '-qc', 'topic')
  repo.write(
    workspace({ b: { private: true, dependencies: { left: '^1.0.0' } }, c: { dependencies: { left: '^1.0.0' } } }),
  )
  expect((await box.json('check r --base main --new-only')).rows).toEqual([MISMATCH.replace('/b/', '/c/')])
})

describe('config', () => {
  test.each([
    ['rules: { version: warning }', 0, [MISMATCH]],
    ['rules: { version/dependency-mismatch: off, version: error }', 0, []],
    ['ignore: [packages/b/**]', 0, []],
    ['# Nothing yet.\nallow:\n', 1, [MISMATCH]],
    ['allow: [{ rule: fleet/behind, reason: For the audit. }]', 1, [MISMATCH]],
    [
      'allow: [{ rule: version, subject: "tool:*", reason: Old. }]',
      1,
      ['config/unused-allow r .config/fleet-drift.yaml:1 allow:version tool:*', MISMATCH],
    ],
  ])('%j', async (text, code, rows) => {
    const box = sandbox()
    box.repo('r', { ...drifted, ...config(text) })
    expect(await box.json('check r')).toMatchObject({ code, rows })
  })

  test('is read however it is saved', async () => {
    const box = sandbox()
    const repo = box.repo('r', {
      ...drifted,
      ...config(Buffer.from('\ufeffignore:\r\n  - &b packages/b\r\n  - *b', 'utf16le')),
    })
    expect((await box.json('check r')).findings).toEqual([])
    repo.write({ ...config(null), '.config/fleet-drift.json': '{\n\t// Ours.\n\t"ignore": ["packages/b",],\n}' })
    expect((await box.json('check r')).findings).toEqual([])
  })

  test('that is wrong is refused, with its line', async () => {
    const box = sandbox()
    box.repo('r', config('\nrules: { version/tool-mismach: off }'))
    expect(await box.run('check r')).toMatchObject({
      code: 2,
      out: '',
      err: expect.stringMatching(/yaml:2: .* Write "version\/tool-mismatch"/),
    })
  })

  test('has a JSON Schema that refuses unknown keys', () => {
    const schema = createRequire(import.meta.url)(`${projectRoot}dist/schema.json`)
    expect(schema).toMatchObject({
      additionalProperties: false,
      properties: { allow: { items: { required: ['reason'] } } },
    })
  })
})

test.each([
  ['check --only verison', 'Write "version"'],
  ['check --only fleet', 'Add --targets'],
  ['check --new-only', 'Add --base'],
  ['check --format xml', 'no format "xml"'],
  ['check --report html', 'FORMAT=FILE'],
  ['check a b', 'too many arguments'],
  ['audit', 'No repos were given'],
  ['audit a --shard 3/2 --inventory-out x', 'I from 1 to N'],
  ['chek', 'Did you mean check?'],
])('`%s` is wrong usage', async (args, message) => {
  expect(await sandbox().run(args)).toMatchObject({ code: 2, out: '', err: expect.stringContaining(message) })
})

test('--help has examples, and --version a version', async () => {
  const box = sandbox()
  expect(await box.run('--help')).toMatchObject({
    code: 0,
    out: expect.stringMatching(/Examples:\n {2}fleet-drift check/),
  })
  expect(await box.run('--version')).toMatchObject({ code: 0, out: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) })
})

test('pins lists what it read, and names what it could not', async () => {
  const box = sandbox()
  box.repo('r', { '.nvmrc': '22\n', 'package.json': '{' })
  expect(await box.json('pins r')).toMatchObject({
    code: 1,
    pins: [{ subject: 'tool:node', value: '22', file: '.nvmrc', line: 1 }],
    findings: [{ rule: 'input/unreadable', file: 'package.json' }],
  })
})

test('the API returns what the JSON holds', async () => {
  const box = sandbox()
  box.repo('r', drifted)
  box.repo('s', { 'package.json': { dependencies: { left: '3.0.0' } } })
  const { audit, check } = await import(`${projectRoot}dist/api.js`)
  expect(await audit(['r', 's', 'gone'], { cwd: box.dir })).toEqual(
    JSON.parse((await box.run('audit r s gone --json')).out),
  )
  expect(await check('r', { cwd: box.dir })).toEqual(JSON.parse((await box.run('check r --json')).out))
  await expect(check('r', { cwd: box.dir, only: ['nope'] })).rejects.toThrow(/no rule or group/)
})
