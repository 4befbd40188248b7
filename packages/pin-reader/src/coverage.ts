// What the ecosystems read of a repo, and which of its manifests and lockfiles they did not.
import { isOwn, isTest, nameOf, pathMatcher, type Repo, type UnreadFile } from '@fleet-drift/core'
import { ecosystems, whyNoReader } from '@fleet-drift/ecosystems'
import { filesOfFormat, isOthers } from './stated.ts'

/** Plain data. */
export interface Coverage {
  /** How many files were read, by the name of their ecosystem. */
  read: Record<string, number>
  unread: Omit<UnreadFile, 'repo'>[]
}

export async function coverageOf(repo: Repo): Promise<Coverage> {
  const coverage: Coverage = { read: {}, unread: [] }
  const results = ecosystems.map(async ({ name, readers, finder }) => {
    const [found, ...ofReaders] = await Promise.all([
      finder?.files(repo),
      ...Object.values(readers).map(reader => filesOfFormat(repo, reader)),
    ])
    return { name, read: new Set([...(found?.read ?? []), ...ofReaders.flat()]), unread: found?.unread ?? [] }
  })
  for (const { name, read, unread } of await Promise.all(results)) {
    const count = [...read].filter(file => !repo.faults.has(file)).length
    if (count > 0) coverage.read[name] = count
    coverage.unread.push(...unread)
  }
  for (const file of repo.files) {
    const why = whyNoReader(nameOf(file))
    if (why !== undefined) coverage.unread.push({ file, why })
  }
  const isConfigured = pathMatcher((repo.settings.pins ?? []).flatMap(({ files }) => files))
  const matters = (file: string): boolean => isOwn(file) && !isTest(file) && !isOthers(file) && !isConfigured(file)
  return { ...coverage, unread: coverage.unread.filter(({ file }) => matters(file)) }
}
