import { UserError, type Outcome } from '@fleet-drift/core'
import { findConfig } from '../config/config.ts'
import { Hosting } from '../hosting.ts'
import { isSelected, selectedRules } from '../rules.ts'
import { conclude } from './conclude.ts'
import { readRepos } from './read-repos.ts'
import { askVisibility } from './roster.ts'
import { compare, musterFleet, type FleetRequest, type Survey } from './survey.ts'

export interface AuditRequest extends FleetRequest {
  /** Parts to merge, in place of reading repos. */
  inventories?: string[]
  /** The result will be published, so the targets must be exhaustive, and each repo's visibility known. */
  forTargets?: boolean
  forIssue?: boolean
}

export interface Audit {
  survey: Survey
  outcome: Outcome
}

const UNDECIDED = (): Survey['decision'] => ({ targets: [], conflicts: [], contents: new Map() })

export async function runAudit(request: AuditRequest): Promise<Audit> {
  const rules = selectedRules(request.only)
  const { muster, repos } = request.inventories ? await merged(request, request.inventories) : await read(request)
  if (request.forTargets || request.forIssue) await askVisibility(repos, muster.hosting)
  const compares = request.forTargets || rules.some(({ id }) => id.startsWith('fleet/'))
  const survey = compares
    ? await compare(muster, repos, request.subjects, request.forTargets)
    : { ...muster, repos, decision: UNDECIDED() }
  return { survey, outcome: conclude(survey, request.subjects) }
}

/** Reads one shard's repos. Its outcome holds the findings inside each repo; the comparison waits for the merge. */
export async function runShard(
  request: FleetRequest,
  shardText: string,
): Promise<{ outcome: Outcome; inventory: string }> {
  const { inventoryFile, isInShard, parseShard } = await import('../stored/inventory-file.ts')
  const shard = parseShard(shardText)
  selectedRules(request.only)
  const muster = await musterFleet(request)
  const repos = await readRepos(
    muster.roster.filter(repo => isInShard(repo, shard)),
    muster.brief,
    muster.hosting,
    request,
  )
  const inventory = await inventoryFile(muster, shard, repos)
  return { inventory, outcome: conclude({ ...muster, repos, decision: UNDECIDED() }, request.subjects, false) }
}

type Fleet = { muster: Omit<Survey, 'repos' | 'decision'>; repos: Survey['repos'] }

async function read(request: FleetRequest): Promise<Fleet> {
  const { roster, ...muster } = await musterFleet(request)
  return { muster, repos: await readRepos(roster, muster.brief, muster.hosting, request) }
}

/** The parts carry the config that they were made with, so the merge needs none. */
async function merged(request: FleetRequest, files: string[]): Promise<Fleet> {
  if (request.repos.length > 0)
    throw new UserError('--inventory merges parts, and reads no repos. Leave out the repos.')
  const { run, repos } = (await import('../stored/inventory-file.ts')).mergeInventories(files, request.cwd)
  const given = request.config === undefined ? undefined : (await findConfig(request.cwd, request.config)).config
  if (given && JSON.stringify(given.origin?.lines) !== JSON.stringify(run.config.origin?.lines)) {
    throw new UserError(
      `The parts were made with another config than ${request.config}. Leave out --config, or run the shards again.`,
    )
  }
  if (request.only && run.brief.only && request.only.join() !== run.brief.only.join()) {
    throw new UserError(
      `The parts were made with --only ${run.brief.only.join()}. Leave out --only, or run the shards again.`,
    )
  }
  for (const { inventory } of repos) {
    if (inventory)
      inventory.findings = inventory.findings.filter(
        ({ rule }) => rule.startsWith('input/') || isSelected(rule, request.only),
      )
  }
  const brief = { ...run.brief, only: request.only ?? run.brief.only }
  return { muster: { config: run.config, configName: run.configName, brief, hosting: new Hosting(request) }, repos }
}
