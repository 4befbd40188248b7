import { MODE, tooLarge, Unreadable, UserError, type Entry, type Snapshot } from '@fleet-drift/core'
import { git, tryGit, type GitOptions, type GitResult } from './git.ts'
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
    }
  }

  /** @param neighbours The commit's other files, which a partial clone may fetch in the same batch. */
  async blob(id: string, neighbours?: ReadonlyMap<string, Entry>): Promise<Buffer> {
    let object = await this.objects.read(id)
    if (!object) {
      await this.fetchBlob(id, neighbours)
      object = await this.objects.read(id)
    }
    if (!object) throw new UserError(`The object ${id} is missing. Clone the repo again.`)
    if (!object.bytes) throw tooLarge(object.size)
    return object.bytes
  }

  /** Brings in commits that no branch read so far holds. A local repo has what it has. */
  async fetchCommits(_commits: readonly string[]): Promise<void> {}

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
