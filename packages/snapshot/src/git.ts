import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process'
import { limits, UserError, withoutCredentials } from '@fleet-drift/core'
import { adopt, stop } from './children.ts'
import { programOnPath } from './programs.ts'

export type GitConfig = readonly (readonly [key: string, value: string])[]

export interface GitOptions {
  input?: Buffer | string
  env?: Record<string, string>
  /** Handed over in the environment, so that it may hold a token. */
  config?: GitConfig
  /** Without this, git may use no transport at all. */
  network?: boolean
}

export interface GitResult {
  code: number
  stdout: Buffer
  stderr: string
}

/** Git failed. In a cached clone, that may only mean that the clone is damaged. */
export class GitError extends UserError {}

/** Git for Windows knows this spelling too, and not Node's for that system. */
export const NOWHERE = '/dev/null'

// Every setting through which a repo's own config could start a program, for the commands that are used here.
const HARDENING: GitConfig = [
  ['core.fsmonitor', 'false'],
  ['core.hooksPath', NOWHERE],
  ['core.askPass', ''],
  ['core.bigFileThreshold', '16m'],
  ['gc.auto', '0'],
  ['maintenance.auto', 'false'],
  ['log.showSignature', 'false'],
  ['submodule.recurse', 'false'],
]

// A hook that calls this command has these set for its own repo. Traces would print the token.
const INHERITED_BY_MISTAKE =
  /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX|NAMESPACE|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|CONFIG_PARAMETERS|\w+_PATHSPECS|TRACE.*|CURL_VERBOSE)$/

let inherited: NodeJS.ProcessEnv | undefined

function environment({ env, config = [], network }: GitOptions): NodeJS.ProcessEnv {
  inherited ??= Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED_BY_MISTAKE.test(name)))
  const result: NodeJS.ProcessEnv = {
    ...inherited,
    LC_ALL: 'C',
    GIT_ALLOW_PROTOCOL: network ? 'file:git:http:https:ssh' : 'none',
    GIT_ASKPASS: '',
    GIT_LITERAL_PATHSPECS: '1',
    GIT_NO_LAZY_FETCH: '1',
    GIT_NO_REPLACE_OBJECTS: '1',
    GIT_OPTIONAL_LOCKS: '0',
    GIT_TERMINAL_PROMPT: '0',
    GCM_INTERACTIVE: 'never',
    SSH_ASKPASS_REQUIRE: 'never',
    ...env,
  }
  let count = Number(inherited.GIT_CONFIG_COUNT) || 0
  for (const [key, value] of [...HARDENING, ...config]) {
    result[`GIT_CONFIG_KEY_${count}`] = key
    result[`GIT_CONFIG_VALUE_${count++}`] = value
  }
  result.GIT_CONFIG_COUNT = String(count)
  return result
}

let program: string | undefined

function gitProgram(): string {
  program ??= programOnPath('git')
  if (program === undefined) throw new UserError('git was not found on PATH. Install git 2.31 or later.')
  return program
}

/** The only place that starts git. */
export function startGit(args: readonly string[], options: GitOptions = {}): ChildProcessWithoutNullStreams {
  // In a session of its own, ssh has no terminal to prompt on, and git's helpers can be ended with it.
  const detached = options.network === true && process.platform !== 'win32'
  const child = adopt(spawn(gitProgram(), args, { env: environment(options), detached, windowsHide: true }))
  // A git that exits early says why on standard error.
  child.stdin.on('error', () => {})
  return child
}

export function gitSeconds(): number {
  return Number(process.env.FLEET_DRIFT_GIT_TIMEOUT) || limits.gitSeconds
}

export function timedOut(): UserError {
  return new UserError(
    `git gave no answer within ${gitSeconds()} s. Try again, or set FLEET_DRIFT_GIT_TIMEOUT to more seconds.`,
  )
}

export function notStarted(error: Error): UserError {
  return new UserError(`git could not start: ${error.message}`)
}

/** Runs git to its end, whatever its exit status. */
export function tryGit(args: readonly string[], options: GitOptions = {}): Promise<GitResult> {
  return new Promise((resolve, reject) => {
    const child = startGit(args, options)
    const stdout: Buffer[] = []
    let stderr = ''
    const timer = setTimeout(() => {
      stop(child)
      reject(timedOut())
    }, gitSeconds() * 1000)
    child.stdout.on('data', (chunk: Buffer) => stdout.push(chunk))
    child.stderr.on('data', (chunk: Buffer) => (stderr = (stderr + chunk.toString()).slice(-8000)))
    child.on('error', error => reject(notStarted(error)))
    child.on('close', code => {
      clearTimeout(timer)
      resolve({ code: code ?? 1, stdout: Buffer.concat(stdout), stderr: withoutCredentials(stderr.trim()) })
    })
    child.stdin.end(options.input)
  })
}

/** Runs git and returns what it printed, or throws what it complained of. */
export async function git(args: readonly string[], options: GitOptions = {}): Promise<string> {
  const { code, stdout, stderr } = await tryGit(args, options)
  if (code !== 0) throw new GitError(complaint(stderr))
  return stdout.toString()
}

/** Git's standard error as one sentence. */
export function complaint(stderr: string): string {
  const lines = stderr.split('\n').filter(line => line.trim() !== '' && !/^(?:hint|warning):/.test(line))
  const said = lines.slice(0, 3).map(line =>
    line
      .replace(/^(?:fatal|error): /, '')
      .trim()
      .replace(/\.$/, ''),
  )
  return said.length > 0 ? `git said: ${said.join('; ')}.` : 'git stopped without a message.'
}
