// Completes the commands in fix lines, so that they work when pasted. JSON keeps the bare commands: its findings must
// not depend on how the repos were named.
import { existsSync } from 'node:fs'
import { join, relative } from 'node:path'
import { folderOf, memoize, shellWord, withoutCredentials, type Finding, type Outcome } from '@fleet-drift/core'
import type { ListedRepo } from '@fleet-drift/inventory'
import { specText } from '@fleet-drift/snapshot'
import type { JudgedRun, Request } from '../pipeline/run.ts'

const SYNC = 'Run `fleet-drift sync '
const FIX = /^Run `fleet-drift check --fix(?: --subject \S+)?`(?= to )/
const MAX_SHORT = 100

export interface Pasteable {
  outcome: Outcome
  /** The arguments that name the fleet, if they are too long to repeat in every fix. */
  longArguments?: string
  /** For a check of a work tree: the command that makes every safe edit. */
  fixCommand?: string
}

export function pasteable(run: JudgedRun): Pasteable {
  const fleet = fleetArguments(run)
  const synced = memoize((fix: string) => (fleet === '' ? fix : `${SYNC}${fleet} ${fix.slice(SYNC.length)}`))
  const repos = new Map(run.repos.map(repo => [repo.spec.name, repo]))
  const complete = <T extends Finding>(finding: T): T => {
    const { fix, repo } = finding
    const own = fix.replace(FIX, () => fixAction(run, repos.get(repo)!, finding))
    return { ...finding, fix: own.startsWith(SYNC) ? synced(own) : own }
  }
  const { findings, allowed } = run.outcome
  const outcome = { ...run.outcome, findings: findings.map(complete), allowed: allowed.map(complete) }
  const isFixable = !run.fleet && run.repos[0]!.folder !== undefined
  return {
    outcome,
    longArguments: fleet.length > MAX_SHORT ? fleet : undefined,
    fixCommand: isFixable ? `fleet-drift check ${words([...checkArguments(run.request), '--fix'])}` : undefined,
  }
}

function fleetArguments({ request, repos, fleet }: JudgedRun): string {
  // A merge was given parts, and no repos.
  const isUnlisted = request.inventories !== undefined && !fleet?.config.fleet?.repos
  const specs = isUnlisted ? repos.map(({ spec }) => specText(spec)) : request.repos
  return words([...specs.map(withoutCredentials), ...option('--config', request.config)])
}

/** `--fix` is offered only where the files are on disk, and where it would judge them as this run did. */
function fixAction(
  { request, fleet }: JudgedRun,
  { folder }: ListedRepo,
  { rule, subject, edits = [] }: Finding,
): string {
  // A list of subjects is split at commas.
  const about = option('--subject', subject.includes(',') ? undefined : subject)
  const { allow = [], ignore, side, pins, major, fleet: shared } = fleet?.config ?? {}
  const hasSay = allow.length > 0 || ignore || side || pins || major !== undefined || shared?.files
  if (fleet && (folder === undefined || hasSay)) return `${SYNC}${words(['--fixes', '--only', rule, ...about])}\``
  if (folder === undefined) return 'Use `--fix` in a checkout'
  const path = relative(request.cwd, folder).replace(/^-|^$/, './$&')
  const command = `\`fleet-drift check ${words([...(fleet ? [path] : checkArguments(request)), ...about, '--fix'])}\``
  const absent = edits.filter(({ kind, file }) => kind === 'splice' && !existsSync(join(folder, file)))
  const add = ['-C', path, 'sparse-checkout', 'add', '--', ...new Set(absent.map(({ file }) => folderOf(file)))]
  return absent.length > 0 ? `Run \`git ${words(add)}\`, and then ${command}` : `Run ${command}`
}

function checkArguments({ repos, config, targets, only, base, newOnly, major }: Request): string[] {
  return [
    ...repos,
    ...option('--config', config),
    // A query may be a signature.
    ...option('--targets', targets && withoutCredentials(targets).replace(/^(http.*)\?.*/, '$1')),
    ...option('--only', only?.join()),
    ...option('--base', base),
    ...(newOnly ? ['--new-only'] : []),
    ...(major === false ? ['--no-major'] : []),
  ]
}

function option(flag: string, value: string | undefined): string[] {
  return value === undefined ? [] : [flag, value]
}

function words(texts: readonly string[]): string {
  return texts.map(shellWord).join(' ')
}
