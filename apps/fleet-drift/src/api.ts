import type { FindingsReport } from '@fleet-drift/core/contract'

export type * from '@fleet-drift/core/contract'

export interface Options {
  /** Where relative paths start, and where the config is looked for. Default: the current folder. */
  cwd?: string
  /** As `--config`. */
  config?: string
  /** As `--only`: rules and groups. */
  only?: string[]
}

export interface AuditOptions extends Options {
  /** As `--subject`. */
  subjects?: string[]
}

export interface CheckOptions extends Options {
  /** As `--base`. */
  base?: string
  /** As `--new-only`. */
  newOnly?: boolean
  /** As `--targets`. */
  targets?: string
}

/**
 * What `fleet-drift audit --json` prints. A repo that cannot be read has the status `failed`; wrong options and a bad
 * config reject.
 * @param repos Repo specs. With none, the config's `fleet.repos`.
 */
export async function audit(repos: readonly string[] = [], options: AuditOptions = {}): Promise<FindingsReport> {
  return report('audit', repos, options)
}

/**
 * What `fleet-drift check --json` prints.
 * @param repo A repo spec. Default: the repo around `cwd`.
 */
export async function check(repo?: string, options: CheckOptions = {}): Promise<FindingsReport> {
  return report('check', repo === undefined ? [] : [repo], options)
}

async function report(
  command: 'audit' | 'check',
  repos: readonly string[],
  options: AuditOptions & CheckOptions,
): Promise<FindingsReport> {
  const [{ inspect }, { toReport }] = await Promise.all([import('./pipeline/index.ts'), import('@fleet-drift/report')])
  const { cwd = process.cwd(), config, only, subjects, base, newOnly, targets } = options
  const own = command === 'audit' ? { subjects } : { base, newOnly, targets }
  return toReport((await inspect({ command, repos, cwd, config, only, ...own })).outcome)
}
