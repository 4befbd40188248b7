// Real git repos in a temporary folder, and the built command to run on them.
import { execFileSync, spawn } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'
import { bytesOf, Special, type Files } from './files.ts'

export const projectRoot = fileURLToPath(new URL('../../..', import.meta.url))
export const bin = path.join(projectRoot, 'dist/bin.cjs')

export class Folder {
  constructor(readonly dir: string) {}

  get url() {
    return `file://${this.dir}`
  }

  git(...args: string[]) {
    return execFileSync('git', args, { cwd: this.dir, encoding: 'utf8', stdio: 'pipe' }).trim()
  }

  path(file: string) {
    return path.join(this.dir, file)
  }

  read(file: string) {
    return fs.readFileSync(this.path(file), 'utf8')
  }

  /** Null deletes. */
  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      const file = this.path(name)
      fs.rmSync(file, { recursive: true, force: true })
      if (content === null) continue
      fs.mkdirSync(path.dirname(file), { recursive: true })
      if (!(content instanceof Special)) fs.writeFileSync(file, bytesOf(content))
      else if (content.mode === '100755') fs.writeFileSync(file, content.text, { mode: 0o755 })
      else if (content.mode === '120000') fs.symlinkSync(content.text, file)
      else {
        fs.mkdirSync(file)
        this.git('update-index', '--add', '--cacheinfo', '160000', content.text, name)
      }
    }
    return this
  }

  /** Returns the new commit. */
  commit(files: Files = {}) {
    this.write(files).git('add', '--all')
    this.git('commit', '--quiet', '--allow-empty', '--message', 'test: change')
    return this.git('rev-parse', 'HEAD')
  }

  /** Makes a bare copy that serves partial clones, as this repo's `origin`. */
  publish(dir = `${this.dir}.git`) {
    this.git('clone', '--quiet', '--bare', '--config', 'uploadpack.allowFilter=true', '.', dir)
    this.git('remote', 'add', 'origin', dir)
    return new Folder(dir)
  }
}

interface RunOptions {
  cwd?: string
  env?: Record<string, string | undefined>
}

export class Sandbox extends Folder {
  /** The whole environment of the command. Tests may add to it. */
  readonly env: Record<string, string | undefined> = {
    PATH: process.env.PATH,
    HOME: this.dir,
    GIT_CONFIG_GLOBAL: process.env.GIT_CONFIG_GLOBAL,
    GIT_CONFIG_NOSYSTEM: '1',
    FLEET_DRIFT_CACHE: this.path('.cache'),
  }

  /** A repo with one commit on `main`. `flags` go to `git init`. */
  repo(name: string, files: Files, ...flags: string[]) {
    const repo = new Folder(this.path(name))
    this.git('init', '--quiet', '--initial-branch=main', ...flags, repo.dir)
    repo.commit(files)
    return repo
  }

  /** Starts the command. A string is split at spaces. */
  start(args: string | string[], { cwd = this.dir, env }: RunOptions = {}) {
    const child = spawn(process.execPath, [bin, ...toList(args)], { cwd, env: { ...this.env, ...env } })
    const output = { out: '', err: '' }
    child.stdout.setEncoding('utf8').on('data', text => (output.out += text))
    child.stderr.setEncoding('utf8').on('data', text => (output.err += text))
    const done = new Promise<{ code: number | null; out: string; err: string }>((resolve, reject) => {
      child.on('error', reject).on('close', code => resolve({ code, ...output }))
    })
    return { child, done }
  }

  async run(args: string | string[], options?: RunOptions) {
    const result = await this.start(args, options).done
    if (/^\s+at .+:\d+:\d+/m.test(result.err)) throw new Error(`A stack trace reached the user:\n${result.err}`)
    return result
  }

  /** Runs with `--json`. `rows` has one line per finding: rule, repo, place and subject. */
  async json(args: string | string[], options?: RunOptions) {
    const result = await this.run([...toList(args), '--json'], options)
    if (!result.out.startsWith('{')) throw new Error(`No JSON. Standard error was:\n${result.err}`)
    const report = JSON.parse(result.out)
    const rows = report.findings?.map(
      ({ rule, repo, file, line, subject }) => `${rule} ${repo} ${file}:${line} ${subject}`,
    )
    return { ...result, ...report, rows }
  }
}

/** A folder that lasts for the current test. */
export function sandbox() {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'fleet-drift-test-')))
  onTestFinished(() => fs.rmSync(dir, { recursive: true, force: true, maxRetries: 3 }))
  return new Sandbox(dir)
}

const toList = (args: string | string[]) => (typeof args === 'string' ? args.split(' ') : args)
