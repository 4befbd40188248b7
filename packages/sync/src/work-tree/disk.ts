// Each file is first written in full as a draft near its place, and then renamed over it.
import fs, { type Stats } from 'node:fs'
import { join } from 'node:path'
import { folderOf, MODE, UserError, type EditedFile, type FileState } from '@fleet-drift/core'
import { hashOf } from '@fleet-drift/snapshot'
import { flushFolder, writeNewFile } from './durable.ts'

/** Whether a file is as it was read, as it should become, or neither. */
export type Progress = 'pending' | 'done' | 'changed'

/** Refuses a place that lies behind a link, under a file or in another repo. */
export function checkRoom(root: string, file: string, deleted: ReadonlySet<string>): void {
  for (const folder of foldersAbove(file)) {
    const stats = statOf(root, folder)
    if (!stats || deleted.has(folder)) return
    if (stats.isDirectory() && !statOf(root, `${folder}/.git`)) continue
    const kind = stats.isSymbolicLink() ? 'a link' : stats.isDirectory() ? 'another repo' : 'a file'
    throw new UserError(`Refused to write ${file}: ${folder} is ${kind}, not a folder of this repo. Edit it by hand.`)
  }
}

export function progressOnDisk(root: string, edited: EditedFile, deleted: ReadonlySet<string>): Progress {
  const { file, before, after } = edited
  const stats = statOf(root, file)
  const holds = (state: FileState | undefined): boolean => {
    if (!state) return !stats || (stats.isDirectory() && (!after || isEmptiedBy(root, file, deleted)))
    if (state.mode === MODE.link) {
      return stats?.isSymbolicLink() === true && fs.readlinkSync(join(root, file), 'buffer').equals(state.bytes)
    }
    return stats?.isFile() === true && fs.readFileSync(join(root, file)).equals(state.bytes)
  }
  // Some file systems keep no executable bit, so it counts only where it is what changes.
  const modeIsDone = (): boolean =>
    !before || !after || before.mode === after.mode || after.mode === MODE.link || hasModeOf(stats!, after)
  return holds(after) && modeIsDone() ? 'done' : holds(before) ? 'pending' : 'changed'
}

export function prepareDraft(root: string, { file, before, after }: EditedFile): void {
  const draft = draftOf(root, file)
  // A deletion needs no draft, but its folder must allow it.
  if (!after) return fs.accessSync(join(root, folderOf(file)), fs.constants.W_OK)
  fs.rmSync(draft, { force: true })
  if (after.mode === MODE.link) return fs.symlinkSync(after.bytes, draft)
  const old = statOf(root, file)
  if (!old?.isFile()) return writeNewFile(draft, after.bytes, after.mode === MODE.executable ? 0o777 : 0o666)
  let mode = old.mode & 0o777
  if (before?.mode !== after.mode) mode = after.mode === MODE.executable ? mode | ((mode & 0o444) >> 2) : mode & 0o666
  writeNewFile(draft, after.bytes, mode, old)
}

export function commitDrafts(root: string, files: readonly EditedFile[]): void {
  const moves = files.filter(({ after }) => after).map(({ file }) => ({ file, draft: draftOf(root, file) }))
  // Deletions go first, because a file may give way to a folder, or a folder to a file.
  for (const { file } of files.filter(({ after }) => !after)) {
    fs.rmSync(join(root, file), { force: true })
    removeEmptyFolders(root, file)
  }
  for (const { file, draft } of moves) {
    fs.mkdirSync(join(root, folderOf(file)), { recursive: true })
    if (statOf(root, file)?.isDirectory()) removeEmptyTree(join(root, file))
    fs.renameSync(draft, join(root, file))
  }
  for (const folder of new Set(['', ...files.flatMap(({ file }) => foldersAbove(file))]))
    flushFolder(join(root, folder))
}

export function removeDrafts(root: string, files: readonly EditedFile[]): void {
  for (const { file } of files) {
    for (const folder of realFoldersAbove(root, file)) fs.rmSync(join(root, folder, draftName(file)), { force: true })
  }
}

/** In the nearest folder that exists: that is on the same file system, and a refusal leaves no new folder behind. */
function draftOf(root: string, file: string): string {
  return join(root, realFoldersAbove(root, file).at(-1)!, draftName(file))
}

function draftName(file: string): string {
  return `.fleet-drift-${hashOf(file).slice(0, 16)}.tmp`
}

/** Outermost first, without the root. */
function foldersAbove(file: string): string[] {
  const folder = folderOf(file)
  return folder === '' ? [] : [...foldersAbove(folder), folder]
}

/** The root, and the folders on the way to a file up to the first that is absent or no real folder. */
function realFoldersAbove(root: string, file: string): string[] {
  const folders = foldersAbove(file)
  const end = folders.findIndex(folder => !fs.lstatSync(join(root, folder), { throwIfNoEntry: false })?.isDirectory())
  return ['', ...(end < 0 ? folders : folders.slice(0, end))]
}

/** What lies behind a link counts as absent. */
function statOf(root: string, path: string): Stats | undefined {
  if (realFoldersAbove(root, path).at(-1) !== folderOf(path)) return undefined
  return fs.lstatSync(join(root, path), { throwIfNoEntry: false })
}

function hasModeOf(stats: Stats, wanted: FileState): boolean {
  return ((stats.mode & 0o100) !== 0) === (wanted.mode === MODE.executable)
}

function isEmptiedBy(root: string, folder: string, deleted: ReadonlySet<string>): boolean {
  return fs.readdirSync(join(root, folder), { withFileTypes: true }).every(entry => {
    const path = `${folder}/${entry.name}`
    return entry.isDirectory() ? isEmptiedBy(root, path, deleted) : deleted.has(path)
  })
}

function removeEmptyTree(folder: string): void {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) removeEmptyTree(join(folder, entry.name))
  }
  fs.rmdirSync(folder)
}

function removeEmptyFolders(root: string, file: string): void {
  try {
    for (const folder of foldersAbove(file).reverse()) fs.rmdirSync(join(root, folder))
  } catch {
    // This folder holds something else, and so do all above it.
  }
}
