import { childPath, limits, MODE, UserError, type Entry, type Mode } from '@fleet-drift/core'
import { GitError } from './git.ts'
import type { ObjectReader } from './object-reader.ts'

const TREE = '40000'

export function tooManyFiles(): UserError {
  return new UserError(
    `It holds more than ${limits.filesPerRepo} files, which is the limit. Leave it out of the fleet.`,
  )
}

/** Lists a commit's files one level of folders at a time, through the process that will also read them. */
export async function listTree(objects: ObjectReader, commit: string): Promise<Map<string, Entry>> {
  const idBytes = commit.length / 2
  const entries = new Map<string, Entry>()
  let count = 0
  let level = [{ folder: '', name: `${commit}^{tree}` }]
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > limits.nesting)
      throw new UserError(`Its folders nest deeper than the limit of ${limits.nesting} levels.`)
    const trees = await Promise.all(level.map(({ name }) => objects.read(name)))
    const next: typeof level = []
    level.forEach(({ folder }, index) => {
      const bytes = trees[index]?.bytes
      if (!bytes) throw new GitError(`The folder "${folder}" of commit ${commit} is missing. Clone the repo again.`)
      for (let at = 0; at < bytes.length;) {
        const space = bytes.indexOf(32, at)
        const end = bytes.indexOf(0, space)
        if (space < 0 || end < 0) throw new GitError(`The folder "${folder}" of commit ${commit} is damaged.`)
        if (++count > limits.filesPerRepo) throw tooManyFiles()
        const mode = bytes.toString('latin1', at, space)
        const name = bytes.toString('utf8', space + 1, end)
        at = end + 1 + idBytes
        // Git refuses to check such names out, but it will store them.
        if (/^(?:\.\.?|\.git)$|\//i.test(name)) continue
        const id = bytes.toString('hex', end + 1, at)
        if (mode === TREE || mode === `0${TREE}`) next.push({ folder: childPath(folder, name), name: id })
        else entries.set(childPath(folder, name), { mode: toMode(mode), id })
      }
    })
    level = next
  }
  return entries
}

/** Old repos hold other modes, such as 100664, which git reads as a plain file. */
export function toMode(mode: string): Mode {
  return mode === MODE.executable || mode === MODE.link || mode === MODE.gitlink ? mode : MODE.file
}
