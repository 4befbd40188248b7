// The journal holds a whole write while it is under way. It is also the lock that keeps two writers apart.
import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { codeOf, UserError, type EditedFile, type FileState, type Mode } from '@fleet-drift/core'
import { gitDirOf } from '@fleet-drift/snapshot'
import { flushFolder, writeNewFile } from './durable.ts'

const VERSION = 1
/** No write takes this long, so the process id in an older journal has been given to another process. */
const LONGEST_WRITE = 60_000

interface StoredState {
  mode: Mode
  base64: string
}

interface Journal {
  version: number
  pid: number
  files: { file: string; before?: StoredState; after?: StoredState }[]
}

export function openJournal(root: string, files: readonly EditedFile[]): void {
  const store = (state?: FileState): StoredState | undefined =>
    state && { mode: state.mode, base64: state.bytes.toString('base64') }
  const journal: Journal = {
    version: VERSION,
    pid: process.pid,
    files: files.map(({ file, before, after }) => ({ file, before: store(before), after: store(after) })),
  }
  const path = journalOf(root)
  try {
    writeNewFile(path, JSON.stringify(journal), 0o600)
  } catch (error) {
    throw codeOf(error) === 'EEXIST' ? busy(root) : error
  }
  flushFolder(dirname(path))
}

export function closeJournal(root: string): void {
  fs.rmSync(journalOf(root), { force: true })
}

/** The write that a stopped run left behind, if there is one. */
export function readJournal(root: string): EditedFile[] | undefined {
  const path = journalOf(root)
  const stats = fs.lstatSync(path, { throwIfNoEntry: false })
  if (!stats?.isFile()) return undefined
  let journal: Journal
  try {
    journal = JSON.parse(fs.readFileSync(path, 'utf8'))
  } catch {
    // The run was stopped while it wrote the journal, and so before it touched a file.
    return []
  }
  if (journal?.version !== VERSION || !Array.isArray(journal.files)) {
    throw new UserError(`${path} is from another version of fleet-drift. Run that version again, or delete the file.`)
  }
  if (Date.now() - stats.mtimeMs < LONGEST_WRITE && isRunning(journal.pid)) throw busy(root)
  const load = (state?: StoredState): FileState | undefined =>
    state && { mode: state.mode, bytes: Buffer.from(state.base64, 'base64') }
  return journal.files.map(({ file, before, after }) => ({ file, before: load(before), after: load(after) }))
}

/** In the git folder where there is one: no commit can put a file there, and none picks it up. */
function journalOf(root: string): string {
  return join(gitDirOf(root) ?? root, '.fleet-drift-journal')
}

function isRunning(pid: number): boolean {
  // In a container, each run may get the same id.
  if (pid === process.pid) return false
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) === 'EPERM'
  }
}

function busy(root: string): UserError {
  return new UserError(`Another run is writing in ${root}. Wait for it to end, and run the command again.`)
}
