import { diffFiles, toReportedReasons, UserError, type Change, type ReportedChange } from '@fleet-drift/core'
import type { Result } from './run.ts'
import { titleOf } from './title.ts'

export function reportOf(
  change: Change,
  { status, reason, url, notes = [], files, draft, stale = [], reasons = [] }: Result,
): ReportedChange {
  const isCarried = !['skipped', 'failed', 'closed'].includes(status)
  const toReview = isCarried ? change.reasons.map(({ message }) => `It needs review, because ${message}.`) : []
  const remarks = [...toReview, ...(isCarried ? (change.notes ?? []) : []), ...notes]
  return {
    repo: change.repo,
    subjects: change.subjects,
    branch: change.branch,
    title: titleOf(change),
    files: files ?? change.files.map(({ file }) => file),
    status,
    ...(change.steps.some(({ major }) => major) && { major: true }),
    ...((draft || toReview.length > 0) && { draft: true }),
    ...(stale.length > 0 && { stale }),
    reasons: toReportedReasons([...change.reasons, ...reasons]),
    ...(reason !== undefined && { reason }),
    ...(status === 'planned' && { diff: diffFiles(change.files) }),
    ...(url !== undefined && { url }),
    ...(remarks.length > 0 && { notes: remarks }),
  }
}

/** One change's fault stops no other. A bug is not such a fault. */
export function failureOf(error: unknown): Pick<Result, 'status' | 'reason'> {
  const isSystemError = error instanceof Error && 'syscall' in error
  if (error instanceof UserError) return { status: 'failed', reason: error.message }
  if (isSystemError) return { status: 'failed', reason: `${error.message}. Check the disk, and run again.` }
  throw error
}
