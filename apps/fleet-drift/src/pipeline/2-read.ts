// Stage 2: each repo's inventory.
import { mapBounded } from '@fleet-drift/core'
import { readRepos } from '@fleet-drift/inventory'
import { askVisibility } from './hosted-repos.ts'
import { isPartial, readingOf, type Run } from './run.ts'

const HISTORIES_AT_ONCE = 8

export async function read(run: Run): Promise<Run> {
  const { request, hosting, options } = run
  const reading = { ...readingOf(run), base: request.base, newOnly: request.newOnly }
  let repos = request.inventories ? run.repos : await readRepos(run.repos, reading, request.progress)
  if (isPartial(request)) {
    const { withFullHistory } = await import('@fleet-drift/inventory/histories')
    repos = await mapBounded(repos, HISTORIES_AT_ONCE, repo =>
      withFullHistory(repo, options.canonical!, hosting.credential),
    )
  }
  // What others will see must name no private repo.
  const isPublished = request.command === 'sync' || request.targetsOut !== undefined || request.issue !== undefined
  if (isPublished) await askVisibility(repos, hosting)
  return { ...run, repos }
}
