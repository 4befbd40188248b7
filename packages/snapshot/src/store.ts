import { MODE, TooLarge, Unreadable, UserError, type Entry, type Snapshot } from '@fleet-drift/core'
import { stop } from './children.ts'
import { git, GitError, startGit, tryGit, type GitOptions, type GitResult } from './git.ts'
import { ObjectReader } from './object-reader.ts'
import { listTree } from './tree.ts'

/** A git folder, for reading objects and running plumbing. Close it when done. */
export class Store {
  readonly gitDir: string
  protected readonly objects: ObjectReader

  constructor(gitDir: string, objects: ObjectReader = new ObjectReader(gitDir)) {
    this.gitDir = gitDir
    this.objects = objects
  }

  git(args: readonly string[], options?: GitOptions): Promise<string> {
    return git([`--git-dir=${this.gitDir}`, ...args], options)
  }

  tryGit(args: readonly string[], options?: GitOptions): Promise<GitResult> {
    return tryGit([`--git-dir=${this.gitDir}`, ...args], options)
  }

  /** The commit that the first of these revisions to exist names. */
  async resolve(...revisions: string[]): Promise<string | undefined> {
    const found = await Promise.all(revisions.map(revision => this.objects.read(`${checkedRef(revision)}^{commit}`)))
    return found.find(object => object !== undefined)?.id
  }

  async snapshot(commit: string): Promise<Snapshot> {
    const entries = await listTree(this.objects, commit)
    return {
      entries,
      read: path => {
        const entry = entries.get(path)
        if (!entry || entry.mode === MODE.gitlink) return Promise.reject(new Unreadable('it is not a file'))
        return this.blob(entry.id!, entries)
      },
      stream: path => this.stream(entries.get(path)!.id!),
    }
  }

  /** @param neighbours The commit's other files, which a partial clone may fetch in the same batch. */
  async blob(id: string, neighbours?: ReadonlyMap<string, Entry>): Promise<Buffer> {
    let object = await this.objects.read(id).catch((error: unknown) => {
      // Before 2.44, git tries to fetch what a partial clone lacks, and dies when it may not.
      if (error instanceof GitError && /promisor|transport '\w+' not allowed|lazy fetch/.test(error.message))
        return undefined
      throw error
    })
    if (!object) {
      await this.fetchBlob(id, neighbours)
      object = await this.objects.read(id)
    }
    if (!object) throw new UserError(`The object ${id} is missing. Clone the repo again.`)
    if (!object.bytes) throw new TooLarge(object.size)
    return object.bytes
  }

  /** A blob that is here, and too large to hold. */
  async *stream(id: string): AsyncIterable<Buffer> {
    const child = startGit([`--git-dir=${this.gitDir}`, 'cat-file', 'blob', id])
    const ended = new Promise(resolve => child.once('close', resolve).once('error', resolve))
    child.stderr.resume()
    try {
      yield* child.stdout
      if ((await ended) !== 0) throw new GitError(`The object ${id} is damaged. Clone the repo again.`)
    } finally {
      if (child.exitCode === null) stop(child)
    }
  }

  /** The full id of each of these commits, or undefined for one that the repo does not have. */
  findCommits(commits: readonly string[]): Promise<(string | undefined)[]> {
    return Promise.all(commits.map(commit => this.resolve(commit)))
  }

  close(): void {
    this.objects.close()
  }

  protected async fetchBlob(id: string, _neighbours?: ReadonlyMap<string, Entry>): Promise<void> {
    // Fetching here would follow the repo's own config, which may name any program.
    throw new UserError(
      `The object ${id} is missing: this is a partial or damaged clone. Give the repo's URL instead of its folder.`,
    )
  }
}

/** Refuses a ref that git could take for an option, a range or a path. */
export function checkedRef(ref: string): string {
  if (/^$|^-|\.\.|[\s:?*[\\\p{Cc}]/u.test(ref)) {
    throw new UserError(`"${ref}" is not a ref. Give a branch, a tag or a commit, such as main.`)
  }
  return ref
}
