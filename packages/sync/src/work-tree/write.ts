import { lstatSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { codeOf, folderOf, isSafePath, MODE, shellWord, UserError, type EditedFile } from '@fleet-drift/core'
import { checkRoom, commitDrafts, prepareDraft, progressOnDisk, removeDrafts, type Progress } from './disk.ts'
import { progressInIndex, stageGitlinks } from './gitlinks.ts'
import { closeJournal, openJournal, readJournal } from './journal.ts'

/**
 * Makes all of the edits or none. Whatever can fail (a stale file, a full disk, a locked index) is tried before the
 * first file is replaced, and a journal lets the next run finish what a kill cut short.
 */
export async function writeWorkTree(folder: string, files: readonly EditedFile[]): Promise<void> {
  await finishInterruptedWrite(folder)
  const root = realpathSync.native(folder)
  const progress = await progressOf(root, files)
  const stale = files.find((_, index) => progress[index] === 'changed')
  if (stale?.before && !lstatSync(join(root, stale.file), { throwIfNoEntry: false })) {
    const add = ['git', '-C', folder, 'sparse-checkout', 'add', '--', folderOf(stale.file) || '.']
      .map(shellWord)
      .join(' ')
    throw new UserError(
      `${stale.file} is not checked out, so nothing was written. In a sparse checkout, run \`${add}\` first.`,
    )
  }
  if (stale) {
    throw new UserError(
      stale.before
        ? `${stale.file} changed since it was read, so nothing was written. Run the command again.`
        : `${stale.file} is in the way of a new file, and git may be ignoring it. Move it, and run the command again.`,
    )
  }
  const pending = files.filter((_, index) => progress[index] === 'pending')
  if (pending.length === 0) return
  await explained(root, async () => {
    openJournal(root, pending)
    await carryOut(root, pending, () => closeJournal(root))
  })
}

/**
 * Finishes a write that a kill cut short. Call it before reading a work tree in order to edit it: half of a change can
 * look like none, as when a gitlink has moved and its comment has not. Says whether there was such a write.
 */
export async function finishInterruptedWrite(folder: string): Promise<boolean> {
  const root = realpathSync.native(folder)
  const files = readJournal(root)
  if (!files) return false
  const progress = await progressOf(root, files)
  const having = (wanted: Progress): EditedFile[] => files.filter((_, index) => progress[index] === wanted)
  const [done, pending, changed] = [having('done'), having('pending'), having('changed')]
  await explained(root, async () => {
    removeDrafts(root, files)
    if (done.length > 0 && changed.length === 0) await carryOut(root, pending)
    else closeJournal(root)
  })
  if (done.length > 0 && changed.length > 0) {
    throw new UserError(
      `An earlier run was stopped after it wrote ${done[0]!.file}, and ${changed[0]!.file} has been edited since, so its change may be half made. Look at \`git diff HEAD\`, and run the command again.`,
    )
  }
  return true
}

async function carryOut(root: string, files: readonly EditedFile[], onNothingWritten?: () => void): Promise<void> {
  const onDisk = files.filter(file => !isGitlink(file))
  try {
    for (const file of onDisk) prepareDraft(root, file)
    await stageGitlinks(root, files.filter(isGitlink))
  } catch (error) {
    removeDrafts(root, onDisk)
    onNothingWritten?.()
    throw error
  }
  commitDrafts(root, onDisk)
  closeJournal(root)
}

async function progressOf(root: string, files: readonly EditedFile[]): Promise<Progress[]> {
  const deleted = new Set(files.filter(({ after }) => !after).map(({ file }) => file))
  for (const edited of files) {
    const { file, before, after } = edited
    if (!isSafePath(file)) {
      throw new UserError(`Refused to write "${file}": a path must stay inside the repo and out of .git.`)
    }
    if (before && after && before.mode !== after.mode && isGitlink(edited)) {
      throw new UserError(`${file} would turn into a submodule, or out of one. Make that change by hand.`)
    }
  }
  return explained(root, async () => {
    for (const { file, after } of files) if (after) checkRoom(root, file, deleted)
    const inIndex = await progressInIndex(root, files.filter(isGitlink))
    return files.map(edited => inIndex.get(edited.file) ?? progressOnDisk(root, edited, deleted))
  })
}

function isGitlink({ before, after }: EditedFile): boolean {
  return before?.mode === MODE.gitlink || after?.mode === MODE.gitlink
}

async function explained<T>(root: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work()
  } catch (error) {
    const code = codeOf(error)
    if (code === undefined) throw error
    const fix = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code) ? 'Free some disk space' : 'Check the permissions there'
    throw new UserError(`Writing in ${root} failed (${code}), and no file was damaged. ${fix}, and run again.`)
  }
}
