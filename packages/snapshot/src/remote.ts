import { setTimeout as sleep } from 'node:timers/promises'
import { UserError, withoutCredentials } from '@fleet-drift/core'
import { complaint, NOWHERE, tryGit, type GitConfig, type GitOptions, type GitResult } from './git.ts'

/** A token, and the only server that may see it. */
export interface Credential {
  /** Such as `https://github.com`. */
  serverUrl: string
  token: string
}

export interface RemoteRefs {
  /** Full ref name → id. An annotated tag is peeled to its commit. */
  refs: Map<string, string>
  /** The branch that `HEAD` points at, else `main`, else `master`. */
  defaultBranch: string | undefined
}

const ATTEMPTS = 3
const PASSING_FAULT =
  /error: (?:429|5\d\d)|HTTP (?:429|5\d\d)|reset by peer|early EOF|Empty reply|unexpected disconnect|transfer closed/i

export function isUrl(source: string): boolean {
  return /^[a-z][\w+.-]*:(?:\/\/|:)/i.test(source) || /^[\w.-]+@[\w.-]+:|^[\w-]+(?:\.[\w-]+)+:/.test(source)
}

/** A repo that git reaches by URL. In the commands that it runs, the remote's name is `origin`. */
export class Remote {
  /** Without credentials. */
  readonly url: string
  readonly #config: GitConfig

  /** @param url A git URL, or the absolute path of a repo. */
  constructor(url: string, credential?: Credential) {
    this.url = withoutCredentials(url)
    if (!/^(?:(?:https?|ssh|git|file):\/\/(?!-)|\w[\w.-]*(?:@\w[\w.-]*)?:(?![:-]|\/\/)|\/)\P{Cc}*$/u.test(this.url)) {
      throw new UserError(`"${this.url}" is not a git URL that is safe to open. Use https, ssh, git or file.`)
    }
    this.#config = [
      ['remote.origin.url', this.url],
      ['remote.origin.promisor', 'true'],
      ['remote.origin.partialclonefilter', 'blob:none'],
      ...authorization(url, credential),
    ]
  }

  /** Runs a git command that talks to this remote, once. */
  run(gitDir: string, args: readonly string[], options: GitOptions = {}): Promise<GitResult> {
    const config = [...this.#config, ...(options.config ?? [])]
    return tryGit([`--git-dir=${gitDir}`, ...args], { ...options, config, network: true })
  }

  /** Runs a command that is safe to repeat, again after a fault that tends to pass. */
  async runPatiently(gitDir: string, args: readonly string[], options?: GitOptions): Promise<GitResult> {
    for (let attempt = 1; ; attempt++) {
      const result = await this.run(gitDir, args, options)
      if (result.code === 0 || attempt === ATTEMPTS || !PASSING_FAULT.test(result.stderr)) return result
      await sleep(250 * attempt)
    }
  }

  /** Lists `HEAD`, the usual default branches, and the refs that match `patterns`. It fetches nothing. */
  async list(...patterns: string[]): Promise<RemoteRefs> {
    const wanted = ['HEAD', 'refs/heads/main', 'refs/heads/master', ...patterns.flatMap(name => [name, `${name}^{}`])]
    // With no git folder, the config of the repo around the current folder has no say.
    const { code, stdout, stderr } = await this.runPatiently(NOWHERE, [
      'ls-remote',
      '--symref',
      '--',
      'origin',
      ...wanted,
    ])
    if (code !== 0) throw new UserError(this.failure(stderr))
    const refs = new Map<string, string>()
    let head: string | undefined
    for (const line of stdout.toString().split('\n')) {
      const [value, name] = line.split('\t')
      if (name === undefined) continue
      if (!value!.startsWith('ref: ')) refs.set(name.replace(/\^\{\}$/, ''), value!)
      else if (name === 'HEAD') head = value!.slice('ref: '.length)
    }
    if (head !== undefined && refs.has('HEAD')) refs.set(head, refs.get('HEAD')!)
    const branch = [head, 'refs/heads/main', 'refs/heads/master'].find(name => name !== undefined && refs.has(name))
    return { refs, defaultBranch: branch?.replace('refs/heads/', '') }
  }

  /** Git's complaint, with the likely fix. */
  failure(stderr: string): string {
    const denied = /could not read (?:Username|Password)|Authentication failed|error: 40[13]|Permission denied/i.test(
      stderr,
    )
    const fix = denied
      ? 'Set GH_TOKEN to a token that can read the repo, or set up git credentials for its host.'
      : 'Check the URL, and that the repo can be reached from here.'
    return `${complaint(stderr)} ${fix}`
  }
}

function authorization(url: string, credential: Credential | undefined): GitConfig {
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) return []
  const { origin, username, password } = new URL(url)
  let pair: string
  if (username || password) pair = `${percentDecoded(username)}:${percentDecoded(password)}`
  else if (credential && new URL(credential.serverUrl).origin === origin) pair = `x-access-token:${credential.token}`
  else return []
  return [
    // The empty value drops a header that the user's own config would send beside this one.
    [`http.${origin}/.extraheader`, ''],
    [`http.${origin}/.extraheader`, `Authorization: Basic ${Buffer.from(pair).toString('base64')}`],
    // Git would send the header on to wherever a redirect leads.
    ['http.followRedirects', 'false'],
  ]
}

function percentDecoded(text: string): string {
  return text.replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
}
