import type { ReportedChange } from '@fleet-drift/core'
import { asSeenBy, preview, write } from '@fleet-drift/sync'
import { reopen } from '../fleet/archive.ts'
import type { FleetRepo } from '../fleet/survey.ts'
import { destinationOf, plan, type Job } from './job.ts'

/** Plans for a repo as it was read, and with `--write` edits its work tree. */
export async function syncLocally(job: Job, repo: FleetRepo): Promise<ReportedChange[]> {
  if (!job.behind.has(repo.spec.name)) return []
  return reopen(repo, job.survey.hosting, async source => {
    const snapshot = await source.snapshot()
    const changes = (await plan(job, repo, snapshot)).changes.map(change => asSeenBy(destinationOf(repo), change))
    if (job.request.mode !== 'write') return changes.map(preview)
    if (source.workTree) return write(source.workTree.folder, snapshot, changes)
    const reason = `${repo.spec.source} has no work tree to edit. Give the folder of a checkout with no #ref, or use --push.`
    return changes.map(change => preview({ ...change, skipped: change.skipped ?? reason }))
  })
}
