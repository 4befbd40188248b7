import { posix } from 'node:path'
import { childPath, folderOf, isWithin, type Matcher, type Repo } from '@fleet-drift/core'
import { fixedFolder, pathGlob } from '../patterns/dialects.ts'
import { isKnown, UNKNOWN, type Value } from './value.ts'

/** Made-up places on the runner. Only their relation to each other matters. */
export const WORKSPACE = '/runner/work/workspace'
export const HOME = '/runner/home'
export const TEMP = '/runner/temp'

const MAX_PATHS = 100_000

/** Shows a file or folder of the repo at an absolute path. With no `path`, it shows another repo. */
export interface Mount {
  at: string
  path?: string
  hides?: Matcher
}

/** A runner's or a container's files, as far as they come from the repo. */
export class Disk {
  readonly repo: Repo
  readonly mounts: readonly Mount[]

  /** A later mount lies over an earlier one. */
  constructor(repo: Repo, mounts: readonly Mount[] = [{ at: WORKSPACE, path: '' }]) {
    this.repo = repo
    this.mounts = mounts
  }

  /** The repo's path for an absolute one, whether or not it exists. */
  locate(absolute: string): string | undefined {
    let absent: string | undefined
    for (let index = this.mounts.length - 1; index >= 0; index--) {
      const { at, path, hides } = this.mounts[index]!
      if (at !== '/' && !isWithin(absolute, at)) continue
      if (path === undefined) return absent
      const inner = absolute.slice(at === '/' ? 1 : at.length + 1)
      const found = inner === '' ? path : childPath(path, inner)
      if (!this.repo.exists(found)) absent ??= found
      else if (!hides?.(found)) return found
    }
    return absent
  }

  /** The paths that a word can name from a folder. They may not exist, and may be partly unknown. */
  candidates(cwd: Value, word: Value): string[] {
    return absolutes(cwd, word).flatMap(absolute => this.locate(absolute) ?? [])
  }

  existing(cwd: Value, word: Value): string[] {
    return [...new Set(this.candidates(cwd, word))].filter(path => this.repo.exists(path))
  }

  /** Whether a path of the repo is on this disk at all. */
  holds(path: string): boolean {
    return this.mounts.some(mount => mount.path !== undefined && isWithin(path, mount.path) && !mount.hides?.(path))
  }

  /** The files under a folder, or the file itself, spelled from `written` as `find` would print them. */
  list(cwd: Value, written: string): string[] {
    const prefix = written.replace(/\/$/, '')
    return this.existing(cwd, { texts: [written || '.'], flow: undefined }).flatMap(path => {
      if (!this.repo.isFolder(path)) return [written]
      const start = path === '' ? 0 : path.length + 1
      return this.repo.under(path).map(file => (written === '' ? '' : `${prefix}/`) + file.slice(start))
    })
  }

  /** The files and folders that a shell glob matches. */
  glob(cwd: Value, pattern: string): string[] {
    const folder = fixedFolder(pattern)
    const matches = pathGlob(pattern.replace(/\/$/, ''))
    const paths = new Set(this.list(cwd, folder))
    for (const path of paths) if (folderOf(path).length > folder.length) paths.add(folderOf(path))
    return [...paths].filter(matches).sort()
  }
}

export function absolutes(cwd: Value, word: Value): string[] {
  const folders = cwd.texts.length * word.texts.length > MAX_PATHS ? [`${WORKSPACE}/${UNKNOWN}`] : cwd.texts
  const paths: string[] = []
  for (const folder of folders) for (const text of word.texts) if (text !== '') paths.push(resolved(folder, text))
  return paths
}

/** A key can hash thousands of files, and nearly all of their paths need no tidying. */
function resolved(folder: string, text: string): string {
  const joined = `${folder}/${text}`
  const isTidy = folder[0] === '/' && !/\/(?:\.{0,2}(?:\/|$)|~)/.test(joined)
  return isTidy ? joined : posix.resolve('/', folder, text.replace(/^~(?=\/|$)/, HOME))
}

/** The folder that a partly unknown path must lie in. */
export function knownFolder(path: string): string {
  return isKnown(path) ? path : folderOf(path.slice(0, path.indexOf(UNKNOWN)))
}
