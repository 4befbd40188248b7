import { childPath, decode, FileIndex, folderOf, gitIgnored, joinPath, memoize, type Repo } from '@fleet-drift/core'

const MAX_LINK_HOPS = 8

export interface FileTarget {
  kind: 'file'
  path: string
  inSubmodule: boolean
  text(): Promise<string | undefined>
}

/** Where a reference leads. */
export type Target =
  | FileTarget
  | { kind: 'folder'; path: string }
  /** `reason` follows the path. */
  | { kind: 'unseen'; path: string; reason: string; fix: string }
  | { kind: 'missing' }

/** Looks from the repo's root, then from each of the language's roots. */
export async function findTarget(repo: Repo, written: string, roots: readonly string[]): Promise<Target> {
  const paths = ['', ...roots].flatMap(root => joinPath(root, written.replaceAll('\\', '/').replace(/^\//, '')) ?? [])
  const targets = await Promise.all(paths.map(async path => lookUp(repo, await throughLinkedFolders(repo, path))))
  const seen = targets.find(({ kind }) => kind === 'file' || kind === 'folder')
  return seen ?? targets.find(({ kind }) => kind === 'unseen') ?? { kind: 'missing' }
}

async function lookUp(repo: Repo, path: string): Promise<Target> {
  if (repo.isFile(path)) {
    const real = (await repo.realPath(path)) ?? path
    return { kind: 'file', path: real, inSubmodule: false, text: () => repo.text(real) }
  }
  if (repo.exists(path)) return { kind: 'folder', path }
  const submodule = repo.submoduleOf(path)
  if (submodule !== undefined) return lookInSubmodule(repo, submodule, path)
  if (!(await repo.once(gitIgnored))(path)) return { kind: 'missing' }
  return { kind: 'unseen', path, reason: 'is ignored by git', fix: 'Name the source that the file is generated from.' }
}

async function lookInSubmodule(repo: Repo, submodule: string, path: string): Promise<Target> {
  const unseen = (folder: string): Target => ({
    kind: 'unseen',
    path,
    reason: `is in the submodule ${folder}, which is not checked out`,
    fix: `Run \`git submodule update --init ${submodule}\`, and check that work tree.`,
  })
  const opened = await repo.once(submoduleOpener)(submodule)
  if (!opened) return unseen(submodule)
  const inner = path.slice(submodule.length + 1)
  if (opened.index.isFile(inner)) {
    const text = (): Promise<string | undefined> =>
      opened.read(inner).then(
        bytes => decode(bytes).text,
        (error: unknown) => repo.refuse(path, error),
      )
    return { kind: 'file', path, inSubmodule: true, text }
  }
  if (opened.index.exists(inner)) return { kind: 'folder', path }
  const nested = opened.index.submoduleOf(inner)
  return nested === undefined ? { kind: 'missing' } : unseen(childPath(submodule, nested))
}

interface Submodule {
  index: FileIndex
  read(path: string): Promise<Buffer>
}

/** Lists each submodule once, however many references lead into it. */
function submoduleOpener(repo: Repo): (path: string) => Promise<Submodule | undefined> {
  const open = async (path: string): Promise<Submodule | undefined> => {
    const snapshot = await repo.snapshot.submodule?.(path)
    return snapshot && { index: new FileIndex(snapshot.entries), read: file => snapshot.read(file) }
  }
  return memoize(open)
}

async function throughLinkedFolders(repo: Repo, path: string, hops: number = 0): Promise<string> {
  let link = folderOf(path)
  while (link !== '' && !repo.isLink(link)) link = folderOf(link)
  if (link === '' || hops === MAX_LINK_HOPS) return path
  const target = await repo.snapshot.read(link).catch((error: unknown) => repo.refuse(link, error))
  const real = target && joinPath(folderOf(link), `${target.toString()}${path.slice(link.length)}`)
  return real === undefined ? path : throughLinkedFolders(repo, real, hops + 1)
}
