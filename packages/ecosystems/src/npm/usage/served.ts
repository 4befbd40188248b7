// What gets a package through one line of a manifest.
import { folderOf, isOwn, isWithin, memoize, type Repo } from '@fleet-drift/core'
import type { Node } from '@fleet-drift/parsers'
import type { Pin, RepoPins } from '@fleet-drift/pins'
import { membersByFile } from '@fleet-drift/workspace'
import { readUses } from '../uses.ts'

/** By subject, the folders of the manifests that ask for it. */
async function homes({ once }: RepoPins): Promise<(subject: string) => Set<string>> {
  const uses = await once(readUses)
  return memoize((subject: string) => new Set(uses.ofSubject(subject).map(({ asker }) => folderOf(asker.file))))
}

/** Matches the files that get a package from this manifest, and not from a member further in that has its own copy. */
export async function servedBy({ once }: RepoPins, asker: Pin): Promise<(file: string) => boolean> {
  const [home, others] = [folderOf(asker.file), (await once(homes))(asker.subject)]
  return file => {
    if (!isWithin(file, home) || !isOwn(file)) return false
    let folder = folderOf(file)
    while (folder !== home && !others.has(folder)) folder = folderOf(folder)
    return folder === home
  }
}

export async function manifestOf(repo: Repo, asker: Pin): Promise<Node | undefined> {
  return (await repo.once(membersByFile)).get(asker.file)?.manifest
}
