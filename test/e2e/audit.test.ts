import { lines, sandbox, workflow, workspace } from '@fleet-drift/test-support'
import { describe, expect, test } from 'vitest'

const node = version => ({ '.nvmrc': `${version}\n` })
const uses = (...refs) => ({ '.github/workflows/ci.yml': workflow(...refs.map(ref => `- uses: ${ref}`)) })
const configure = (box, config) => box.write({ '.config/fleet-drift.json': config })

test('a finding names the place, both values, the winner and why it won', async () => {
  const box = sandbox()
  const commit = box.repo('old', node('v20.1.0')).git('rev-parse', 'HEAD')
  box.repo('new', { '.node-version': '22.3.0\n' })
  const { code, repos, findings } = await box.json('audit old new')
  expect([code, repos[1]]).toEqual([1, { name: 'old', source: 'old', commit, status: 'ok' }])
  expect(findings).toEqual([
    {
      rule: 'fleet/behind',
      severity: 'error',
      repo: 'old',
      file: '.nvmrc',
      line: 1,
      subject: 'tool:node',
      saw: 'v20.1.0',
      wanted: '22.3.0',
      message:
        'node is v20.1.0 in old .nvmrc:1, but 22.3.0 wins (new .node-version:1): it is the latest in the fleet. That is a major step.',
      major: true,
      fix: 'Run `fleet-drift sync --subject tool:node`.',
      fixable: true,
      impact: 'differs',
      reasons: [],
      related: [{ repo: 'new', file: '.node-version', line: 1 }],
      why: 'it is the latest in the fleet',
    },
  ])
})

test('engines, images and dependencies warn, and an image only within its variant', async () => {
  const box = sandbox()
  const files = (major, image) => ({
    'package.json': { engines: { node: `>=${major}` }, dependencies: { left: `^${major}.0.0` } },
    Dockerfile: `FROM node:${image}`,
  })
  box.repo('a', files(20, '20-alpine'))
  box.repo('b', files(22, '22-alpine'))
  box.repo('c', { Dockerfile: 'FROM node:18-slim' })
  const { code, rows } = await box.json('audit a b c')
  expect([code, rows]).toEqual([
    0,
    [
      'fleet/behind a Dockerfile:1 image:node',
      'fleet/behind a package.json:3 engine:node',
      'fleet/behind a package.json:6 dependency:left',
    ],
  ])
  expect(await box.json('audit a b c --subject image:* --fail-on warning')).toMatchObject({
    code: 1,
    rows: [rows[0]],
  })
  expect(await box.run('audit a b c --subject image:nod')).toMatchObject({
    code: 2,
    err: expect.stringContaining('Write "image:node"'),
  })
})

test('a repo’s own mismatch keeps its own error and fix, beside the fleet’s warning', async () => {
  const box = sandbox()
  box.repo('a', workspace({ x: { dependencies: { left: '1.0.0' } }, y: { dependencies: { left: '2.0.0' } } }))
  box.repo('b', { 'package.json': { dependencies: { left: '3.0.0' } } })
  const { findings } = await box.json('audit a b')
  expect(findings.map(({ rule, severity, saw, wanted }) => [rule, severity, saw, wanted])).toEqual([
    ['fleet/behind', 'warning', '1.0.0', '3.0.0'],
    ['version/dependency-mismatch', 'error', '1.0.0', '2.0.0'],
    ['fleet/behind', 'warning', '2.0.0', '3.0.0'],
  ])
})

describe('policies', () => {
  test('an unquoted 22.10 stays 22.10', async () => {
    const box = sandbox()
    box.repo('a', node('22.10.1'))
    box.repo('b', node('22.1'))
    box.write({
      '.config/fleet-drift.yaml': 'fleet: { repos: [a, b], policies: [{ subject: "tool:node", pin: 22.10 }] }',
    })
    expect((await box.json('audit')).findings).toMatchObject([{ repo: 'b', wanted: '22.10' }])
  })

  test('if the canonical repo cannot be read, the latest does not win in its place', async () => {
    const box = sandbox()
    box.repo('a', node('20.1.0'))
    box.repo('b', node('22.3.0'))
    configure(box, { fleet: { policies: [{ subject: 'tool:*', from: 'gone' }] } })
    expect(await box.json('audit a b gone')).toMatchObject({ code: 2, findings: [] })
    expect(await box.run('audit a b')).toMatchObject({
      code: 2,
      err: expect.stringMatching(/fleet-drift.json:6: "from" names "gone"/),
    })
  })

  test("a repo's own config governs its rules and allow, and has no say on the fleet", async () => {
    const box = sandbox()
    const own = config => ({ ...node('20.1.0'), '.config/fleet-drift.json': config })
    box.repo('allowed', own({ allow: [{ subject: 'tool:node', reason: 'Old runner.' }] }))
    box.repo('gentle', own({ rules: { fleet: 'warning' } }))
    box.repo(
      'pushy',
      own({
        fleet: { policies: [{ subject: '*', from: 'pushy' }] },
        allow: [{ repo: 'gentle', reason: 'Not mine to say.' }],
      }),
    )
    box.repo('new', node('22.3.0'))
    const { findings } = await box.json('audit allowed gentle pushy new')
    expect(findings.map(({ repo, severity }) => [repo, severity])).toEqual([
      ['gentle', 'warning'],
      ['pushy', 'error'],
    ])
  })

  test("an idle entry of the audit's config is reported once", async () => {
    const box = sandbox()
    box.repo('a', node('22.3.0'))
    box.repo('b', node('22.3.0'))
    configure(box, {
      allow: [
        { subject: 'tool:node', reason: 'Old.' },
        { repo: 'elsewhere', reason: 'Not in this run.' },
      ],
    })
    expect((await box.json('audit a b')).findings).toMatchObject([
      { rule: 'config/unused-allow', file: '.config/fleet-drift.json', line: 3 },
    ])
    expect((await box.json('audit a b --only version')).findings).toEqual([])
  })
})

describe('ancestry', () => {
  const action = run => lines('runs:', '  steps:', `    - run: ${run}`)

  function history(box) {
    const shared = box.repo('shared', {
      'install/action.yml': action('node "${GITHUB_ACTION_PATH}/../lib/run.mjs"'),
      'sign/action.yml': action('sign'),
      'lib/run.mjs': "import './deep.mjs'",
      'lib/deep.mjs': '1',
    })
    return { shared, old: shared.git('rev-parse', 'HEAD'), latest: shared.commit({ 'lib/deep.mjs': '2' }) }
  }

  test('history that is out of reach, or lacks a commit, gives a warning and no guess', async () => {
    const box = sandbox()
    const { shared, old, latest } = history(box)
    box.repo('a', uses(`acme/shared/install@${old}`))
    box.repo('b', uses(`acme/shared/install@${latest}`))
    const warning = { rule: 'fleet/conflict', severity: 'warning' }
    const advice = { ...warning, fix: expect.stringContaining('Add acme/shared to the fleet') }
    expect(await box.json('audit a b')).toMatchObject({ code: 0, findings: [advice, advice] })
    expect((await box.json('audit shared a b')).findings).toMatchObject([{ rule: 'fleet/behind', repo: 'a' }])
    box.git('clone', '-q', '--depth=1', shared.url, 'shallow')
    expect((await box.json('audit shared=shallow a b')).findings).toMatchObject([{ ...warning, repo: 'a' }])
  })
})

test('repos with one name are told apart, and a folder that is no repo is refused', async () => {
  const box = sandbox()
  box.repo('one/api', node('20.1.0'))
  box.repo('two/api', node('22.3.0'))
  box.write({ 'notes/todo.txt': '', 'notes/README.md': '# Notes' })
  const { code, repos, rows } = await box.json('audit one/api two/api two/api/ notes')
  expect([code, rows]).toEqual([2, ['fleet/behind one/api .nvmrc:1 tool:node']])
  expect(repos.map(({ name, error }) => [name, error])).toEqual([
    ['notes', expect.stringContaining('not a git repo')],
    ['one/api', undefined],
    ['two/api', undefined],
  ])
})
