// Which paths could be shared, by their names alone.
import { folderOf, isOwn, LOCKFILES, nameOf } from '@fleet-drift/core'

const SOURCE_FOLDER =
  /^(?:src|source|lib|app|cmd|pkg|internal|crates|packages|modules|tests?|spec|examples?|vendor|third[-_]party|dist)\//
const SOURCE_FILE =
  /\.(?:go|rs|tf|java|[ch]|cc|cpp)$|^(?:index|main)\.\w+$|(?:^|\/)(?:_*version_*|__init__|__about__)(?:\.\w+)?$/i
/** A folder with one of these is source, whatever it is called, unless it is the repo's tooling. */
const PROJECT_FILE = /\/(?:go\.mod|Cargo\.toml|package\.json|__init__\.py|[^/]+\.(?:go|rs|tf|java))$/
const TOOLING = /^(?:\.|(?:scripts?|hooks|tools|ci)\/)/
/** These hold a repo's own pins, settings or story. Copying one whole would undo its choices. */
const OWN_FILE =
  /^(?:package\.json|pnpm-workspace\.yaml|\.gitmodules|\.nvmrc|\.\w+-version|\.tool-versions|external-tools\.json|go\.(?:mod|sum)|Cargo\.toml|pyproject\.toml|requirements.*\.(?:txt|in)|\.config\/fleet-drift\.\w+|\.release-please-manifest\.json|(?:readme|changelog|changes|history)(?:\.\w+)?)$/i
const CLEAR_FAMILY = 5

/** The paths whose file, or a block of it, could be canonical. */
export function mayHoldShared(paths: readonly string[]): string[] {
  const projects = new Set(paths.filter(path => PROJECT_FILE.test(path) && !TOOLING.test(path)).map(folderOf))
  const isInProject = (path: string): boolean => path !== '' && (projects.has(path) || isInProject(folderOf(path)))
  return paths.filter(path => {
    const isDerived = LOCKFILES.has(nameOf(path)) || /[.-]lock(?:\.\w+)?$|^go\.sum$|^change(?:log|s)\b/i.test(path)
    return (
      isOwn(path) && !isDerived && !SOURCE_FOLDER.test(path) && !SOURCE_FILE.test(path) && !isInProject(folderOf(path))
    )
  })
}

export function mayBeSharedWhole(path: string): boolean {
  return !OWN_FILE.test(path)
}

/** Most of the fleet; or, in a fleet of several kinds of repo, a fair number. */
export function areEnough(sharers: number, repoCount: number): boolean {
  return sharers > 1 && (sharers * 2 > repoCount || sharers >= CLEAR_FAMILY)
}
