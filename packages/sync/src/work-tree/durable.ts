import fs, { type Stats } from 'node:fs'

/**
 * Writes a file that must not exist yet, and waits until the disk has it.
 * @param replaces The file whose owner it takes. The umask then does not narrow `mode`.
 */
export function writeNewFile(path: string, bytes: Buffer | string, mode: number, replaces?: Stats): void {
  const descriptor = fs.openSync(path, 'wx', mode)
  try {
    fs.writeFileSync(descriptor, bytes)
    if (replaces) {
      attempt(() => fs.fchownSync(descriptor, replaces.uid, replaces.gid))
      attempt(() => fs.fchmodSync(descriptor, mode))
    }
    fs.fsyncSync(descriptor)
  } catch (error) {
    fs.rmSync(path, { force: true })
    throw error
  } finally {
    fs.closeSync(descriptor)
  }
}

/** Makes the names in a folder outlast a power cut. */
export function flushFolder(folder: string): void {
  attempt(() => {
    const descriptor = fs.openSync(folder, 'r')
    try {
      fs.fsyncSync(descriptor)
    } finally {
      fs.closeSync(descriptor)
    }
  })
}

function attempt(call: () => void): void {
  try {
    call()
  } catch {
    // Only root may give a file away, and not every system keeps modes or can flush a folder.
  }
}
