import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { isCommitId, lazily, UserError, withoutCredentials, type Snapshot } from '@fleet-drift/core'
import { readCache, writeCache } from './cache.ts'
import { Clone, discardClone } from './clone.ts'
import { gitDirOf, isBare, isTip, originOf, readHead, workTreeAround } from './git-dir.ts'
import { GitError } from './git.ts'
import { isUrl, Remote, type Credential } from './remote.ts'
import type { RepoSpec } from './spec.ts'
import { checkedRef, Store } from './store.ts'
import { listWorkTree, type WorkTree } from './work-tree.ts'

/** An opened repo spec. Nothing is fetched or listed until `snapshot` or `store` is called. */
export interface Source {
  /** The commit that is read; for a work tree, its `HEAD`. */
  commit: string | null
  /** Present when the files come from disk. */
  workTree?: WorkTree
  /** Where the repo lives on a host, without credentials: its URL, or a local repo's `origin`. */
  url?: string
  snapshot(): Promise<Snapshot>
  /** Undefined for a plain folder and for an empty remote. */
  store(): Promise<Store | undefined>
}

const EMPTY: Snapshot = { entries: new Map(), read: path => Promise.reject(new Error(`No file ${path}`)) }

/** Opens a repo for the length of `use`, which may run twice: see `withClone`. */
export async function withSource<T>(
  spec: RepoSpec,
  credential: Credential | undefined,
  use: (source: Source) => Promise<T>,
): Promise<T> {
  if (spec.ref !== undefined) checkedRef(spec.ref)
  return isUrl(spec.location) ? withRemote(spec, new Remote(spec.location, credential), use) : withLocal(spec, use)
}

/**
 * Lends the cached clone of a remote, made on first call. If git fails in it, the clone may be damaged or the cache
 * full: it is thrown away, and `use` runs once more with a clone outside the cache.
 */
export async function withClone<T>(remote: Remote, head: string, use: (clone: () => Clone) => Promise<T>): Promise<T> {
  for (let place: 'cache' | 'scratch' = 'cache'; ; place = 'scratch') {
    let clone: Clone | undefined
    try {
      return await use(() => (clone ??= new Clone(remote, head, place)))
    } catch (error) {
      if (!(error instanceof GitError) || !clone || place === 'scratch') throw error
      discardClone(remote.url)
    } finally {
      clone?.close()
    }
  }
}

async function withRemote<T>(spec: RepoSpec, remote: Remote, use: (source: Source) => Promise<T>): Promise<T> {
  const { ref } = spec
  let commit = ref === undefined ? spec.head?.commit : isCommitId(ref) ? ref : undefined
  if (commit === undefined) {
    const names = ref === undefined ? [] : [ref, `refs/tags/${ref}`, `refs/heads/${ref}`]
    const { refs, defaultBranch } = await remote.list(...names)
    const head = refs.get(`refs/heads/${defaultBranch}`) ?? refs.get('HEAD')
    commit = ref === undefined ? head : names.map(name => refs.get(name)).find(id => id !== undefined)
    if (ref !== undefined && head !== undefined && commit === undefined && /^[0-9a-f]{4,}$/.test(ref)) {
      commit = await withClone(remote, head, async clone =>
        clone()
          .fetchRefs()
          .then(() => clone().resolve(ref)),
      )
    }
    if (ref !== undefined && commit === undefined) throw noSuchRef(ref)
    if (commit === undefined && (await remote.list('refs/heads/*')).refs.size > 0) throw noDefaultBranch()
  }
  if (commit === undefined) {
    return use({ commit: null, url: remote.url, snapshot: async () => EMPTY, store: async () => undefined })
  }
  const id = commit
  return withClone(remote, id, clone => {
    let fetched: Promise<Clone> | undefined
    const store = (): Promise<Clone> => (fetched ??= clone().fetchCommit(id).then(clone))
    return use({ commit: id, url: remote.url, store, snapshot: lazily(async () => (await store()).snapshot(id)) })
  })
}

async function withLocal<T>(spec: RepoSpec, use: (source: Source) => Promise<T>): Promise<T> {
  const { location: folder, ref } = spec
  const stats = statSync(folder, { throwIfNoEntry: false })
  if (!stats?.isDirectory()) {
    throw new UserError(`${stats ? 'It is a file' : 'There is no such folder'}. Give a repo's folder or its git URL.`)
  }
  const gitDir = gitDirOf(folder) ?? (isBare(folder) ? folder : undefined)
  if (gitDir === undefined) {
    if (ref !== undefined) throw new UserError(`It is not a git repo, so it has no "${ref}". Leave out #${ref}.`)
    return withFolder(folder, use)
  }
  const store = new Store(gitDir)
  try {
    const origin = originOf(gitDir)
    const url = origin && (isUrl(origin) ? withoutCredentials(origin) : resolve(folder, origin))
    const shared = { url, store: async () => store }
    if (ref === undefined && gitDir !== folder) {
      const workTree = await listWorkTree(folder, folder, store)
      const commit = readHead(gitDir) ?? (await store.resolve('HEAD')) ?? null
      return await use({ ...shared, commit, workTree, snapshot: async () => workTree })
    }
    const commit = await (ref === undefined ? defaultCommit(store) : commitOf(store, ref))
    return await use({ ...shared, commit, snapshot: lazily(async () => (commit ? store.snapshot(commit) : EMPTY)) })
  } finally {
    store.close()
  }
}

/** A folder that is not the root of a repo has no history of its own, even inside a repo. */
async function withFolder<T>(folder: string, use: (source: Source) => Promise<T>): Promise<T> {
  const root = workTreeAround(folder)
  const store = root === undefined ? undefined : new Store(gitDirOf(root)!)
  try {
    const listed = store && (await listWorkTree(folder, root!, store))
    const hasFiles = listed && [...listed.entries.keys()].some(path => path !== './')
    const workTree = hasFiles ? listed : await (await import('./plain-folder.ts')).listPlainFolder(folder)
    return await use({ commit: null, workTree, snapshot: async () => workTree, store: async () => undefined })
  } finally {
    store?.close()
  }
}

async function defaultCommit(store: Store): Promise<string | null> {
  const commit = readHead(store.gitDir) ?? (await store.resolve('HEAD', 'refs/heads/main', 'refs/heads/master'))
  if (commit === undefined && (await store.git(['for-each-ref', '--count=1', 'refs/heads'])) !== '')
    throw noDefaultBranch()
  return commit ?? null
}

async function commitOf(store: Store, ref: string): Promise<string> {
  // What a full id names never changes, and starting git costs more than the rest of a cached audit.
  const slot = isCommitId(ref) ? `commit ${store.gitDir}` : undefined
  const known = slot && readCache<string>(slot, ref)
  if (known) return known
  const commit = slot && isTip(store.gitDir, ref) ? ref : await store.resolve(ref, `origin/${ref}`)
  if (commit === undefined) throw noSuchRef(ref)
  if (slot) writeCache(slot, ref, commit)
  return commit
}

function noSuchRef(ref: string): UserError {
  return new UserError(`It has no branch, tag or commit "${ref}". Check the spelling, or fetch that ref first.`)
}

function noDefaultBranch(): UserError {
  return new UserError('Its HEAD leads nowhere, and it has no main or master. Name a branch with #branch.')
}
