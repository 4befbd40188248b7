import { delimiter, join } from 'node:path'
import { isBare, usesSha1 } from './git-dir.ts'
import { ObjectReader } from './object-reader.ts'
import type { RepoSpec } from './spec.ts'
import { Store } from './store.ts'

/**
 * One git process for several bare repos, because starting git takes longer than reading a small repo. It sees all
 * their objects and none of their refs, so it may be asked only by id. Close it when done.
 */
export function poolOf(specs: readonly RepoSpec[]): Store | undefined {
  const folders = specs
    .map(({ location }) => location)
    .filter(folder => !folder.includes(delimiter) && isBare(folder) && usesSha1(folder))
  if (folders.length < 2) return undefined
  const env = {
    GIT_ALTERNATE_OBJECT_DIRECTORIES: folders
      .slice(1)
      .map(folder => join(folder, 'objects'))
      .join(delimiter),
  }
  return new Store(folders[0]!, new ObjectReader(folders[0]!, env))
}
