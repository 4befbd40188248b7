// GitHub's "Update branch" merges the default branch in. If git could do that by itself, the merge holds nobody's work.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Clone } from '@fleet-drift/snapshot'
import { withScratch } from '../scratch.ts'
import { changedPaths } from './commit.ts'
import { readTrailer, type Trailer } from './trailer.ts'

const MAX_MERGES = 100

/**
 * The trailer of the product's commit, if a branch holds only that and clean merges of the default branch. Its `parent`
 * is the last commit of the default branch that the branch has.
 */
export async function ownTrailer(
  clone: Clone,
  tip: string,
  base: string,
  merges: number = 0,
): Promise<(Trailer & { parent: string }) | undefined> {
  const commit = await clone.git(['cat-file', 'commit', tip])
  const [, ours, theirs] = /^tree \w+\nparent (\w+)\nparent (\w+)\nauthor /.exec(commit) ?? []
  if (!ours || !theirs) return readTrailer(commit)
  if (merges === MAX_MERGES || !(await isAncestor(clone, theirs, base))) return undefined
  const trailer = await ownTrailer(clone, ours, base, merges + 1)
  const isClean = trailer && (await isCleanMerge(clone, [ours, trailer.parent, theirs], tip))
  return isClean ? { ...trailer, parent: theirs } : undefined
}

export async function isAncestor(clone: Clone, commit: string, of: string): Promise<boolean> {
  return (await clone.tryGit(['merge-base', '--is-ancestor', commit, of])).code === 0
}

/** `git merge-tree` is too new, and would need blobs that a partial clone lacks. */
async function isCleanMerge(
  clone: Clone,
  sides: [ours: string, ancestor: string, theirs: string],
  merge: string,
): Promise<boolean> {
  const [ours, ancestor, theirs] = sides
  const edited = new Set(await changedPaths(clone, ancestor, ours))
  if ((await changedPaths(clone, theirs, merge)).some(path => !edited.has(path))) return false
  const [alsoEdited, moved] = [
    new Set(await changedPaths(clone, ancestor, theirs)),
    await changedPaths(clone, ours, merge),
  ]
  const mixed = moved.filter(path => edited.has(path))
  if (mixed.some(path => !alsoEdited.has(path))) return false
  const snapshots = mixed.length === 0 ? [] : await Promise.all([...sides, merge].map(commit => clone.snapshot(commit)))
  for (const path of mixed) {
    if (!snapshots.every(({ entries }) => entries.get(path)?.mode.startsWith('100'))) return false
    const contents = await Promise.all(snapshots.map(snapshot => snapshot.read(path)))
    if (!(await mergeFile(clone, contents.slice(0, 3)))?.equals(contents[3]!)) return false
  }
  // Where both edited a file and the merge has ours, a person chose that, unless the two were alike.
  const chosen = [...edited].filter(path => alsoEdited.has(path) && !mixed.includes(path))
  return chosen.length === 0 || !(await changedPaths(clone, ours, theirs)).some(path => chosen.includes(path))
}

/** Undefined if they conflict. */
function mergeFile(clone: Clone, sides: Buffer[]): Promise<Buffer | undefined> {
  return withScratch(async folder => {
    const files = sides.map((bytes, index) => {
      writeFileSync(join(folder, `${index}`), bytes)
      return join(folder, `${index}`)
    })
    const { code, stdout } = await clone.tryGit(['merge-file', '--stdout', ...files])
    return code === 0 ? stdout : undefined
  })
}
