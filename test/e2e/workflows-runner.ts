// Runs a workflow's own commands in a sandbox. GitHub's actions are played by git and by copying files.
import { execFile } from 'node:child_process'
import fs from 'node:fs'
import { Folder, projectRoot, type Sandbox } from '@fleet-drift/test-support'
import { parse } from 'yaml'

const project = new Folder(projectRoot)

/** Values by expression, such as `github.repository`. An expression with no value here fails the test. */
type Context = Record<string, string>

const expand = (value: unknown, context: Context) =>
  String(value).replace(/\$\{\{ (.+?) \}\}/g, (_, expression) => {
    if (!(expression in context)) throw new Error(`No value for ${expression}`)
    return context[expression]
  })

const expandAll = (values: object = {}, context: Context): Context =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expand(value, context)]))

export class Job {
  log = ''
  failed = false
  readonly workspace: Folder
  readonly #temp: Folder
  readonly #box: Sandbox
  readonly #repo: Folder

  constructor(box: Sandbox, repo: Folder) {
    this.#box = box
    this.#repo = repo
    this.workspace = new Folder(fs.mkdtempSync(box.path('workspace-')))
    this.#temp = new Folder(fs.mkdtempSync(box.path('temp-'))).write({ path: '', summary: '' })
  }

  get summary() {
    return this.#temp.read('summary')
  }

  async run(steps, context: Context, env: Context = {}) {
    for (const step of steps) {
      if (!this.#shouldRun(step.if, context)) continue
      if (step.uses) await this.#use(step.uses.split('@')[0], expandAll(step.with, context), context)
      else await this.#shell(step, context, env)
    }
    return this
  }

  end() {
    return this
  }

  #shouldRun(condition: string | undefined, context: Context) {
    if (condition === '${{ !cancelled() }}') return true
    if (condition === "inputs.args != ''") return !this.failed && context['inputs.args'] !== ''
    if (condition !== undefined) throw new Error(`Unknown condition ${condition}`)
    return !this.failed
  }

  async #use(action: string, inputs: Context, context: Context) {
    const artifacts = new Folder(this.#box.path('artifacts'))
    if (action === 'actions/checkout') {
      this.workspace.git('clone', `--depth=${inputs['fetch-depth'] ?? 1}`, this.#repo.url, '.')
    } else if (action === 'actions/upload-artifact') {
      artifacts.write({ [`${inputs.name}/${inputs.path}`]: this.workspace.read(inputs.path) })
    } else if (action === 'actions/download-artifact') {
      for (const name of fs
        .readdirSync(artifacts.dir)
        .filter(name => name.startsWith((inputs.pattern ?? inputs.name).replace('*', '')))) {
        fs.cpSync(artifacts.path(name), this.workspace.dir, { recursive: true })
      }
    } else if (action.startsWith('actions/cache/')) {
      const [folder, saved] = [
        inputs.path.replace('~', this.#temp.dir),
        new Folder(this.#box.path('caches')).write({ '.keep': '' }),
      ]
      const found = fs.readdirSync(saved.dir).findLast(key => key.startsWith(inputs['restore-keys']))
      if (action.endsWith('/restore') && found) fs.cpSync(saved.path(found), folder, { recursive: true })
      if (action.endsWith('/save') && fs.existsSync(folder))
        fs.cpSync(folder, saved.path(inputs.key), { recursive: true })
    } else if (action === 'OWNER/fleet-drift') {
      const definition = parse(project.read('action.yml'))
      const own: Context = {}
      for (const name of new Set([...Object.keys(definition.inputs), ...Object.keys(inputs)])) {
        own[`inputs.${name}`] = inputs[name] ?? expand(definition.inputs[name].default, context)
      }
      await this.run(definition.runs.steps, own, { GITHUB_ACTION_PATH: projectRoot })
    } else throw new Error(`Unknown action ${action}`)
  }

  async #shell(step, context: Context, extra: Context) {
    const env = {
      ...this.#box.env,
      // A step has a token only if the workflow hands it one.
      GH_TOKEN: undefined,
      PATH: [...this.#temp.read('path').split('\n').filter(Boolean), this.#box.env.PATH].join(':'),
      // Each job has a machine of its own.
      FLEET_DRIFT_CACHE: this.#temp.path('.cache/fleet-drift'),
      GITHUB_ACTIONS: 'true',
      GITHUB_PATH: this.#temp.path('path'),
      GITHUB_STEP_SUMMARY: this.#temp.path('summary'),
      RUNNER_TEMP: this.#temp.dir,
      ...extra,
      ...expandAll(step.env, context),
    }
    const cwd = this.workspace.path(expand(step['working-directory'] ?? '.', context))
    await new Promise<void>(done =>
      execFile('bash', ['-eo', 'pipefail', '-c', expand(step.run, context)], { cwd, env }, (error, out, err) => {
        this.log += out + err
        this.failed ||= error !== null
        done()
      }),
    )
  }
}

/** Runs each job in the file's order, once per shard, on a checkout of `repo`. */
export async function runWorkflow(name: string, box: Sandbox, repo: Folder, context: Context) {
  const jobs: Job[] = []
  for (const { steps, strategy } of Object.values<{ steps; strategy? }>(
    parse(project.read(`examples/workflows/${name}`)).jobs,
  )) {
    const shards = strategy?.matrix.shard ?? [undefined]
    for (const shard of shards) {
      const matrix = shard && { 'matrix.shard': shard, 'strategy.job-total': shards.length }
      const env = { GITHUB_REPOSITORY: context['github.repository'] }
      jobs.push((await new Job(box, repo).run(steps, { ...context, ...matrix }, env)).end())
    }
  }
  return jobs
}
