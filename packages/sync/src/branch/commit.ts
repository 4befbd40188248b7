// Commits are made with plumbing, in a clone that has neither a work tree nor most of its blobs.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { MODE, UserError, type EditedFile } from '@fleet-drift/core'
import type { Store } from '@fleet-drift/snapshot'
import { withScratch } from '../scratch.ts'
import type { TreeAndParent } from './trailer.ts'

const FALLBACK = { NAME: 'fleet-drift', EMAIL: 'fleet-drift@noreply.invalid' }

/** The tree of `parent` with the files edited. */
export function writeTree(store: Store, parent: string, files: readonly EditedFile[]): Promise<string> {
  return withScratch(async folder => {
    const blobs = files.filter(({ after }) => after && after.mode !== MODE.gitlink)
    const paths = blobs.map(({ after }, index) => {
      writeFileSync(join(folder, `${index}`), after!.bytes)
      return `${join(folder, `${index}`)}\n`
    })
    const ids = await store.git(['hash-object', '-w', '--no-filters', '--stdin-paths'], { input: paths.join('') })
    const idOf = new Map(ids.split('\n').map((id, index) => [blobs[index], id]))
    const rows = files.map(edited => {
      const { file, after } = edited
      return `${after ? `${after.mode} ${idOf.get(edited) ?? after.bytes.toString()}` : `0 ${parent}`}\t${file}\0`
    })
    const env = { GIT_INDEX_FILE: join(folder, 'index') }
    await store.git(['read-tree', parent], { env })
    await store.git(['update-index', '-z', '--index-info'], { env, input: rows.join('') })
    const tree = (await store.git(['write-tree', '--missing-ok'], { env })).trim()
    await checkOnlyEdited(store, { tree, parent }, files)
    return tree
  })
}

/** Commits as the user if git knows them. */
export async function writeCommit(store: Store, { tree, parent }: TreeAndParent, message: string): Promise<string> {
  const env: Record<string, string> = {}
  for (const role of ['AUTHOR', 'COMMITTER']) {
    const { code } = await store.tryGit(['var', `GIT_${role}_IDENT`], { config: [['user.useConfigOnly', 'true']] })
    if (code !== 0) for (const [part, value] of Object.entries(FALLBACK)) env[`GIT_${role}_${part}`] = value
  }
  const config = [['i18n.commitEncoding', 'UTF-8']] as const
  return (await store.git(['commit-tree', '-p', parent, tree], { input: message, env, config })).trim()
}

/** The paths in which a tree differs from a commit's. */
export async function changedPaths(store: Store, from: string, to: string): Promise<string[]> {
  const listing = await store.git([
    'diff-tree',
    '-r',
    '-z',
    '--name-only',
    '--no-renames',
    '--ignore-submodules=none',
    from,
    to,
  ])
  return listing.split('\0').slice(0, -1)
}

/** Without a word, git lets a file replace a whole folder of the same name, and drops a path that it will not store. */
async function checkOnlyEdited(
  store: Store,
  { tree, parent }: TreeAndParent,
  files: readonly EditedFile[],
): Promise<void> {
  const wanted = new Set(files.map(({ file }) => file))
  const changed = await changedPaths(store, parent, tree)
  const stray = changed.find(path => !wanted.delete(path))
  if (stray !== undefined)
    throw new UserError(`The commit would also remove ${stray}, which is in the way. Move it first.`)
  if (wanted.size > 0) throw new UserError(`Git would not store ${[...wanted][0]}. Make the change by hand.`)
}
