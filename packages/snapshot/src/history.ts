import { getOrInsert, isCommitId, MODE, type History, type PastEntry } from '@fleet-drift/core'
import { isShallow } from './git-dir.ts'
import type { Source } from './source.ts'
import type { Store } from './store.ts'
import { toMode } from './tree.ts'

/** Undefined for a plain folder and for a repo with no commit. */
export async function historyOf(source: Source): Promise<History | undefined> {
  const store = await source.store()
  const head = source.commit
  if (!store || head === null) return undefined
  return {
    complete: !isShallow(store.gitDir),
    versions: paths => versions(store, head, paths),
    blob: id => store.blob(id),
    ancestors: commits => ancestors(store, commits),
    snapshot: commit => store.snapshot(commit),
  }
}

const MAX_TITLE = 200

// Plumbing would take two processes. These flags overrule each setting of the repo that changes what `log` prints.
const LOG = [
  'log',
  '--stdin',
  '--format=@%ct %H %s',
  '--date-order',
  '--no-show-signature',
  '--raw',
  '-z',
  '--root',
  '--no-abbrev',
  '--no-renames',
  '--no-follow',
  '--no-relative',
  '--no-color',
  '--no-ext-diff',
  '--no-textconv',
  '--no-notes',
  '--no-mailmap',
  '--full-history',
  '--diff-merges=first-parent',
]

async function versions(store: Store, head: string, paths: readonly string[]): Promise<Map<string, PastEntry[]>> {
  const found = new Map<string, PastEntry[]>()
  const askable = paths.filter(path => !/[\r\n]/.test(path))
  if (askable.length === 0) return found
  const log = await store.git(LOG, { input: [head, '--', ...askable, ''].join('\n') })
  let committed: Pick<PastEntry, 'time' | 'commit'> = {}
  for (const [, seconds, commit, title, mode, id, status, path] of log.matchAll(
    /@(\d+) (\w+) ([^\0]*)\0|:\d{6} (\d{6}) \w+ (\w+) (\w)\0([^\0]*)\0/g,
  )) {
    if (seconds !== undefined)
      committed = { time: Number(seconds), commit: { id: commit!, title: title!.slice(0, MAX_TITLE) } }
    else if (mode !== MODE.gitlink && status !== 'D') {
      const entries = getOrInsert(found, path!, () => [])
      // A merge repeats what its branch did.
      if (entries.at(-1)?.id === id && entries.at(-1)!.mode === toMode(mode!)) entries.pop()
      entries.push({ mode: toMode(mode!), id: id!, ...committed })
    }
  }
  return found
}

async function ancestors(store: Store, asked: readonly string[]): Promise<Map<string, Set<string>>> {
  const commits = asked.filter(isCommitId)
  const resolved = await store.findCommits(commits)
  const known = commits.flatMap((name, index) => (resolved[index] ? [{ name, id: resolved[index] }] : []))
  if (known.length === 0) return new Map()
  const input = known.map(({ id }) => `${id}\n`).join('')
  const graph = await store.git(['rev-list', '--stdin', '--parents', '--topo-order', '--reverse'], { input })
  // Parents come first, so one pass gives each commit the set of asked commits that it reaches, as bits.
  const reach = new Map<string, bigint>()
  known.forEach(({ id }, index) => reach.set(id, (reach.get(id) ?? 0n) | (1n << BigInt(index))))
  for (const line of graph.trimEnd().split('\n')) {
    const family = line.split(' ')
    reach.set(
      family[0]!,
      family.reduce((bits, id) => bits | (reach.get(id) ?? 0n), 0n),
    )
  }
  return new Map(
    known.map(({ name, id }) => {
      const older = known.filter((other, index) => other.id !== id && (reach.get(id)! >> BigInt(index)) & 1n)
      return [name, new Set(older.map(other => other.name))]
    }),
  )
}
