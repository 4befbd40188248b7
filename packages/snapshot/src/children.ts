import type { ChildProcess } from 'node:child_process'
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const running = new Set<ChildProcess>()
const scratch = new Set<string>()
let watching = false

/** Makes sure that a child ends when this process does. A child that was spawned `detached` takes its group along. */
export function adopt<T extends ChildProcess>(child: T): T {
  watchExit()
  running.add(child)
  child.once('close', () => running.delete(child))
  return child
}

export function stop(child: ChildProcess): void {
  if (child.pid === undefined) return
  try {
    // SIGTERM lets git remove its lock files.
    process.kill(-child.pid, 'SIGTERM')
  } catch {
    child.kill('SIGTERM')
  }
}

/** A private folder that is removed when this process ends. */
export function scratchFolder(): string {
  watchExit()
  // On macOS it lies behind a link, and npm would write the way from one spelling to the other into a lockfile.
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'fleet-drift-')))
  scratch.add(folder)
  return folder
}

function watchExit(): void {
  if (watching) return
  watching = true
  process.once('exit', () => {
    for (const child of running) stop(child)
    for (const folder of scratch) rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  })
}
