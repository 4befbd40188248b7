import { childPath, limits, MODE, UserError, type Entry, type Mode } from '@fleet-drift/core'
import { GitError } from './git.ts'
import type { ObjectReader } from './object-reader.ts'

/** Gives each row of a tree object. A folder has no mode. */
type Visit = (name: string, id: string, mode: Mode | undefined) => void

interface Tree {
  bytes: Buffer
  rows: number
  subtrees: string[]
}

export function tooManyFiles(): UserError {
  return new UserError(
    `It holds more than ${limits.filesPerRepo} files, which is the limit. Leave it out of the fleet.`,
  )
}

/** Lists a commit's files through the process that will also read them. */
export async function listTree(objects: ObjectReader, commit: string): Promise<Map<string, Entry>> {
  const root = `${commit}^{tree}`
  const trees = await readTrees(objects, root, commit)
  const entries = new Map<string, Entry>()
  const list = (tree: string, folder: string): void =>
    eachRow(trees.get(tree)!.bytes, commit, (name, id, mode) => {
      // Git refuses to check such names out, but it will store them.
      if (/^(?:\.\.?|\.git)$|\//i.test(name)) return
      if (mode) entries.set(childPath(folder, name), { mode, id })
      else list(id, childPath(folder, name))
    })
  list(root, '')
  return entries
}

/**
 * Reads one level of folders at a time, and counts before anything is listed: a few trees that hold each other many
 * times over can stand for billions of files.
 */
async function readTrees(objects: ObjectReader, root: string, commit: string): Promise<Map<string, Tree>> {
  const trees = new Map<string, Tree>()
  const read = async (id: string): Promise<void> => {
    const object = await objects.read(id)
    if (object?.type !== 'tree') throw new GitError(`A folder of commit ${commit} is missing. Clone the repo again.`)
    const tree: Tree = { bytes: object.bytes!, rows: 0, subtrees: [] }
    tree.rows = countRows(tree.bytes, commit, tree.subtrees)
    trees.set(id, tree)
  }
  let total = 0
  let level = new Map([[root, 1]])
  for (let depth = 0; level.size > 0; depth++) {
    if (depth > limits.nesting)
      throw new UserError(`Its folders nest deeper than the limit of ${limits.nesting} levels.`)
    await Promise.all([...level.keys()].filter(id => !trees.has(id)).map(read))
    const next = new Map<string, number>()
    for (const [id, times] of level) {
      const { rows, subtrees } = trees.get(id)!
      if ((total += rows * times) > limits.filesPerRepo) throw tooManyFiles()
      for (const subtree of subtrees) next.set(subtree, (next.get(subtree) ?? 0) + times)
    }
    level = next
  }
  return trees
}

// A row is `<mode> <name>\0<id>`, with the id in binary. Only a folder's mode starts with 4, or with 04.

function countRows(bytes: Buffer, commit: string, subtrees: string[]): number {
  let rows = 0
  for (let at = 0; at < bytes.length; rows++) {
    const next = rowEnd(bytes, at, commit)
    if (isFolderRow(bytes, at)) subtrees.push(bytes.toString('hex', next - commit.length / 2, next))
    at = next
  }
  return rows
}

function eachRow(bytes: Buffer, commit: string, visit: Visit): void {
  for (let at = 0; at < bytes.length;) {
    const next = rowEnd(bytes, at, commit)
    const [space, idStart] = [bytes.indexOf(32, at), next - commit.length / 2]
    const mode = isFolderRow(bytes, at) ? undefined : toMode(bytes.toString('latin1', at, space))
    visit(bytes.toString('utf8', space + 1, idStart - 1), bytes.toString('hex', idStart, next), mode)
    at = next
  }
}

function rowEnd(bytes: Buffer, at: number, commit: string): number {
  const nameEnd = bytes.indexOf(0, at)
  if (nameEnd < 0) throw new GitError(`A folder of commit ${commit} is damaged. Clone the repo again.`)
  return nameEnd + 1 + commit.length / 2
}

function isFolderRow(bytes: Buffer, at: number): boolean {
  return bytes[at] === 0x34 || (bytes[at] === 0x30 && bytes[at + 1] === 0x34)
}

/** Old repos hold other modes, such as 100664, which git reads as a plain file. */
export function toMode(mode: string): Mode {
  return mode === MODE.executable || mode === MODE.link || mode === MODE.gitlink ? mode : MODE.file
}
