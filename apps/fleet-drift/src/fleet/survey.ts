import { basename } from 'node:path'
import { matchesName, nearest, UserError, type RepoOutcome } from '@fleet-drift/core'
import { decide, type Decision, type Recollection } from '@fleet-drift/fleet'
import { findConfig, type Config, type FleetConfig } from '../config/config.ts'
import { Hosting, webUrlOf, type Observer } from '../hosting.ts'
import type { Brief } from '../repo/examine.ts'
import type { Reading } from '../repo/inventory.ts'
import { archiveOf } from './archive.ts'
import { readRepos } from './read-repos.ts'
import { askVisibility, qualifiedName, rosterOf, type Listed } from './roster.ts'

export interface FleetRequest extends Observer {
  /** Repo specs. With none, the config's `fleet.repos`. */
  repos: readonly string[]
  cwd: string
  config?: string
  only?: string[]
  subjects?: string[]
}

/** One repo of a fleet, as it was read. */
export interface FleetRepo extends Listed, Reading {
  /** Where it lives on a host: its URL, or a local repo's `origin`. */
  url?: string
  /** A shard's answers about its canonical content. */
  recollection?: Recollection
}

/** A fleet before it is read. */
export interface Muster {
  roster: Listed[]
  config: Config
  /** What findings on the config itself give as their repo. */
  configName: string
  brief: Brief
  hosting: Hosting
}

/** A fleet that has been read and compared. */
export interface Survey extends Omit<Muster, 'roster'> {
  repos: FleetRepo[]
  decision: Decision
}

export async function musterFleet(request: FleetRequest): Promise<Muster> {
  const { config: found, folder } = await findConfig(request.cwd, request.config)
  const hosting = new Hosting(request)
  const [texts, from] = request.repos.length > 0 ? [request.repos, request.cwd] : [found.fleet?.repos ?? [], folder]
  const roster = await rosterOf(texts, from, found.fleet ?? {}, hosting)
  if (roster.length === 0) {
    throw new UserError(
      texts.length === 0
        ? 'No repos were given. Name them after the command, as in `../api ../web`, or list them under fleet.repos in the config.'
        : `No repo is left of ${texts.join(', ')}. Check the names, and fleet.exclude and fleet.topics in the config.`,
    )
  }
  const host = roster.find(({ spec }) => spec.location === folder)
  // Run from inside one of the repos, a config that says nothing of a fleet is that repo's alone.
  const config: Config =
    host && !found.fleet && request.config === undefined ? {} : { ...found, fleet: withSourcesNamed(found, roster) }
  const { files, blocks, scripts } = config.fleet ?? {}
  const brief = {
    only: request.only,
    shared: { rules: config.rules, ignore: config.ignore },
    canon: { files, blocks, scripts },
  }
  return { roster, config, configName: host?.spec.name ?? basename(folder), brief, hosting }
}

/** Reads a fleet and decides who wins. Each repo's visibility is known afterwards. */
export async function surveyFleet(request: FleetRequest): Promise<Survey> {
  const { roster, ...muster } = await musterFleet(request)
  const repos = await readRepos(roster, muster.brief, muster.hosting, request)
  const [survey] = await Promise.all([compare(muster, repos, request.subjects), askVisibility(repos, muster.hosting)])
  return survey
}

export async function compare(
  muster: Omit<Muster, 'roster'>,
  repos: FleetRepo[],
  subjects: string[] | undefined,
  exhaustive: boolean = false,
): Promise<Survey> {
  const fleet = muster.config.fleet ?? {}
  const members = repos.flatMap(({ inventory }) => inventory ?? [])
  const decision = await decide(members, fleet, archiveOf(repos, fleet, muster.hosting), {
    wants: subjectFilter(subjects),
    exhaustive,
  })
  return { ...muster, repos, decision }
}

/** A pattern with no kind, such as `pnpm`, matches that name under any kind. */
export function subjectFilter(patterns: readonly string[] | undefined): ((subject: string) => boolean) | undefined {
  return (
    patterns &&
    (subject =>
      patterns.some(
        pattern => matchesName(pattern, subject) || matchesName(pattern, subject.slice(subject.indexOf(':') + 1)),
      ))
  )
}

export function outcomeOf({ spec, commit, error, url, private: isPrivate }: FleetRepo): RepoOutcome {
  const status = error === undefined ? 'ok' : 'failed'
  return { name: spec.name, source: spec.source, commit, status, error, webUrl: webUrlOf(url), private: isPrivate }
}

/** Puts each repo's name in the run where the config says `from`, which may also be `owner/repo`. */
function withSourcesNamed({ fleet, origin }: Config, roster: readonly Listed[]): FleetConfig | undefined {
  const named = <T extends { from?: string }>(key: string, entries: T[] | undefined): T[] | undefined =>
    entries?.map((entry, index) => {
      const from = entry.from?.toLowerCase()
      if (from === undefined) return entry
      const repo =
        roster.find(({ spec }) => spec.name.toLowerCase() === from) ??
        roster.find(({ spec }) => qualifiedName(spec).toLowerCase() === from)
      // A listing that failed may have held it. That failure is reported.
      if (repo || roster.some(({ error }) => error !== undefined))
        return { ...entry, from: repo?.spec.name ?? entry.from }
      const guess = nearest(
        from,
        roster.map(({ spec }) => spec.name),
      )
      const place = `${origin!.file}:${origin!.lines[`fleet.${key}.${index}.from`]}`
      throw new UserError(
        `${place}: "from" names "${entry.from}", which is not a repo of this run. ${guess ? `Write "${guess}".` : 'Add that repo.'}`,
      )
    })
  return (
    fleet && {
      ...fleet,
      policies: named('policies', fleet.policies),
      files: named('files', fleet.files),
      blocks: named('blocks', fleet.blocks),
      scripts: named('scripts', fleet.scripts),
    }
  )
}
