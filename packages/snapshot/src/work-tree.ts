import { isUtf8 } from 'node:buffer'
import {
  closeSync,
  constants,
  createReadStream,
  lstatSync,
  openSync,
  readFileSync,
  readlinkSync,
  readSync,
  realpathSync,
  type Stats,
} from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { codeOf, folderOf, isSafePath, limits, MODE, TooLarge, Unreadable, UnreadableNow } from '@fleet-drift/core'
import type { Entry, Mode, Snapshot } from '@fleet-drift/core'
import { hashOf } from './cache.ts'
import { gitDirOf, tracksModes } from './git-dir.ts'
import { complaint, GitError, tryGit } from './git.ts'
import { layoutOf } from './layout.ts'
import { Store } from './store.ts'
import { toMode, tooManyFiles } from './tree.ts'

/** Files on disk, uncommitted edits included. */
export class WorkTree implements Snapshot {
  readonly entries = new Map<string, Entry>()
  readonly folder: string
  readonly #store: Store | undefined
  readonly #stats = new Map<string, Stats>()
  readonly #realFolders = new Map<string, boolean>()
  /** The names on disk of the paths that are not UTF-8. */
  readonly #rawPaths = new Map<string, Buffer>()
  readonly #listedAt = Date.now()
  /** False once a result could depend on more than `fingerprint` covers: a submodule's files, or an ignored one. */
  isSelfContained = true

  constructor(folder: string, store?: Store) {
    this.folder = realpathSync.native(folder)
    this.#store = store
  }

  /** Adds a path as the disk has it. `staged` is its entry in git's index, if it has one. */
  add(path: string, staged?: Entry, trustModes: boolean = true): void {
    if (this.entries.size >= limits.filesPerRepo) throw tooManyFiles()
    const stats = statOf(this.#onDisk(path))
    if (stats) this.#stats.set(path, stats)
    // A submodule's checkout often trails after a pull, so the index is believed.
    if (staged?.mode === MODE.gitlink) this.entries.set(path, staged)
    else if (stats?.isSymbolicLink()) this.entries.set(path, { mode: MODE.link })
    else if (stats?.isFile()) this.entries.set(path, { mode: (!trustModes && staged?.mode) || modeOf(stats) })
  }

  async read(path: string): Promise<Buffer> {
    const entry = this.entries.get(path)
    if (!entry || entry.mode === MODE.gitlink) throw new Unreadable('it is not a file')
    if (entry.id !== undefined) return this.#store!.blob(entry.id)
    const stats = this.#stats.get(path)!
    if (stats.size > limits.fileBytes) throw new TooLarge(stats.size)
    const file = this.#onDisk(path)
    try {
      if (!this.#isRealFolder(folderOf(path)))
        throw new UnreadableNow('a folder above it is a link', 0, 'Commit the link, or restore the folder.')
      if (stats.isSymbolicLink()) return readlinkSync(file, 'buffer')
      const descriptor = openSync(file, constants.O_RDONLY | constants.O_NOFOLLOW)
      try {
        return readAll(descriptor, stats.size)
      } finally {
        closeSync(descriptor)
      }
    } catch (error) {
      if (error instanceof Unreadable) throw error
      throw new UnreadableNow(
        `the system refused to open it (${codeOf(error)})`,
        0,
        'Check its permissions, and run again.',
      )
    }
  }

  async *stream(path: string): AsyncIterable<Buffer> {
    const { id } = this.entries.get(path)!
    if (id !== undefined) return yield* this.#store!.stream(id)
    if (!this.#isRealFolder(folderOf(path))) throw new UnreadableNow('a folder above it is a link')
    const fd = openSync(this.#onDisk(path), constants.O_RDONLY | constants.O_NOFOLLOW)
    yield* createReadStream('', { fd, highWaterMark: 2 ** 18 })
  }

  /** Remembers the bytes of each path in a listing of git's that is not UTF-8, and so has no exact name as text. */
  learnRawPaths(listing: Buffer): void {
    if (isUtf8(listing)) return
    for (const row of listing.toString('latin1').split('\0')) {
      for (let path = row.slice(row.indexOf('\t') + 1); /[\x80-\xff]/.test(path); path = folderOf(path)) {
        const bytes = Buffer.from(path, 'latin1')
        this.#rawPaths.set(bytes.toString(), Buffer.concat([Buffer.from(`${this.folder}/`), bytes]))
      }
    }
  }

  #onDisk(path: string): string | Buffer {
    return this.#rawPaths.get(path) ?? `${this.folder}/${path}`
  }

  async ignored(path: string): Promise<Buffer | 'folder' | undefined> {
    this.isSelfContained = false
    const alone = new WorkTree(this.folder)
    alone.add(path)
    if (alone.statsOf(path)?.isDirectory()) return 'folder'
    return alone.entries.has(path) ? alone.read(path) : undefined
  }

  async submodule(path: string): Promise<Snapshot | undefined> {
    const folder = join(this.folder, path)
    const gitDir = this.#stats.get(path)?.isDirectory() && this.#isRealFolder(path) && gitDirOf(folder)
    if (!gitDir) return undefined
    this.isSelfContained = false
    return listWorkTree(folder, folder, new Store(gitDir))
  }

  /**
   * Changes whenever a file does. The change time is part of it, because no program can set that back. Undefined if a
   * file is so new that another edit could get the same time.
   */
  fingerprint(): string | undefined {
    // Numbers are hashed as they are: printing thousands of times takes longer than all the rest.
    const numbers = new Float64Array(4 * this.#stats.size)
    let at = 0
    for (const stats of this.#stats.values()) {
      if (this.#isTooNew(stats)) return undefined
      const { ino, size, mtimeMs, ctimeMs } = stats
      numbers[at++] = ino
      numbers[at++] = size
      numbers[at++] = mtimeMs
      numbers[at++] = ctimeMs
    }
    let sparse = ''
    for (const { id = '' } of this.entries.values()) sparse += id
    return layoutOf(this) + hashOf(Buffer.from(numbers.buffer)) + hashOf(sparse)
  }

  stampOf(path: string): string | undefined {
    const stats = this.#stats.get(path)
    if (!stats || this.#isTooNew(stats)) return undefined
    // Small whole numbers are by far the quickest to print.
    const { ino, size, mtimeMs, ctimeMs } = stats
    return `${ino % 1e9} ${size} ${Math.floor(ctimeMs / 1e6)} ${Math.round((ctimeMs % 1e6) * 1000)} ${Math.round(ctimeMs - mtimeMs)}`
  }

  #isTooNew({ ctimeMs }: Stats): boolean {
    return this.#listedAt - ctimeMs < (ctimeMs % 1000 === 0 ? 2000 : 20)
  }

  statsOf(path: string): Stats | undefined {
    return this.#stats.get(path)
  }

  #isRealFolder(folder: string): boolean {
    if (folder === '') return true
    let real = this.#realFolders.get(folder)
    if (real === undefined) {
      real = this.#isRealFolder(folderOf(folder)) && statOf(this.#onDisk(folder))?.isDirectory() === true
      this.#realFolders.set(folder, real)
    }
    return real
  }
}

/**
 * Lists the tracked and unignored files under `folder`, in the work tree at `root`. Git is never asked what changed:
 * to answer, it would run the repo's filters.
 */
export async function listWorkTree(folder: string, root: string, store: Store): Promise<WorkTree> {
  const tree = new WorkTree(folder, store)
  const place = ['-C', folder, `--git-dir=${store.gitDir}`, `--work-tree=${root}`]
  const env = indexOfHook(store.gitDir)
  const list = async (...flags: string[]): Promise<string> => {
    const { code, stdout, stderr } = await tryGit([...place, 'ls-files', '-z', ...flags], { env })
    if (code !== 0) throw new GitError(complaint(stderr))
    tree.learnRawPaths(stdout)
    return stdout.toString()
  }
  // Git walks the folders for new files while the tracked ones are looked at here.
  const others = list('--others', '--exclude-standard')
  const trustModes = tracksModes(store.gitDir)
  const addTracked = (listing: string): void => {
    for (const row of listing.split('\0').slice(0, -1)) {
      const tab = row.indexOf('\t')
      const path = row.slice(tab + 1)
      if (/\.\.|\.git|^\//i.test(path) && !isSafePath(path)) continue
      const staged = { mode: toMode(row.slice(2, 8)), id: row.slice(9, tab - 2) }
      tree.add(path, staged, trustModes)
      // A sparse checkout leaves files off the disk that are still part of the repo.
      if (row[0] === 'S' && !tree.entries.has(path)) tree.entries.set(path, staged)
    }
  }
  const [untracked] = await Promise.all([others, list('-t', '--stage').then(addTracked)])
  // An untracked folder is listed only if it is another repo.
  for (const path of untracked.split('\0')) if (!/^$|\/$|(?:^|\/)node_modules\//.test(path)) tree.add(path)
  return tree
}

/** Under `git commit -a`, a hook is given an index of its own, which holds what is about to be committed. */
function indexOfHook(gitDir: string): Record<string, string> | undefined {
  const index = process.env.GIT_INDEX_FILE && resolve(process.env.GIT_INDEX_FILE)
  if (!index || !statOf(index)) return undefined
  const isThisRepos = realpathSync.native(dirname(index)) === realpathSync.native(gitDir)
  return isThisRepos ? { GIT_INDEX_FILE: index } : undefined
}

/** One call, if the file still has the size that it was listed with. */
function readAll(descriptor: number, size: number): Buffer {
  const bytes = Buffer.allocUnsafe(size + 1)
  return readSync(descriptor, bytes, 0, size + 1, 0) === size ? bytes.subarray(0, size) : readFileSync(descriptor)
}

function statOf(file: string | Buffer): Stats | undefined {
  try {
    return lstatSync(file, { throwIfNoEntry: false })
  } catch (error) {
    if (codeOf(error) === 'ENOTDIR' || codeOf(error) === 'ELOOP') return undefined
    throw error
  }
}

function modeOf(stats: Stats): Mode {
  return stats.mode & 0o100 ? MODE.executable : MODE.file
}
