// What the local GitHub knows: bare repos on disk, and their pull requests and issues in memory.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

export const VIEWER = 'sync-bot'

export interface RepoSettings {
  visibility: 'PUBLIC' | 'PRIVATE' | 'INTERNAL'
  archived: boolean
  fork: boolean
  disabled: boolean
  topics: string[]
  labels: string[]
  drafts: boolean
  issuesEnabled: boolean
  autoMerge: boolean
  /** Without protection, a pull request can be merged at once, and so cannot wait for auto-merge. */
  protected: boolean
  /** Listed as null beside an error, as behind single sign-on. */
  forbidden: boolean
}

export interface Pull {
  number: number
  title: string
  body: string
  head: string
  base: string
  state: 'OPEN' | 'CLOSED' | 'MERGED'
  draft: boolean
  fromFork: boolean
  labels: string[]
  reviewers: string[]
  /** The token's own. */
  comments: string[]
  autoMerge: boolean
  /** Follows the branch while the pull request is open. */
  commit: string
}

export interface Issue {
  number: number
  title: string
  body: string
  author: string
  closed: boolean
}

const IDENTITY = ['-c', 'user.name=GitHub', '-c', 'user.email=noreply@example.com']

export class HostedRepo {
  readonly fullName: string
  readonly dir: string
  readonly url: string
  readonly settings: RepoSettings
  readonly pulls: Pull[] = []
  readonly issues: Issue[] = []
  /** The commits that were made through the API, which GitHub would sign. */
  readonly signed = new Set<string>()

  constructor(fullName: string, dir: string, serverUrl: string, settings: Partial<RepoSettings>) {
    this.fullName = fullName
    this.dir = dir
    this.url = `${serverUrl}/${fullName}.git`
    this.settings = {
      visibility: 'PUBLIC',
      archived: false,
      fork: false,
      disabled: false,
      topics: [],
      labels: [],
      drafts: true,
      issuesEnabled: true,
      autoMerge: true,
      protected: true,
      forbidden: false,
      ...settings,
    }
  }

  git(args: string | string[], input?: string | Buffer, env?: object) {
    const list = typeof args === 'string' ? args.split(' ') : args
    return execFileSync('git', [...IDENTITY, `--git-dir=${this.dir}`, ...list], {
      input,
      env: { ...process.env, ...env },
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: 1 << 28,
    }).trim()
  }

  get defaultBranch() {
    return this.#read('HEAD').replace('ref: refs/heads/', '')
  }

  get branches() {
    return this.git('for-each-ref --format=%(refname:short) refs/heads').split('\n')
  }

  /** Read from the files, because a listing of a thousand repos must not start git for each. */
  tip(branch: string) {
    const packed = this.#read('packed-refs').split('\n')
    const ref = `refs/heads/${branch}`
    return this.#read(ref) || packed.find(row => row.endsWith(` ${ref}`))?.split(' ')[0]
  }

  /** Commits files to a branch, as a person would. Null deletes. */
  commit(branch: string, files: Record<string, string | Buffer | null>, message = 'test: change') {
    const parent = this.tip(branch) ?? this.tip(this.defaultBranch)!
    const env = { GIT_INDEX_FILE: path.join(this.dir, 'draft-index') }
    const rows = Object.entries(files).map(([file, content]) =>
      content === null ? `0 ${parent}\t${file}\0` : `100644 ${this.git('hash-object -w --stdin', content)}\t${file}\0`,
    )
    this.git(['read-tree', parent], '', env)
    this.git('update-index -z --index-info', rows.join(''), env)
    const commit = this.git(['commit-tree', '-p', parent, this.git('write-tree', '', env)], `${message}\n`)
    this.git(['update-ref', `refs/heads/${branch}`, commit])
    this.settle()
    return commit
  }

  addPull(fields: Partial<Pull> & { head: string }) {
    const pull: Pull = {
      number: this.pulls.length + this.issues.length + 1,
      title: 'A change',
      body: '',
      base: this.defaultBranch,
      state: 'OPEN',
      draft: false,
      fromFork: false,
      labels: [],
      reviewers: [],
      comments: [],
      autoMerge: false,
      commit: this.tip(fields.head) ?? 'f'.repeat(40),
      ...fields,
    }
    this.pulls.push(pull)
    return pull
  }

  /** Squashes a pull request onto its base, and leaves its branch. Throws if they conflict. */
  merge(pull: Pull) {
    const tree = this.git(['merge-tree', '--write-tree', pull.base, pull.commit])
    this.git(['update-ref', `refs/heads/${pull.base}`, this.git(['commit-tree', '-p', pull.base, tree], pull.title)])
    pull.state = 'MERGED'
  }

  /** The "Update branch" button. With `files`, a person changed those as they merged. */
  updateBranch(branch: string, files?: Record<string, string>) {
    const parents = ['-p', this.tip(branch)!, '-p', this.tip(this.defaultBranch)!]
    const merge = (tree: string) =>
      this.git(['update-ref', `refs/heads/${branch}`, this.git(['commit-tree', ...parents, tree], 'Merge\n')])
    merge(this.git(['merge-tree', '--write-tree', branch, this.defaultBranch]))
    if (files) merge(`${this.commit(branch, files)}^{tree}`)
    this.settle()
  }

  /** After a push. GitHub closes a pull request whose branch is gone, or holds nothing new. */
  settle() {
    for (const pull of this.pulls.filter(({ state, fromFork }) => state === 'OPEN' && !fromFork)) {
      const tip = this.tip(pull.head)
      if (tip === undefined || tip === this.tip(pull.base)) pull.state = 'CLOSED'
      else pull.commit = tip
    }
  }

  /** Makes every push fail with this message, or only the next one. */
  refusePushes(message: string, once = false) {
    fs.mkdirSync(path.join(this.dir, 'hooks'), { recursive: true })
    fs.writeFileSync(path.join(this.dir, 'refusal'), `${message}\n`)
    fs.writeFileSync(
      path.join(this.dir, 'hooks/pre-receive'),
      `#!/bin/sh\ncat refusal >&2\n${once ? 'rm "$0"' : ''}\nexit 1\n`,
      { mode: 0o755 },
    )
  }

  #read(file: string) {
    const full = path.join(this.dir, file)
    return fs.statSync(full, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(full, 'utf8').trim() : ''
  }
}
