import type { FleetConfig } from '@fleet-drift/config'
import { compareText, groupBy, matchesName, uniqueBy, UserError } from '@fleet-drift/core'
import type { ListedRepo } from '@fleet-drift/inventory'
import { qualifiedName, type RepoSpec } from '@fleet-drift/snapshot'
import { isHosted } from './hosted-repos.ts'

/**
 * Expands `github:` specs, drops what the config excludes, and gives every repo a name of its own.
 * @param expand Answers for GitHub.
 */
export async function listRepoSpecs(
  specs: RepoSpec[],
  fleet: FleetConfig,
  expand: (hosted: RepoSpec[]) => ListedRepo[] | Promise<ListedRepo[]>,
): Promise<ListedRepo[]> {
  const listed: ListedRepo[] = [
    ...specs.filter(spec => !isHosted(spec)).map(spec => ({ spec, commit: null })),
    ...(await expand(specs.filter(isHosted))),
  ]
  const isIn = (patterns: string[] | undefined, { spec }: ListedRepo): boolean =>
    patterns?.some(pattern => matchesName(pattern, spec.name) || matchesName(pattern, qualifiedName(spec))) ?? false
  const kept = uniqueBy(listed, ({ spec }) => JSON.stringify([spec.location, spec.ref, spec.name]))
    .filter(repo => !isIn(fleet.exclude, repo))
    .map(repo => (isIn(fleet.private, repo) ? { ...repo, private: true } : repo))
  return distinctlyNamed(kept).sort((a, b) => compareText(a.spec.name, b.spec.name))
}

/** Two repos with one name are told apart by owner, and two refs of one repo by ref. */
function distinctlyNamed(repos: ListedRepo[]): ListedRepo[] {
  const clashes = (): ListedRepo[][] =>
    [...groupBy(repos, ({ spec }) => spec.name.toLowerCase()).values()].filter(group => group.length > 1)
  for (const group of clashes()) {
    const isOneRepo = group.every(({ spec }) => spec.location === group[0]!.spec.location)
    for (const repo of group.filter(({ spec }) => !spec.named)) {
      const { name, ref } = repo.spec
      repo.spec = {
        ...repo.spec,
        name: isOneRepo ? (ref === undefined ? name : `${name}#${ref}`) : qualifiedName(repo.spec),
      }
    }
  }
  const [first, second] = clashes()[0] ?? []
  if (first) {
    throw new UserError(
      `${first.spec.source} and ${second!.spec.source} are both named "${first.spec.name}". Name one yourself: other=${second!.spec.source}`,
    )
  }
  return repos
}
