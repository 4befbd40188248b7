// Finds programs on PATH. Each is started by its absolute path, since Windows looks a bare name up in the current folder
// first, and that may be an audited repo.
import { accessSync, constants, statSync } from 'node:fs'
import { delimiter, isAbsolute, join } from 'node:path'

/** A relative entry would be looked up in the repo's files. */
export function searchPath(): string[] {
  return (process.env.PATH ?? '').split(delimiter).filter(folder => isAbsolute(folder))
}

/** A program that can be started without a shell. */
export function programOnPath(name: string, platform: NodeJS.Platform = process.platform): string | undefined {
  const file = platform === 'win32' ? `${name}.exe` : name
  return searchPath()
    .map(folder => join(folder, file))
    .find(isProgram)
}

function isProgram(file: string): boolean {
  try {
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return false
    accessSync(file, constants.X_OK)
    return true
  } catch {
    return false
  }
}
