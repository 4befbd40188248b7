import { plural, type Outcome, type RepoOutcome } from '@fleet-drift/core'
import { countRepos } from './groups.ts'

export function failedRepos(outcome: Outcome): RepoOutcome[] {
  return outcome.repos.filter(repo => repo.status === 'failed')
}

/** The whole run in one line. It never reads as clean while a repo or a manifest is unread. */
export function summaryOf(outcome: Outcome): string {
  const { findings, allowed, repos, command, unread } = outcome
  const failed = failedRepos(outcome).length
  const read = repos.length - failed
  const errors = findings.filter(finding => finding.severity === 'error').length
  const breaking = findings.filter(finding => finding.breaks !== undefined).length
  const fixable = findings.filter(finding => finding.fixable).length
  const counts = [counted(errors, 'error'), counted(findings.length - errors, 'warning')].flat().join(' and ')
  const drifted = countRepos(findings)
  const scope =
    command === 'check' && repos.length === 1
      ? repos[0]!.name
      : `${drifted > 0 && drifted < read ? `${drifted} of ` : ''}${plural(read, 'repo')}`
  const parts = [
    failed > 0 && `Incomplete: ${plural(failed, 'repo')} could not be read`,
    (read > 0 || failed === 0) && `${counts || (failed > 0 ? 'no findings' : 'No findings')} in ${scope}`,
    breaking > 0 && `${breaking} breaking`,
    fixable > 0 && `${fixable} fixable`,
    allowed.length > 0 && `${allowed.length} allowed`,
    unread.length > 0 && `${plural(unread.length, 'file')} not read`,
  ]
  return `${parts.filter(Boolean).join('; ')}.`
}

function counted(count: number, noun: string): string[] {
  return count > 0 ? [plural(count, noun)] : []
}
