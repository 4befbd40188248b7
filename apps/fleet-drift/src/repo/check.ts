import { addedFindings, UserError, type Finding, type Outcome, type Rule } from '@fleet-drift/core'
import { findBase, parseSpec, withSource, workTreeAround, type RepoSpec, type Source } from '@fleet-drift/snapshot'
import { configIn, findConfig } from '../config/config.ts'
import { Hosting, webUrlOf } from '../hosting.ts'
import { repoRules, selectedRules } from '../rules.ts'
import { examine, type Brief, type Inventory } from './examine.ts'
import type { Gate } from './gate.ts'
import { failureOf, inventoryOf, snapshotOf } from './inventory.ts'
import { settle, type Settlement } from './settle.ts'

export interface CheckRequest {
  /** A repo spec. With none, the repo around `cwd`. */
  repo?: string
  cwd: string
  config?: string
  only?: string[]
  base?: string
  newOnly?: boolean
  targets?: string
}

/** A check that is ready to run, as often as a fix needs. */
export interface Check {
  request: CheckRequest
  spec: RepoSpec
  brief: Brief
  rules: Rule[]
  gate?: Gate
  hosting: Hosting
}

export async function prepareCheck(request: CheckRequest): Promise<Check> {
  const { cwd, only, base } = request
  if (request.newOnly && base === undefined)
    throw new UserError('--new-only has nothing to compare with. Add --base, as in `--base origin/main`.')
  const hosting = new Hosting()
  const gate =
    request.targets === undefined ? undefined : await (await import('./gate.ts')).openGate(request.targets, cwd)
  const rules = selectedRules(only).filter(
    ({ id }) => (gate || !id.startsWith('fleet/')) && (base !== undefined || id !== 'cascade/version-bump'),
  )
  if (only?.every(selector => selector.startsWith('fleet')) && !gate) {
    throw new UserError('The fleet rules need a fleet to compare with. Add --targets FILE, or run `fleet-drift audit`.')
  }
  const config = request.config === undefined ? undefined : (await findConfig(cwd, request.config)).config
  return {
    request,
    spec: await specOf(request.repo, cwd, hosting),
    brief: { only, config, canon: gate?.canon },
    rules,
    gate,
    hosting,
  }
}

export async function runCheck(check: Check): Promise<Outcome> {
  const { spec, rules, hosting } = check
  const shared = { command: 'check', rules, holdings: () => [] } satisfies Partial<Outcome>
  const repo = { name: spec.name, source: spec.source }
  // A few rules are cheap to load while git lists the files. All of them are not, if the cache then has the answer.
  if (check.request.only) void repoRules(check.request.only)
  try {
    return await withSource(spec, hosting.credential, async source => ({
      ...shared,
      ...(await findingsOf(check, source)),
      repos: [{ ...repo, commit: source.commit, status: 'ok', webUrl: webUrlOf(source.url) }],
    }))
  } catch (error) {
    return {
      ...shared,
      findings: [],
      allowed: [],
      repos: [{ ...repo, commit: null, status: 'failed', error: failureOf(spec, error) }],
    }
  }
}

export async function specOf(text: string | undefined, cwd: string, hosting: Hosting): Promise<RepoSpec> {
  if (text === undefined) return { ...parseSpec(workTreeAround(cwd) ?? cwd, cwd), source: '.' }
  const spec = parseSpec(text, cwd)
  if (!spec.location.startsWith('github:')) return spec
  if (spec.location.includes('*'))
    throw new UserError(`"${spec.source}" names many repos, where one is wanted. Run \`fleet-drift audit\`.`)
  const [listed] = await (await import('../fleet/roster.ts')).rosterOf([text], cwd, {}, hosting)
  if (listed!.error !== undefined) throw new UserError(listed!.error)
  return listed!.spec
}

async function findingsOf({ request, spec, brief, rules, gate }: Check, source: Source): Promise<Settlement> {
  const settled = (inventory: Inventory): Settlement => {
    const compared: Finding[] = gate?.findingsOf({ ...inventory, url: source.url }) ?? []
    return settle([inventory], new Map([[spec.name, compared]]), { rules })
  }
  if (request.base === undefined) return settled(await inventoryOf(spec, source, brief))

  const [snapshot, base] = [await snapshotOf(source), await findBase(source, request.base)]
  // Today's config judges the base too, or a rule that this branch turns on would make old findings new.
  const withConfig = { ...brief, config: brief.config ?? (await configIn(snapshot)) }
  const now = settled(await examine(spec.name, snapshot, withConfig, base))
  if (!request.newOnly) return now
  const before = settled(await examine(spec.name, base.snapshot, withConfig))
  return { ...now, findings: addedFindings(before.findings, now.findings) }
}
