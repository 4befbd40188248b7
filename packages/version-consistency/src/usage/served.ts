// What gets a package through one line of a manifest.
import { folderOf, groupBy, isOwn, isWithin, memoize, type Pin, type Repo } from '@fleet-drift/core'
import type { Node } from '@fleet-drift/parsers'
import { dependencyPins } from '@fleet-drift/pin-reader'
import { membersByFile } from '@fleet-drift/workspace'

/** By subject, the folders of the manifests that ask for it. */
async function homes(repo: Repo): Promise<(subject: string) => Set<string>> {
  const asked = (await repo.once(dependencyPins)).filter(({ origin }) => origin === 'dependency')
  const bySubject = groupBy(asked, ({ subject }) => subject)
  return memoize((subject: string) => new Set(bySubject.get(subject)?.map(({ file }) => folderOf(file))))
}

/** Tells the project's files below the manifest from those of a member further in, which has its own copy. */
export async function servedBy(repo: Repo, asker: Pin): Promise<(file: string) => boolean> {
  const [home, others] = [folderOf(asker.file), (await repo.once(homes))(asker.subject)]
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
