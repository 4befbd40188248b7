// A gitlink exists only in git's index, so it is the one kind of edit that must be staged.
import { mkdirSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { childPath, MODE, UserError, type EditedFile, type FileState } from '@fleet-drift/core'
import { complaint, git, gitDirOf, tryGit, workTreeAround } from '@fleet-drift/snapshot'
import type { Progress } from './disk.ts'

export async function progressInIndex(root: string, files: readonly EditedFile[]): Promise<Map<string, Progress>> {
  if (files.length === 0) return new Map()
  const { place } = locate(root)
  const listing = await git([...place, 'ls-files', '-z', '--stage', '--', ...files.map(({ file }) => file)])
  const staged = new Map(
    listing.split('\0').map(row => [row.slice(row.indexOf('\t') + 1), row.slice(0, row.indexOf('\t'))]),
  )
  return new Map(
    files.map(({ file, before, after }) => {
      const holds = (state?: FileState): boolean =>
        staged.get(file) === (state && `${MODE.gitlink} ${state.bytes.toString()} 0`)
      return [file, holds(after) ? 'done' : holds(before) ? 'pending' : 'changed']
    }),
  )
}

export async function stageGitlinks(root: string, files: readonly EditedFile[]): Promise<void> {
  if (files.length === 0) return
  const { place, prefix } = locate(root)
  // Without its folder, git would show a new submodule as deleted.
  for (const { file, before } of files) if (!before) mkdirSync(join(root, file), { recursive: true })
  const rows = files.map(
    ({ file, before, after }) =>
      `${after ? MODE.gitlink : 0} ${(after ?? before)!.bytes.toString()}\t${childPath(prefix, file)}\0`,
  )
  const { code, stderr } = await tryGit([...place, 'update-index', '-z', '--index-info'], {
    input: rows.join(''),
    config: await withoutFilters(place),
  })
  if (code !== 0) {
    throw new UserError(
      `${files[0]!.file} could not be staged, so nothing was written: ${complaint(stderr)} Let other git commands end, and run again.`,
    )
  }
}

/** When it writes the index, git reads files that are as new as the index again, through the repo's filters. */
async function withoutFilters(place: string[]): Promise<[string, string][]> {
  const { stdout } = await tryGit([...place, 'config', '-z', '--name-only', '--get-regexp', '^filter\\.'])
  return stdout
    .toString()
    .split('\0')
    .filter(key => key !== '')
    .map(key => [key, ''])
}

function locate(root: string): { place: string[]; prefix: string } {
  const top = workTreeAround(root)
  if (top === undefined) throw new UserError(`${root} is not in a git repo, so it has no submodules. Run \`git init\`.`)
  return {
    place: ['-C', root, `--git-dir=${gitDirOf(top)}`, `--work-tree=${top}`],
    prefix: relative(top, root).replaceAll(sep, '/'),
  }
}
