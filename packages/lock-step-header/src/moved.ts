import { childPath, folderOf, groupBy, isWithin, joinPath, nameOf, nearest, type Repo } from '@fleet-drift/core'

/** The file that a missing path has probably become, as a reference would write it. */
export function probableMove(repo: Repo, written: string, roots: readonly string[]): string | undefined {
  const file = namesake(repo, written, roots) ?? renamed(repo, written, roots)
  if (file === undefined) return undefined
  const root = roots.find(folder => folder !== '' && isWithin(file, folder))
  return root === undefined || isWithin(written, root) ? file : file.slice(root.length + 1)
}

/** The file of that name which shares the most folders with the old path, unless several share as many. */
function namesake(repo: Repo, written: string, roots: readonly string[]): string | undefined {
  const all = repo.once(filesByName).get(nameOf(written).toLowerCase()) ?? []
  const inRoots = all.filter(file => roots.some(root => isWithin(file, root)))
  const folders = new Set(written.split('/'))
  const byLikeness = groupBy(
    inRoots.length > 0 ? inRoots : all,
    file => file.split('/').filter(part => folders.has(part)).length,
  )
  const best = byLikeness.get(Math.max(...byLikeness.keys()))
  return best?.length === 1 ? best[0] : undefined
}

function renamed(repo: Repo, written: string, roots: readonly string[]): string | undefined {
  for (const root of [...roots, '']) {
    const folder = joinPath(root, folderOf(written))
    if (folder === undefined) continue
    const name = nearest(nameOf(written), (repo.once(filesByFolder).get(folder) ?? []).map(nameOf))
    if (name !== undefined) return childPath(folder, name)
  }
  return undefined
}

function filesByName(repo: Repo): Map<string, string[]> {
  return groupBy(repo.files, file => nameOf(file).toLowerCase())
}

function filesByFolder(repo: Repo): Map<string, string[]> {
  return groupBy(repo.files, folderOf)
}
