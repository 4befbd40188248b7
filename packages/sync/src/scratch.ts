import { rmSync } from 'node:fs'
import { scratchFolder } from '@fleet-drift/snapshot'

/** Lends a private folder, and removes it at once: a run on a large fleet would otherwise fill the disk. */
export async function withScratch<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = scratchFolder()
  try {
    return await use(folder)
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  }
}
