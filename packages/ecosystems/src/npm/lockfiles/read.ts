// What a lockfile gives a member's dependency. Only that part of each is parsed, and only when a rule asks.
import { childPath, folderOf, memoize, nameOf, textInChunks, Unreadable, type Repo } from '@fleet-drift/core'
import { entriesAt, parseYaml } from '@fleet-drift/parsers'
import { allMembers, LOCKFILES, readPackages } from '@fleet-drift/workspace'
import { WRITE_AGAIN } from './blocks.ts'
import { readBun } from './bun.ts'
import type { Locked, LockfileText, Lookup } from './lookup.ts'
import { readNpm } from './npm.ts'
import { readPnpm } from './pnpm.ts'
import { readYarn } from './yarn.ts'

const READERS = { pnpm: readPnpm, npm: readNpm, yarn: readYarn, bun: readBun }
const FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies']

/** By the nearest lockfile at or above the manifest. */
export async function lockedPackage(
  repo: Repo,
  manifest: string,
  name: string,
  range: string,
): Promise<Locked | undefined> {
  return (await repo.once(manifestLookups)(manifest))?.(name, range)
}

function manifestLookups(
  repo: Repo,
): (manifest: string) => Promise<((name: string, range: string) => Locked | undefined) | undefined> {
  return memoize(async (manifest: string) => {
    const member = (await repo.once(readPackages)).owning(manifest)?.name
    const file = lockfileOf(repo, manifest)
    if (file === undefined) return undefined
    const folder = folderOf(manifest).slice(folderOf(file).length).replace(/^\//, '')
    const lookup = await repo.once(lookups)(file)
    return (name: string, range: string) => lookup?.({ folder, member, name, range })
  })
}

export function lockfileOf(repo: Repo, manifest: string): string | undefined {
  return repo.once(nearestLockfiles)(folderOf(manifest))
}

/** Whether all that was asked of a lockfile so far could be read. */
export async function isReadable(repo: Repo, file: string): Promise<boolean> {
  return (await repo.once(lookups)(file)) !== undefined && !repo.faults.has(file)
}

function nearestLockfiles(repo: Repo): (folder: string) => string | undefined {
  const nearest = memoize((folder: string): string | undefined => {
    const paths = [...LOCKFILES.keys()].map(lockfile => childPath(folder, lockfile))
    return (
      paths.find(path => repo.isFile(path) && !repo.ignores(path)) ??
      (folder === '' ? undefined : nearest(folderOf(folder)))
    )
  })
  return nearest
}

function lookups(repo: Repo): (file: string) => Promise<Lookup | undefined> {
  return memoize(async (file: string) => {
    // Bun's binary lockfile is not broken. Reports name it as unread.
    const real = file.endsWith('.lockb') ? undefined : await repo.realPath(file)
    if (real === undefined) return undefined
    try {
      const { chunks, isLarge } = await textInChunks(repo.snapshot, real)
      const keeps = isLarge ? await repo.once(namesInManifests) : undefined
      return await READERS[LOCKFILES.get(nameOf(file))!]({ chunks, keeps, parse: partParser(repo, file) })
    } catch (error) {
      return repo.refuse(file, error)
    }
  })
}

function partParser(repo: Repo, file: string): LockfileText['parse'] {
  return (part, line) => {
    try {
      return parseYaml(part)
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
      repo.addFault({ file, line: line(), problem: error.message, fix: WRITE_AGAIN })
      return undefined
    }
  }
}

async function namesInManifests(repo: Repo): Promise<(name: string) => boolean> {
  const names = new Set<string>()
  for (const { manifest } of await repo.once(allMembers))
    for (const field of FIELDS) for (const [name] of entriesAt(manifest, field)) names.add(name)
  return name => names.has(name)
}
