import { nearest, UserError } from '@fleet-drift/core'
import { qualifiedName, type RepoSpec } from '@fleet-drift/snapshot'
import type { Config, FleetConfig } from './config.ts'

/** Puts each repo's name in the run where the config says `from`, which may also be `owner/repo`. */
export function withSourcesNamed(
  { fleet, origin }: Config,
  repos: readonly { spec: RepoSpec; error?: string }[],
): FleetConfig | undefined {
  const named = <T extends { from?: string }>(key: string, entries: T[] | undefined): T[] | undefined =>
    entries?.map((entry, index) => {
      const from = entry.from?.toLowerCase()
      if (from === undefined) return entry
      const repo =
        repos.find(({ spec }) => spec.name.toLowerCase() === from) ??
        repos.find(({ spec }) => qualifiedName(spec).toLowerCase() === from)
      // A listing that failed may have held it. That failure is reported.
      if (repo || repos.some(({ error }) => error !== undefined))
        return { ...entry, from: repo?.spec.name ?? entry.from }
      const guess = nearest(
        from,
        repos.map(({ spec }) => spec.name),
      )
      const place = `${origin!.file}:${origin!.lines[`fleet.${key}.${index}.from`]}`
      throw new UserError(
        `${place}: "from" names "${entry.from}", which is not a repo of this run. ${guess ? `Write "${guess}".` : 'Add that repo.'}`,
      )
    })
  return (
    fleet && {
      ...fleet,
      policies: named('policies', fleet.policies),
      files: named('files', fleet.files),
      blocks: named('blocks', fleet.blocks),
      scripts: named('scripts', fleet.scripts),
      keys: named('keys', fleet.keys),
    }
  )
}
