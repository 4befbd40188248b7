import { createHash } from 'node:crypto'
import { statSync } from 'node:fs'
import { join } from 'node:path'
import { FlagError, withLf, type Base, type Entry } from '@fleet-drift/core'
import { isShallow } from './git-dir.ts'
import type { Source } from './source.ts'
import type { Store } from './store.ts'
import type { WorkTree } from './work-tree.ts'

const DEEPEN = 'Run `git fetch --unshallow origin`, or give actions/checkout `fetch-depth: 0`.'

/** The merge base of a repo and `ref`, and what changed since. */
export async function findBase(source: Source, ref: string): Promise<Base> {
  const store = await source.store()
  if (!store || source.commit === null) {
    throw new FlagError('--base needs history, and this is not the root of a git repo with a commit. Leave out --base.')
  }
  const shallow = isShallow(store.gitDir)
  const tip = await store.resolve(ref, `origin/${ref}`)
  if (tip === undefined) {
    const fetch = `Run \`git fetch origin ${ref.replace(/^origin\//, '')}\`, or correct the name.`
    throw new FlagError(`--base ${ref} is not in this ${shallow ? `shallow clone. ${DEEPEN}` : `repo. ${fetch}`}`)
  }
  const mergeBase = (await store.tryGit(['merge-base', tip, source.commit])).stdout.toString().trim()
  if (mergeBase === '') {
    const fix = shallow ? `shallow clone. ${DEEPEN}` : 'repo. Give the branch that this one started from.'
    throw new FlagError(`--base ${ref} shares no commit with HEAD in this ${fix}`)
  }
  const snapshot = await store.snapshot(mergeBase)
  const now = source.workTree ? await identified(source.workTree, store) : (await source.snapshot()).entries
  const changed = [...new Set([...snapshot.entries.keys(), ...now.keys()])].filter(path => {
    const [before, after] = [snapshot.entries.get(path), now.get(path)]
    return before?.id !== after?.id || before?.mode !== after?.mode
  })
  return { snapshot, changed: changed.sort() }
}

/** The work tree's entries with blob ids: from the index where the file is untouched, else by hashing it. */
async function identified(tree: WorkTree, store: Store): Promise<Map<string, Entry>> {
  const entries = new Map(tree.entries)
  const listing = await store.git([
    `--work-tree=${tree.folder}`,
    '-C',
    tree.folder,
    'ls-files',
    '-z',
    '--stage',
    '--debug',
  ])
  const indexTime = statSync(join(store.gitDir, 'index'), { throwIfNoEntry: false })?.mtimeMs ?? 0
  const staged = new Map<string, { id: string; changedAt: number }>()
  for (const [, id, path, seconds, nanos] of listing.matchAll(/\d{6} (\w+) \d\t([^\0]*)\0 +ctime: (\d+):(\d+)/g)) {
    staged.set(path!, { id: id!, changedAt: Number(seconds) * 1000 + Number(nanos) / 1e6 })
  }
  for (const [path, entry] of entries) {
    if (entry.id !== undefined) continue
    const known = staged.get(path)
    const changedAt = tree.statsOf(path)!.ctimeMs
    const untouched = known && Math.abs(known.changedAt - changedAt) < 0.01 && changedAt < indexTime
    entries.set(path, { mode: entry.mode, id: untouched ? known.id : await blobId(tree, path, known?.id) })
  }
  return entries
}

async function blobId(tree: WorkTree, path: string, staged: string | undefined): Promise<string> {
  const bytes = staged === undefined ? undefined : await tree.read(path).catch(() => undefined)
  if (!bytes) return 'unstaged'
  const idOf = (content: Buffer): string =>
    createHash(staged!.length === 64 ? 'sha256' : 'sha1')
      .update(`blob ${content.length}\0`)
      .update(content)
      .digest('hex')
  // Under core.autocrlf, the checkout has CRLF where the blob has LF.
  return idOf(Buffer.from(withLf(bytes.toString('latin1')), 'latin1')) === staged ? staged : idOf(bytes)
}
