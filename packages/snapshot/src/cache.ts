import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, isAbsolute, join, resolve } from 'node:path'

/** Undefined for an account that has none, as in many a container. */
export function homeFolder(): string | undefined {
  try {
    const home = homedir()
    return isAbsolute(home) && existsSync(home) ? home : undefined
  } catch {
    return undefined
  }
}

/** Where the cache keeps one kind of thing. Undefined if there is no place for a cache. */
export function cacheFolder(kind: 'results' | 'clones' | '' = ''): string | undefined {
  const { FLEET_DRIFT_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env
  if (FLEET_DRIFT_CACHE) return resolve(FLEET_DRIFT_CACHE, kind)
  const home = homeFolder()
  const caches = XDG_CACHE_HOME || LOCALAPPDATA || (home && join(home, '.cache'))
  return caches ? resolve(caches, 'fleet-drift', kind) : undefined
}

export function hashOf(data: string | Buffer): string {
  return createHash('sha256').update(data).digest('hex')
}

const HASH_LENGTH = 64

/** Part of every cache key. The build puts a hash of its inputs here; code that is run from source reuses nothing. */
const BUILD: string = process.env.FLEET_DRIFT_BUILD ?? String(Math.random())

/**
 * One slot per `name`, so that a repo's new result replaces its old one. The value is given back only for the same
 * `key`, and only if it is whole. The cache never fails a run: a fault is a miss.
 */
export function readCache<T>(name: string, key: string): T | undefined {
  const slot = slotOf(name)
  if (slot === undefined) return undefined
  try {
    const bytes = readFileSync(slot)
    const body = bytes.subarray(2 * HASH_LENGTH)
    const stated = bytes.toString('latin1', 0, 2 * HASH_LENGTH)
    return stated.startsWith(hashOf(BUILD + key)) && stated.endsWith(hashOf(body))
      ? JSON.parse(body.toString())
      : undefined
  } catch {
    return undefined
  }
}

export function writeCache(name: string, key: string, value: unknown): void {
  const slot = slotOf(name)
  if (slot === undefined) return
  const draft = `${slot}.${process.pid}.${Math.random().toString(36).slice(2)}`
  try {
    const body = JSON.stringify(value)
    mkdirSync(dirname(slot), { recursive: true, mode: 0o700 })
    writeFileSync(draft, hashOf(BUILD + key) + hashOf(body) + body)
    renameSync(draft, slot)
  } catch {
    discard(draft)
  }
}

export function discard(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true })
  } catch {
    // What cannot be removed from a read-only cache does no harm there.
  }
}

function slotOf(name: string): string | undefined {
  const folder = cacheFolder('results')
  return folder && join(folder, hashOf(name))
}
