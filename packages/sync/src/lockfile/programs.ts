// Finds a package manager on PATH.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { searchPath } from '@fleet-drift/snapshot'

/**
 * The command that starts a program. On Windows that has an ending from PATHEXT, and is mostly a `.cmd` file, which only
 * a shell can start. Node is then given the script that the file stands for.
 */
export function commandOnPath(name: string, platform: NodeJS.Platform = process.platform): string[] | undefined {
  const endings = platform === 'win32' ? (process.env.PATHEXT || '.EXE;.CMD').toLowerCase().split(';') : ['']
  for (const folder of searchPath()) {
    const ending = endings.find(one => existsSync(join(folder, name + one)))
    if (ending === undefined) continue
    if (/^(?:\.exe|\.com|)$/.test(ending)) return [join(folder, name + ending)]
    // A global install keeps its packages beside the file, and a local one above it.
    const script = scriptOf(join(folder, 'node_modules', name), name) ?? scriptOf(join(folder, '..', name), name)
    if (script !== undefined) return [process.execPath, script]
  }
  return undefined
}

/** The file that an installed package gives for a command. */
export function scriptOf(root: string, name: string): string | undefined {
  const manifest = join(root, 'package.json')
  const { bin } = existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')) : { bin: undefined }
  const file = typeof bin === 'string' ? bin : bin?.[name]
  return file && join(root, file)
}
