import { folderOf, gitIgnored, Repo, UserError } from '@fleet-drift/core'
import fastGlob from 'fast-glob'
import { WorkTree } from './work-tree.ts'

/** Lists a folder that is not in git, as git would: its `.gitignore` files count. */
export async function listPlainFolder(folder: string): Promise<WorkTree> {
  const tree = new WorkTree(folder)
  const paths = fastGlob.sync('**', {
    cwd: tree.folder,
    dot: true,
    onlyFiles: false,
    followSymbolicLinks: false,
    ignore: ['**/node_modules/**', '**/.git/*/**'],
  })
  const inner = paths.filter(path => /^[^/]+\/\.git$/.test(path)).map(folderOf)
  if (inner.length > 0 && !paths.includes('package.json')) {
    throw new UserError(
      `It is not a repo, but it holds some, such as ${inner[0]}. Name one of them, or audit all: fleet-drift audit ${folder}/*`,
    )
  }
  for (const path of paths) if (!/(?:^|\/)\.git(?:\/|$)/.test(path)) tree.add(path)
  const isIgnored = await gitIgnored(new Repo(tree))
  for (const path of tree.entries.keys()) if (isIgnored(path)) tree.entries.delete(path)
  return tree
}
