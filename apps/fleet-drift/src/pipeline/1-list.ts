// Stage 1: which repos, under which config and rules.
import { basename } from 'node:path'
import { findConfig, isSameConfig, withSourcesNamed, type Config } from '@fleet-drift/config'
import { isSelected, UserError } from '@fleet-drift/core'
import { fetchByProxy } from '@fleet-drift/github/fetch'
import type { ListedRepo } from '@fleet-drift/inventory'
import { parseSpec, workTreeAround, type RepoSpec } from '@fleet-drift/snapshot'
import { ruleSet, selectedRules } from '../rules.ts'
import { isHosted, listHosted } from './hosted-repos.ts'
import { Hosting } from './hosting.ts'
import { listRepoSpecs } from './repo-specs.ts'
import { isPartial, type Request, type Run } from './run.ts'
import { workspaceAround } from './workspace-around.ts'

type Listing = Omit<Run, 'request' | 'hosting' | 'rules'>

export async function list(request: Request): Promise<Run> {
  const { command, base, newOnly, targets, inventories } = request
  if (newOnly && base === undefined)
    throw new UserError('--new-only has nothing to compare with. Add --base, as in `--base origin/main`.')
  // A slip in --only is refused before any repo is listed.
  selectedRules(request.only)
  const hosting = new Hosting(request)
  const listing = await (command === 'check' ? oneRepo : inventories ? fleetOfParts : wholeFleet)(request, hosting)
  const compares = command === 'check' ? targets !== undefined : !isPartial(request)
  const rules = selectedRules(listing.options.only).filter(
    ({ id }) => (compares || !id.startsWith('fleet/')) && (base !== undefined || id !== 'cascade/version-bump'),
  )
  // Parts that were made with --only say nothing of the other rules.
  return { ...listing, request: inventories ? { ...request, only: listing.options.only } : request, hosting, rules }
}

async function oneRepo(
  { repos: [text], cwd, config, only, targets, subjects }: Request,
  hosting: Hosting,
): Promise<Listing> {
  const stored =
    targets === undefined
      ? undefined
      : await (await import('@fleet-drift/stored/targets')).readTargets(targets, cwd, fetchByProxy)
  if (only?.every(selector => selector.startsWith('fleet')) && !stored) {
    throw new UserError('The fleet rules need a fleet to compare with. Add --targets FILE, or run `fleet-drift audit`.')
  }
  const given = config === undefined ? undefined : (await findConfig(cwd, config, ruleSet.all)).config
  const spec = await oneSpec(text, cwd, hosting)
  const around = text === undefined ? undefined : await workspaceAround(spec)
  return {
    repos: [{ spec: around?.spec ?? spec, commit: null }],
    member: around?.member,
    // Its pins tell a subject that is in step from a slip in --subject.
    options: { only, config: given, canonical: stored?.canonical ?? (subjects && {}) },
    targets: stored?.targets,
  }
}

async function oneSpec(text: string | undefined, cwd: string, hosting: Hosting): Promise<RepoSpec> {
  if (text === undefined) return { ...parseSpec(workTreeAround(cwd) ?? cwd, cwd), source: '.' }
  const spec = parseSpec(text, cwd)
  if (!isHosted(spec)) return spec
  if (spec.location.includes('*'))
    throw new UserError(`"${spec.source}" names many repos, where one is wanted. Run \`fleet-drift audit\`.`)
  const [listed] = await listHosted([spec], {}, hosting)
  if (listed!.error !== undefined) throw new UserError(listed!.error)
  return listed!.spec
}

/** What GitHub says of the fleet's repos, as a file for `--list`. */
export async function listOnce(request: Request): Promise<{ text: string; repos: ListedRepo[] }> {
  const { found, specs } = await fleetAskedFor(request)
  const [hosted, fleet] = [specs.filter(isHosted), found.fleet ?? {}]
  const repos = await listHosted(hosted, fleet, new Hosting(request))
  return { text: (await import('@fleet-drift/stored/list')).listFile(repos, hosted, fleet), repos }
}

async function fleetAskedFor({
  repos,
  cwd,
  config,
}: Request): Promise<{ found: Config; folder: string; specs: RepoSpec[] }> {
  const { config: found, folder } = await findConfig(cwd, config, ruleSet.all)
  const [texts, from] = repos.length > 0 ? [repos, cwd] : [found.fleet?.repos ?? [], folder]
  if (texts.length > 0) return { found, folder, specs: texts.map(text => parseSpec(text, from)) }
  throw new UserError(
    'No repos were given. Name them after the command, as in `../api ../web`, or list them under fleet.repos in the config.',
  )
}

async function wholeFleet(request: Request, hosting: Hosting): Promise<Listing> {
  const { found, folder, specs } = await fleetAskedFor(request)
  const fleet = found.fleet ?? {}
  const repos = await listRepoSpecs(specs, fleet, async hosted =>
    request.list === undefined
      ? listHosted(hosted, fleet, hosting)
      : (await import('@fleet-drift/stored/list')).readList(request.list, request.cwd, hosted, fleet),
  )
  if (repos.length === 0) {
    throw new UserError(
      `No repo is left of ${specs.map(({ source }) => source).join(', ')}. Check the names, and fleet.exclude and fleet.topics in the config.`,
    )
  }
  const home = repos.find(({ spec }) => spec.location === folder)
  // Run from inside one of the repos, a config that says nothing of a fleet is that repo's alone.
  const config: Config =
    home && !found.fleet && request.config === undefined ? {} : { ...found, fleet: withSourcesNamed(found, repos) }
  const { files, blocks, scripts, keys } = config.fleet ?? {}
  const options = {
    // A plain sync checks only the repos that it changes, and does so while it plans.
    only: request.command === 'sync' && !request.fixes ? ['fleet'] : request.only,
    shared: { rules: config.rules, ignore: config.ignore, side: config.side, pins: config.pins, major: config.major },
    canonical: { files, blocks, scripts, keys },
  }
  const isFleet = request.repos.length === 0 || request.repos.some(text => /^github:[^/]+\/\*$/.test(text))
  const listing = { repos, options, isFleet, fleet: { config, name: home?.spec.name ?? basename(folder) } }
  const { shard } = request
  if (!shard) return listing
  const { fleetHashOf, isInShard } = await import('@fleet-drift/stored/inventory')
  return { ...listing, repos: repos.filter(repo => isInShard(repo, shard)), fleetHash: fleetHashOf(repos) }
}

/** The parts hold their repos as they were read, and the config that they were made with, so the merge needs none. */
async function fleetOfParts({ repos: texts, list: listed, inventories, cwd, config, only }: Request): Promise<Listing> {
  if (texts.length > 0 || listed !== undefined)
    throw new UserError(`--inventory merges parts, and reads no repos. Leave out ${listed ? '--list' : 'the repos'}.`)
  const { setup, repos } = (await import('@fleet-drift/stored/inventory')).mergeInventories(
    inventories!,
    cwd,
    ruleSet.all,
  )
  const given = config === undefined ? undefined : (await findConfig(cwd, config, ruleSet.all)).config
  if (given && !isSameConfig({ ...given, fleet: withSourcesNamed(given, repos) }, setup.config)) {
    throw new UserError(
      `The parts were made with another config than ${config}. Leave out --config, or run the shards again.`,
    )
  }
  if (only && setup.options.only && only.join() !== setup.options.only.join()) {
    throw new UserError(
      `The parts were made with --only ${setup.options.only.join()}. Leave out --only, or run the shards again.`,
    )
  }
  for (const { inventory } of repos) {
    if (inventory)
      inventory.findings = inventory.findings.filter(({ rule }) => rule.startsWith('input/') || isSelected(rule, only))
  }
  return {
    repos,
    options: { ...setup.options, only: only ?? setup.options.only },
    isFleet: setup.isFleet,
    fleet: { config: setup.config, name: setup.configName },
  }
}
