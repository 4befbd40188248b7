import { existsSync, mkdirSync, mkdtempSync, renameSync, utimesSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { isTestData, MODE, type Entry } from '@fleet-drift/core'
import { cacheFolder, discard, hashOf } from './cache.ts'
import { scratchFolder } from './children.ts'
import { GitError } from './git.ts'
import type { Remote } from './remote.ts'
import { Store } from './store.ts'

/**
 * Each fetch is a round trip, so a miss also brings the files that are likely to be read next: first what most rules
 * read, then, if that was not enough, the scripts that a build may import.
 */
const LIKELY_READS = [
  /^[^/]*\.md$|^\.github\/.*\.(?:ya?ml|json)$|^\.config\/|(?:^|\/)(?:package\.json|[\w-]+-tools\.json|pnpm-workspace\.yaml|turbo\.jsonc?|tsconfig[^/]*\.json|action\.ya?ml|[^/]*Dockerfile[^/]*|[^/]*\.(?:toml|ya?ml|tf|sh|mk)|go\.mod|Makefile[^/]*|[^/]*requirements[^/]*\.txt|\.[^/]+)$/,
  /\.(?:[cm]?[jt]sx?|sh|mk)$|(?:^|\/)Makefile[^/]*$/,
]

const FETCH = [
  'fetch',
  '--quiet',
  '--filter=blob:none',
  '--no-tags',
  '--no-write-fetch-head',
  '--no-recurse-submodules',
]

/**
 * A partial clone of a remote: whole history, and blobs on demand. Its config names no remote, so it stores no URL
 * and git never fetches into it on its own.
 */
export class Clone extends Store {
  readonly remote: Remote
  readonly #head: string
  #batch: { ids: Set<string>; done: Promise<void> } | undefined
  #lastFetch: Promise<unknown> = Promise.resolve()
  #guesses = 0

  /** @param head The commit that the run reads. Its length tells the remote's hash function. */
  constructor(remote: Remote, head: string, place: 'cache' | 'scratch' = 'cache') {
    super((place === 'cache' && cachedClone(remote.url, head)) || initialise(scratchFolder(), head))
    this.remote = remote
    this.#head = head
  }

  /** Fetches a commit and its history, unless they are here already. */
  async fetchCommit(commit: string): Promise<void> {
    // The ref is written last, so it proves that the fetch was whole. It also tells later fetches what is here.
    const ref = `refs/fetched/${commit}`
    if (!existsSync(join(this.gitDir, ref))) await this.#fetch([`+${commit}:${ref}`])
  }

  /** Fetches every branch and tag. */
  async fetchRefs(): Promise<void> {
    await this.#fetch(['+refs/heads/*:refs/branches/*', '+refs/tags/*:refs/tags/*'], ['--prune'])
  }

  /**
   * Only a commit that a branch or a tag holds today counts. None is fetched by id, since GitHub serves any fork's commit
   * under the upstream's name, and one that a force-push dropped may still lie in this clone.
   */
  override async findCommits(commits: readonly string[]): Promise<(string | undefined)[]> {
    const inHead = await this.#reachable(await super.findCommits(commits), [])
    if (!inHead.includes(undefined)) return inHead
    await this.fetchRefs()
    return this.#reachable(await super.findCommits(commits), ['--glob=refs/branches/*', '--tags'])
  }

  /** Drops the commits that neither the head nor these refs lead to. */
  async #reachable(ids: (string | undefined)[], refs: string[]): Promise<(string | undefined)[]> {
    const found = ids.filter(id => id !== undefined)
    if (found.length === 0) return ids
    const input = [...found, `^${this.#head}`, ''].join('\n')
    const beyond = await this.git(['rev-list', '--ignore-missing', '--stdin', '--not', ...refs], { input })
    const dropped = new Set(beyond.split('\n'))
    return ids.map(id => (dropped.has(id!) ? undefined : id))
  }

  protected override fetchBlob(id: string, neighbours?: ReadonlyMap<string, Entry>): Promise<void> {
    if (!this.#batch) {
      const ids = new Set<string>()
      const done = this.#lastFetch.then(async () => {
        // Git answers in order: once this is answered, every read that was under way has joined the batch.
        await this.objects.read(id)
        await new Promise(resolve => setImmediate(resolve))
        this.#batch = undefined
        const missing = await this.#missing([...ids])
        if (missing.length === 0) return
        const wanted = new Set([...missing, ...(await this.#missing(this.#likelyNext(neighbours)))])
        await this.#fetch([...wanted], [], true)
      })
      this.#batch = { ids, done }
      this.#lastFetch = done.catch(() => {})
    }
    this.#batch.ids.add(id)
    return this.#batch.done
  }

  #likelyNext(neighbours: ReadonlyMap<string, Entry> | undefined): string[] {
    const likely = neighbours && LIKELY_READS[this.#guesses++]
    if (!likely) return []
    return [...neighbours]
      .filter(([path, { mode }]) => mode !== MODE.gitlink && likely.test(path) && !isTestData(path))
      .map(([, entry]) => entry.id!)
  }

  async #missing(ids: string[]): Promise<string[]> {
    const found = await Promise.all(ids.map(id => this.objects.read(id)))
    return ids.filter((_, index) => found[index] === undefined)
  }

  async #fetch(wanted: string[], flags: string[] = [], blobs: boolean = false): Promise<void> {
    const { code, stderr } = await this.remote.runPatiently(this.gitDir, [...FETCH, ...flags, '--stdin', 'origin'], {
      input: wanted.join('\n'),
      // Told of a commit that is here, the server would assume that its blobs are too.
      config: blobs ? [['fetch.negotiationAlgorithm', 'noop']] : [],
    })
    if (code !== 0) throw new GitError(this.remote.failure(stderr))
  }
}

/** Takes a clone out of the cache in one step, so that no other run sees half of it. */
export function discardClone(url: string): void {
  const folder = cloneFolder(url)
  if (folder === undefined) return
  try {
    renameSync(folder, `${folder}.${process.pid}`)
    discard(`${folder}.${process.pid}`)
  } catch {
    // It is gone already, or the cache is read-only.
  }
}

function cloneFolder(url: string): string | undefined {
  const folder = cacheFolder('clones')
  return folder && join(folder, hashOf(url))
}

function cachedClone(url: string, head: string): string | undefined {
  const folder = cloneFolder(url)
  if (folder === undefined) return undefined
  try {
    if (!existsSync(folder)) {
      mkdirSync(dirname(folder), { recursive: true, mode: 0o700 })
      const draft = initialise(mkdtempSync(`${folder}.`), head)
      try {
        renameSync(draft, folder)
      } catch {
        // Another run made it first.
        discard(draft)
      }
    }
    utimesSync(folder, new Date(), new Date())
    return folder
  } catch {
    return undefined
  }
}

function initialise(folder: string, head: string): string {
  mkdirSync(join(folder, 'objects'))
  mkdirSync(join(folder, 'refs'))
  writeFileSync(join(folder, 'HEAD'), 'ref: refs/heads/main\n')
  const extensions = head.length === 64 ? '[extensions]\n\tobjectformat = sha256\n' : ''
  writeFileSync(join(folder, 'config'), `[core]\n\trepositoryformatversion = 1\n\tbare = true\n${extensions}`)
  return folder
}
