// `hashFiles` hands its patterns to `@actions/glob`, and hashes the matches that lie in the workspace.
import { posix } from 'node:path'
import { isWithin, memoize, type Matcher, type Repo } from '@fleet-drift/core'
import { knownFolder, WORKSPACE, type Disk } from '../flow/disk.ts'
import { lost, merge, type Flow, type Location, type Mistake } from '../flow/source.ts'
import { isKnown, shownText, textOf, type Value } from '../flow/value.ts'
import { fixedFolder, pathGlob, withContents } from '../patterns/dialects.ts'

/** Runners keep their workspaces under these. */
const NEAR_WORKSPACE = /^\/(?:home|Users|__w|github|opt|var|mnt|actions-runner)\//

export interface Hashing {
  disk: Disk
  at: Location
  mayBeWindows: boolean
  /** The job has run nothing yet, so no tool has made a folder for a pattern that starts with `**` to match in. */
  isPristine: boolean
  /** Asked about a pattern that matches no file: the flow of what the job puts there, if it puts anything. */
  generated(absolute: string): Promise<{ flow: Flow } | undefined>
}

/** What a call sees. */
export async function hashedFiles(args: Value[], hashing: Hashing): Promise<Flow> {
  const paths = new Set<string>()
  const flows = args.map(arg => arg.flow)
  const live: string[] = []
  for (const { texts } of args.slice(textOf(args[0]) === '--follow-symbolic-links' ? 1 : 0)) {
    const rows = texts.flatMap(text => text.split('\n').map(row => row.trim())).filter(row => /^[^#]/.test(row))
    const dead: Flow[] = []
    for (const row of rows) {
      const flow = await applyPattern(row, paths, hashing)
      if (!Array.isArray(flow) && flow?.kind === 'dead') dead.push({ ...flow, live })
      else {
        live.push(row)
        flows.push(flow)
      }
    }
    // A pattern that a matrix fills in need not match for every value.
    if (texts.length === 1 || dead.length === rows.length) flows.push(merge(dead))
  }
  return merge([paths.size > 0 ? { kind: 'paths', paths: [...paths] } : undefined, ...flows])
}

/** Adds a pattern's matches to `paths`, or takes them out. Gives whatever else there is to know of it. */
async function applyPattern(written: string, paths: Set<string>, hashing: Hashing): Promise<Flow> {
  const { disk, at } = hashing
  const marks = /^[!\s]*/.exec(written)![0]
  const isNegated = marks.split('!').length % 2 === 0
  const pattern = written.slice(marks.length).replaceAll('\\', hashing.mayBeWindows ? '/' : '\\')
  const dead = (isCertain: boolean, mistake?: Mistake): Flow => ({
    kind: 'dead',
    at,
    pattern: written,
    isCertain,
    mistake,
  })
  const unfollowed = (why: string, within?: string): Flow =>
    isNegated ? undefined : lost(at, `the pattern ${shownText(written)}, which ${why}`, within)

  if (/(?:^|\/)\.\.(?:\/|$)|\/\.(?:\/|$)/.test(pattern) && isKnown(pattern)) return dead(true, 'dots')
  const absolute = posix.resolve(WORKSPACE, pattern.replace(/^\/(?=\*\*\/)/, ''))
  if (!isWithin(absolute, '/runner')) {
    if (NEAR_WORKSPACE.test(absolute)) return unfollowed('may lead into the workspace')
    return isNegated || !isKnown(pattern) ? undefined : dead(true, 'root')
  }
  const glob = globOf(absolute, disk)
  if (glob === undefined) return undefined
  if (!isKnown(glob)) return unfollowed('is not known before the run', knownFolder(fixedFolder(glob)))
  const matches = disk.repo.once(matchFinder)(pattern.endsWith('/') ? `${glob}/` : glob)
  for (const path of matches) paths[isNegated ? 'delete' : 'add'](path)
  if (isNegated || matches.length > 0) return undefined

  if (glob.includes('\\') && matchesOf(glob.replaceAll('\\', '/'), false, disk.repo).length > 0)
    return dead(true, 'backslash')
  const isInOtherRepo = disk.mounts.some(mount => mount.path === undefined && isWithin(mount.at, fixedFolder(absolute)))
  if (isInOtherRepo && glob.includes('*')) return undefined
  const made = await hashing.generated(absolute)
  return made ? made.flow : dead(hashing.isPristine || !glob.startsWith('**') || glob.includes('lock'))
}

/** The pattern from the repo's root, if it can reach into the repo. */
function globOf(absolute: string, disk: Disk): string | undefined {
  return (
    disk.locate(absolute) ??
    (absolute.startsWith(`${WORKSPACE}/**/`) && disk.holds('') ? absolute.slice(WORKSPACE.length + 1) : undefined)
  )
}

/** Each job that uses a local action asks for the same patterns. Call it through `repo.once`. */
function matchFinder(repo: Repo): (glob: string) => string[] {
  return memoize(glob => matchesOf(glob.replace(/\/$/, ''), glob.endsWith('/'), repo))
}

/** A pattern that reaches into a submodule is taken to see its commit. */
function matchesOf(glob: string, namesFolders: boolean, repo: Repo): string[] {
  const submodule = repo.submoduleOf(namesFolders ? glob : fixedFolder(glob))
  if (submodule !== undefined) return [submodule]
  // The library lets `a/**` match a file named `a`.
  const stem = namesFolders ? glob : glob.replace(/(?:\/\*\*)+$/, '')
  const matches: Matcher = namesFolders && glob !== '' ? pathGlob(`${glob}/**`) : withContents(stem)
  return repo.under(fixedFolder(stem)).filter(matches)
}
