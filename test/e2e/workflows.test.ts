import fs from 'node:fs'
import { createRequire } from 'node:module'
import { hostedSandbox } from '@fleet-drift/github/test'
import { Folder, projectRoot, sandbox, workspace } from '@fleet-drift/test-support'
import { buildSync } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { Job, runWorkflow } from './workflows-runner.ts'

const project = new Folder(projectRoot)
const names = fs.readdirSync(project.path('examples/workflows'))

describe("GitHub's own parser", () => {
  /** It imports JSON in a way that only a bundler accepts. */
  function loadParser() {
    const outfile = sandbox().path('parser.cjs')
    const contents = "export * from '@actions/workflow-parser'; export * from '@actions/workflow-parser/actions/index'"
    buildSync({ stdin: { contents, resolveDir: projectRoot }, bundle: true, platform: 'node', outfile })
    return createRequire(import.meta.url)(outfile)
  }
  const errorsOf = ({ context }) => context.errors.getErrors().map(error => error.message)

  test.each([
    ...names.map(name => `examples/workflows/${name}`),
    '.github/workflows/ci.yml',
    '.github/workflows/release.yml',
  ])('accepts %s', async name => {
    const { parseWorkflow, convertWorkflowTemplate, NoOperationTraceWriter } = loadParser()
    const read = (content: string) => parseWorkflow({ name, content }, new NoOperationTraceWriter())
    const content = project.read(name)
    const result = read(content)
    await convertWorkflowTemplate(result.context, result.value)
    expect(errorsOf(result)).toEqual([])
    expect(errorsOf(read(content.replace('runs-on', 'run-on')))).not.toEqual([])
  })

  test('accepts the action', () => {
    const { parseAction, NoOperationTraceWriter } = loadParser()
    const file = { name: 'action.yml', content: project.read('action.yml') }
    expect(errorsOf(parseAction(file, new NoOperationTraceWriter()))).toEqual([])
  })
})

test.each(names)('%s only reads, and pins its actions by commit', name => {
  const content = project.read(`examples/workflows/${name}`)
  expect(parse(content).permissions).toEqual({ contents: 'read' })
  const unpinned = content.match(/uses: .*/g)!.filter(line => !/@[\da-f]{40} # v\d+\.\d+\.\d+$/.test(line))
  expect(new Set(unpinned)).toEqual(new Set(['uses: OWNER/fleet-drift@COMMIT']))
})

test('the gate passes old drift, and annotates what a pull request adds', async () => {
  const box = sandbox()
  const wants = (range: string) => ({ dependencies: { left: range } })
  const repo = box.repo('app', workspace({ a: wants('^2.0.0'), b: wants('^1.0.0') }))
  const gate = async (branch: string, files) => {
    repo.git('switch', '--create', branch, 'main')
    repo.commit(files)
    repo.commit()
    repo.git('switch', '--create', `${branch}-merge`, 'main')
    repo.git('merge', '--no-ff', '--no-edit', branch)
    return (await runWorkflow('check.yml', box, repo, { 'github.token': '' }))[0]
  }
  expect(await gate('harmless', { 'README.md': 'Hello.\n' })).toMatchObject({ failed: false })
  const job = await gate('drifting', workspace({ c: wants('^1.5.0') }))
  expect(job.failed).toBe(true)
  expect(job.log.match(/file=[^:]*/g)).toEqual(['file=packages/c/package.json,line=5'])
  expect(job.summary).toContain('packages/c/package.json:5')
})

test("the action's arguments are neither expanded nor run", async () => {
  const box = sandbox()
  const steps = [{ uses: 'actions/checkout' }, { uses: 'OWNER/fleet-drift', with: { args: 'audit * $(date)' } }]
  const job = await new Job(box, box.repo('app', { 'a/b': '' })).run(steps, { 'github.token': '' })
  expect(job.log.match(/^failed +\S+/gm)?.sort()).toEqual(['failed  $(date)', 'failed  *'])
})

test.each(['audit.yml', 'sharded-audit.yml'])(
  '%s publishes the report, keeps the issue, opens the pull request, and the next day fetches only its repo',
  async name => {
    const { box, hub, host } = await hostedSandbox()
    const [api] = ['10.2.0', '10.4.1', '10.4.1'].map((version, index) =>
      host(`acme/r${index}`, { 'package.json': { packageManager: `pnpm@${version}` } }),
    )
    const home = host('acme/fleet', { '.config/fleet-drift.yaml': 'fleet:\n  repos: ["github:acme/*"]\n' })
    const context = { 'github.repository': 'acme/fleet', 'github.token': '', 'secrets.FLEET_TOKEN': hub.token }
    const runOn = async (day: string) => {
      const jobs = await runWorkflow(name, box, home.checkout, { ...context, 'github.run_id': day })
      expect(jobs.filter(job => job.failed).map(job => job.log)).toEqual([])
      expect(jobs.map(job => job.summary).join('')).toContain('tool:pnpm is behind in 1 of 4 repos')
      expect(home.issues).toMatchObject([{ closed: false, body: expect.stringContaining('tool:pnpm') }])
      expect(api.pulls).toMatchObject([{ head: 'chore/sync-tool-pnpm', state: 'OPEN' }])
    }
    await runOn('1')
    expect(box.read('artifacts/fleet-drift-report/fleet-drift.html')).toContain('10.4.1')
    const before = hub.log.length
    await runOn('2')
    expect(new Set(hub.log.slice(before).filter(entry => entry.startsWith('fetch')))).toEqual(
      new Set(['fetch acme/r0']),
    )
  },
)
