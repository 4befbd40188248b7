import { createHash } from 'node:crypto'
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'

export function cacheFolder(): string {
  const { FLEET_DRIFT_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env
  return resolve(FLEET_DRIFT_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'fleet-drift'))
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
  try {
    const bytes = readFileSync(slotOf(name))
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

function slotOf(name: string): string {
  return join(cacheFolder(), 'results', hashOf(name))
}
