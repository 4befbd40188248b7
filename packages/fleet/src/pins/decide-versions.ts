import { kindOf, mapBounded, memoize, subjectFilter, type Severity } from '@fleet-drift/core'
import { kindFor } from '@fleet-drift/ecosystems'
import { toolOf } from '@fleet-drift/pins'
import { homeOf, isHome, policyFor, type FleetRepo, type FleetSettings, type Histories, type Home } from '../fleet.ts'
import type { VersionTarget } from '../target.ts'
import { lacksTags, withTags } from './action-tags.ts'
import { versionTargets } from './by-version.ts'
import { breakingEntriesIn, type BreakingEntry } from './changelog.ts'
import type { FleetPin } from './fleet-pin.ts'
import { raisedToTool } from './official-images.ts'
import { publisherFinder, releaseTarget, withoutWithdrawn } from './releases.ts'
import { withWinnerFacts } from './winner-facts.ts'

const LISTINGS_AT_ONCE = 4

export interface DecideOptions {
  /** Other subjects are not compared, and cost no question to history. */
  wants?: (subject: string) => boolean
  /** The targets must serve repos that are not here. */
  exhaustive?: boolean
  /** An action that is not in the fleet may be asked for its tags. */
  asksUpstream?: boolean
  /** Given only for a run that plans. Whether a change may be planned for a target of this severity, so that the guards need all that is known of its winner. */
  isPlanned?: (severity: Severity) => boolean
}

/** The winning versions: of the fleet's pins, of the tools behind its images, and of its own releases. */
export async function decideVersions(
  candidates: ReadonlyMap<string, FleetPin[]>,
  repos: readonly FleetRepo[],
  settings: FleetSettings,
  histories: Histories,
  { wants = () => true, exhaustive = false, asksUpstream = false, isPlanned }: DecideOptions,
): Promise<VersionTarget[]> {
  const images = [...candidates].filter(([subject]) => kindOf(subject) === 'image' && wants(subject))
  const tools = new Set(images.map(([, [first]]) => toolOf(first!.pin)))
  const bySubject = [...candidates].flatMap(([subject, fleetPins]) => {
    const policy = policyFor(subject, settings)
    const family = settings.families?.filter(members => subjectFilter(members)!(subject)).flat() ?? []
    // A subject that was not asked for may move with one that was, as far as its policy lets it.
    const isNeeded = wants(subject) || family.length > 0 || tools.has(subject) || (policy && kindFor(subject).families)
    const targets = isNeeded ? versionTargets(subject, fleetPins, policy) : []
    return targets.length > 0
      ? [{ fleetPins, targets: targets.map(target => (family.length > 0 ? { ...target, family } : target)) }]
      : []
  })
  const all = new Map(bySubject.map(({ targets }) => [targets[0]!.subject, targets]))
  const publisherOf = publisherFinder(repos)
  const tagsOf = memoize((of: FleetRepo | Home) => histories.tags(of))

  const mayBePlanned = ({ subject, severity }: VersionTarget): boolean =>
    isPlanned?.(severity ?? kindFor(subject).acrossRepos ?? 'warning') ?? false
  const withRelease = async (targets: VersionTarget[], fleetPins: FleetPin[]): Promise<VersionTarget[]> => {
    const best = targets.findLast(({ scope, named, major }) => scope === '' && !named && major === undefined)
    const publisher = best && wants(best.subject) ? publisherOf(fleetPins[0]!) : undefined
    const tags =
      publisher && fleetPins.some(({ repo }) => repo !== publisher.repo) ? await tagsOf(publisher.repo) : undefined
    let release = tags && releaseTarget(best!, fleetPins[0]!.pin, publisher!, tags)
    if (release && kindFor(release.subject).releases?.withdrawn) {
      const latest = release.newValue.commit!
      const offered = await histories.withHistory(publisher!.repo, history =>
        withoutWithdrawn(best!.subject, history, latest, tags!),
      )
      release = releaseTarget(best!, fleetPins[0]!.pin, publisher!, offered ?? tags!)
    }
    if (!release) return targets
    // The fleet's own winner is still needed where trailing it is an error.
    return kindFor(release.subject).acrossRepos === 'error' && !best!.severity
      ? [...targets, release]
      : [...targets.filter(target => target !== best), release]
  }
  const withKnownTags = async (target: VersionTarget, fleetPins: FleetPin[]): Promise<VersionTarget> => {
    const { pin } = fleetPins[0]!
    if (pin.origin !== 'uses' || !(exhaustive || lacksTags(target, fleetPins))) return target
    const home = repos.find(repo => isHome(repo, homeOf(pin))) ?? (asksUpstream ? homeOf(pin) : undefined)
    const tags = home && (await tagsOf(home))
    return tags ? withTags(target, tags) : target
  }
  const withChangelog = async (target: VersionTarget, fleetPins: FleetPin[]): Promise<VersionTarget> => {
    const isOthers = fleetPins.some(({ pin }) => pin.value !== target.newValue.version)
    const publisher = mayBePlanned(target) && isOthers ? publisherOf(fleetPins[0]!) : undefined
    if (!publisher) return target
    const { repo, published } = publisher
    let entries: BreakingEntry[] = []
    await histories.withFiles(
      repo,
      async files => void (entries = await breakingEntriesIn(files, published.member?.folder ?? '')),
    )
    return entries.length > 0 ? { ...target, changelog: { repo: repo.name, entries } } : target
  }
  const complete = await mapBounded(bySubject, LISTINGS_AT_ONCE, async ({ targets, fleetPins }) => {
    const raised = await withRelease(
      targets.map(target => raisedToTool(target, fleetPins, all)),
      fleetPins,
    )
    return Promise.all(raised.map(async target => withChangelog(await withKnownTags(target, fleetPins), fleetPins)))
  })
  const needsFacts = (target: VersionTarget): boolean => exhaustive || mayBePlanned(target)
  return withWinnerFacts(complete.flat(), repos, histories, needsFacts)
}
