// Which paths could be shared, by their names alone.
import { folderOf, isOwn, nameOf } from '@fleet-drift/core'
import { ecosystems } from '@fleet-drift/ecosystems'

const LOCKFILES = ecosystems.flatMap(({ lockfiles = [] }) => lockfiles)
const MANIFESTS = new Set(LOCKFILES.map(({ manifest }) => manifest))

const SOURCE_FOLDER =
  /^(?:src|source|lib|app|cmd|pkg|internal|crates|packages|modules|tests?|spec|examples?|vendor|third[-_]party|dist)\//
const SOURCE_FILE =
  /\.(?:go|rs|tf|java|[ch]|cc|cpp)$|^(?:index|main)\.\w+$|(?:^|\/)(?:_*version_*|__init__|__about__)(?:\.\w+)?$/i
/** A folder with one of these, or with a manifest, is source, whatever it is called, unless it is the repo's tooling. */
const PROJECT_FILE = /\/(?:__init__\.py|[^/]+\.(?:go|rs|tf|java))$/
const TOOLING = /^(?:\.|(?:scripts?|hooks|tools|ci)\/)/
/** These tell a repo's own story, or hold its own settings. */
const OWN_FILE =
  /^(?:\.config\/fleet-drift\.\w+|\.release-please-manifest\.json|(?:readme|changelog|changes|history)(?:\.\w+)?)$/i
const CLEAR_FAMILY = 5

/** The paths whose file, or a block of it, could be canonical. */
export function mayHoldShared(paths: readonly string[]): string[] {
  const marksProject = (path: string): boolean =>
    PROJECT_FILE.test(path) || (path.includes('/') && MANIFESTS.has(nameOf(path)))
  const projects = new Set(paths.filter(path => marksProject(path) && !TOOLING.test(path)).map(folderOf))
  const isInProject = (path: string): boolean => path !== '' && (projects.has(path) || isInProject(folderOf(path)))
  return paths.filter(path => {
    const isDerived =
      LOCKFILES.some(({ name }) => name === nameOf(path)) || /[.-]lock(?:\.\w+)?$|^change(?:log|s)\b/i.test(path)
    return (
      isOwn(path) && !isDerived && !SOURCE_FOLDER.test(path) && !SOURCE_FILE.test(path) && !isInProject(folderOf(path))
    )
  })
}

/** Copying a file that holds a repo's own choices would undo them. */
export function mayBeSharedWhole(path: string): boolean {
  return (
    !OWN_FILE.test(path) && !MANIFESTS.has(nameOf(path)) && !ecosystems.some(({ ownFiles }) => ownFiles?.test(path))
  )
}

/** Most of the fleet; or, in a fleet of several kinds of repo, a fair number. */
export function areEnough(sharers: number, repoCount: number): boolean {
  return sharers > 1 && (sharers * 2 > repoCount || sharers >= CLEAR_FAMILY)
}
