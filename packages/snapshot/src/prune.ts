import { lstatSync, readdirSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { cacheFolder, discard } from './cache.ts'

const DEFAULT_MIB = 4096
const HOUR = 3_600_000
/** Another run may be using anything newer than this. */
const IN_USE = 600_000

/** Keeps the cache under its bound, oldest first. Measuring it is slow, so that happens at most once an hour. */
export function pruneCache(now: number = Date.now()): void {
  const root = cacheFolder()
  if (root === undefined) return
  const stamp = join(root, 'pruned')
  try {
    if (now - (statSync(stamp, { throwIfNoEntry: false })?.mtimeMs ?? 0) < HOUR) return
    writeFileSync(stamp, '')
    // The cache may have been pointed at a folder that holds other things: only names made here are touched.
    const items = ['results', 'clones']
      .flatMap(kind =>
        namesIn(join(root, kind))
          .filter(name => /^[0-9a-f]{64}/.test(name))
          .map(name => join(root, kind, name)),
      )
      .map(path => ({ path, used: lstatSync(path).mtimeMs, size: sizeOf(path) }))
      .sort((a, b) => a.used - b.used)
    let excess =
      items.reduce((sum, { size }) => sum + size, 0) -
      (Number(process.env.FLEET_DRIFT_CACHE_MIB) || DEFAULT_MIB) * 2 ** 20
    for (const { path, used, size } of items) {
      if (excess <= 0 || now - used < IN_USE) break
      discard(path)
      excess -= size
    }
  } catch {
    // The cache is read-only or absent, or another run is pruning it.
  }
}

function namesIn(folder: string): string[] {
  return statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : []
}

function sizeOf(path: string): number {
  const stats = lstatSync(path)
  return stats.isDirectory() ? readdirSync(path).reduce((sum, name) => sum + sizeOf(join(path, name)), 0) : stats.size
}
