// Completes the commands in fix lines, so that they work when pasted. JSON keeps the bare commands: its findings must
// not depend on how the repos were named.
import { existsSync } from 'node:fs'
import { join, relative } from 'node:path'
import { folderOf, memoize, shellWord, withoutCredentials, type Finding, type Outcome } from '@fleet-drift/core'
import type { ListedRepo } from '@fleet-drift/inventory'
import type { JudgedRun } from '../pipeline/run.ts'

const SYNC = 'Run `fleet-drift sync '
const FIX = 'Run `fleet-drift check --fix` to '
const MAX_SHORT = 100

export interface Pasteable {
  outcome: Outcome
  /** The arguments that name the fleet, if they are too long to repeat in every fix. */
  longArguments?: string
}

export function pasteable(run: JudgedRun): Pasteable {
  const fleet = fleetArguments(run)
  const synced = memoize((fix: string) => (fleet === '' ? fix : `${SYNC}${fleet} ${fix.slice(SYNC.length)}`))
  const repos = new Map(run.repos.map(repo => [repo.spec.name, repo]))
  const complete = <T extends Finding>(finding: T): T => {
    if (finding.fix.startsWith(SYNC)) return { ...finding, fix: synced(finding.fix) }
    if (!finding.fix.startsWith(FIX)) return finding
    return {
      ...finding,
      fix: `${fixAction(run, repos.get(finding.repo)!, finding)} to ${finding.fix.slice(FIX.length)}`,
    }
  }
  const outcome = {
    ...run.outcome,
    findings: run.outcome.findings.map(complete),
    allowed: run.outcome.allowed.map(complete),
  }
  return { outcome, longArguments: fleet.length > MAX_SHORT ? fleet : undefined }
}

function fleetArguments({ request, repos, fleet }: JudgedRun): string {
  // A merge was given parts, and no repos.
  const isUnlisted = request.inventories !== undefined && !fleet?.config.fleet?.repos
  const specs = isUnlisted
    ? repos.map(({ spec }) => `${spec.named ? `${spec.name}=` : ''}${spec.source}${spec.ref ? `#${spec.ref}` : ''}`)
    : request.repos
  return words([...specs.map(withoutCredentials), ...option('--config', request.config)])
}

/** `--fix` edits files on disk, so it is offered only where they are. */
function fixAction({ request }: JudgedRun, { folder }: ListedRepo, { subject, edits = [] }: Finding): string {
  const isCheck = request.command === 'check'
  if (folder === undefined) return `Use \`--fix\` in a checkout${isCheck ? '' : ', or `sync --fixes`,'}`
  const path = relative(request.cwd, folder) || '.'
  const own = isCheck
    ? [
        ...request.repos,
        ...option('--config', request.config),
        ...option('--targets', request.targets && withoutCredentials(request.targets).replace(/^(http.*)\?.*/, '$1')),
        ...option('--only', request.only?.join()),
      ]
    : [path.replace(/^-/, './-')]
  // A list of subjects is split at commas.
  const command = `\`fleet-drift check ${words([...own, ...option('--subject', subject.includes(',') ? undefined : subject), '--fix'])}\``
  const absent = edits.filter(({ kind, file }) => kind === 'splice' && !existsSync(join(folder, file)))
  const folders = [...new Set(absent.map(({ file }) => folderOf(file)))]
  return folders.length > 0
    ? `Run \`git ${words(['-C', path, 'sparse-checkout', 'add', '--', ...folders])}\`, and then ${command}`
    : `Run ${command}`
}

function option(flag: string, value: string | undefined): string[] {
  return value === undefined ? [] : [flag, value]
}

function words(texts: readonly string[]): string {
  return texts.map(shellWord).join(' ')
}
