import { childPath, folderOf, type Repo } from '@fleet-drift/core'

/** The first of these files in the folder, or else in the closest folder above it that has one. */
export function nearestFile(repo: Repo, folder: string, names: readonly string[]): string | undefined {
  const file = names.map(name => childPath(folder, name)).find(path => repo.isFile(path))
  return file ?? (folder === '' ? undefined : nearestFile(repo, folderOf(folder), names))
}
