import { folderOf, isWithin, memoize, type Repo } from '@fleet-drift/core'
import { isKnown, lost, sourcesOf, VERSIONS_FILE, type Flow, type Lost } from '@fleet-drift/evaluator'
import { readCascades, readVersions } from './cascades.ts'

/** What can change a key. */
export interface Coverage {
  sees(path: string): boolean
  /** Where the key was lost in a way that might reach this path. */
  lostFor(path: string): Lost | undefined
  /** The cache versions that it reads. */
  names: string[]
  /** Whether no file of the repo reaches it. */
  isBlind: boolean
}

export async function coverageOf(repo: Repo, flow: Flow, key: Lost['at']): Promise<Coverage> {
  const paths = new Set(sourcesOf(flow, 'paths').flatMap(source => source.paths))
  const queries = sourcesOf(flow, 'versions').map(source => source.query)
  const [versions, cascades] = await Promise.all([repo.once(readVersions), repo.once(readCascades)])
  const isInHashed = memoize((folder: string): boolean => (folder === '' ? paths.has('') : isHashed(folder)))
  const isHashed = (path: string): boolean => paths.has(path) || isInHashed(folderOf(path))
  const all = [...versions.keys()]
  const named = queries.flatMap(query => namesIn(query, all))
  const names = isHashed(VERSIONS_FILE) ? all : [...new Set(named)]
  const rules = cascades.rules.filter(rule => rule.names.some(name => names.includes(name)))
  const rulesIn = memoize((folder: string) =>
    rules.filter(({ path }) => folder.startsWith(path) || path.startsWith(folder)),
  )
  const losses = sourcesOf(flow, 'lost')
  if (!queries.every(isKnown)) losses.push(lost(key, 'a cache version whose name is not known before the run'))
  if (cascades.unread && names.length > 0) losses.push(lost(cascades.unread, 'cascade rules that are not plain data'))
  return {
    sees: path =>
      isHashed(path) ||
      rulesIn(folderOf(path)).some(rule => rule.matches(path)) ||
      (path === VERSIONS_FILE && queries.length > 0),
    lostFor: path => losses.find(({ within }) => isWithin(path, within) || isWithin(within, path)),
    names,
    isBlind: paths.size === 0 && names.length === 0,
  }
}

/** A query that picks no entry, such as `.versions`, passes all of them on. */
function namesIn(query: string, names: string[]): string[] {
  const words = new Set(query.split(/[^\w@/-]+/))
  const picked = names.filter(name => words.has(name) || (/[^\w@/-]/.test(name) && query.includes(name)))
  return picked.length > 0 || /versions['"\]]{0,2}[.[]['"$\w\0]/.test(query) || !isKnown(query) ? picked : names
}
