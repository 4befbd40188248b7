// What only a fleet can know: that one of its repos has released a version which no other asks for yet.
import { Repo, thingOf, type History } from '@fleet-drift/core'
import { constraintFor, kindFor, namesTag } from '@fleet-drift/ecosystems'
import { admits, compareConstraints, trails, type Pin, type Published } from '@fleet-drift/pins'
import { homeOf, isHome, type FleetRepo } from '../fleet.ts'
import type { VersionTarget } from '../target.ts'
import type { FleetPin } from './fleet-pin.ts'

export interface Publisher {
  repo: FleetRepo
  published: Published
}

/** Gives the repo that releases a pin's subject. Two repos that claim one name release it neither. */
export function publisherFinder(repos: readonly FleetRepo[]): (fleetPin: FleetPin) => Publisher | undefined {
  const byName = new Map<string, Publisher | undefined>()
  for (const repo of repos) {
    for (const published of repo.publishes ?? [])
      byName.set(published.subject, byName.has(published.subject) ? undefined : { repo, published })
  }
  return ({ pin }) => {
    const { subject, source } = pin
    const { releases } = kindFor(subject)
    if (!releases) return undefined
    const path = releases.repoOf?.(subject)
    const home = source === undefined ? path && { host: '', path } : homeOf(pin)
    const repo = home ? repos.find(candidate => isHome(candidate, home)) : undefined
    return repo ? { repo, published: { subject } } : byName.get(subject)
  }
}

/** A target for the latest release, if the fleet's own winner excludes it. */
export function releaseTarget(
  best: VersionTarget,
  pin: Pin,
  { repo, published }: Publisher,
  tags: ReadonlyMap<string, string>,
): VersionTarget | undefined {
  const { subject } = best
  const { isSpelledAsTag, includesMajor } = kindFor(subject).releases!
  const own = constraintFor(subject, best.newValue.version)
  const [latest] = releasesOf(published, [...tags.keys()])
    .flatMap(({ tag, version }) => {
      const constraint = constraintFor(subject, version)
      return constraint && constraint.family === own?.family ? [{ tag, constraint }] : []
    })
    .filter(({ constraint }) => includesMajor?.(subject, constraint.version.numbers[0]!) ?? true)
    .sort((a, b) => compareConstraints(b.constraint, a.constraint))
  if (!own || !latest || !trails(own, latest.constraint) || admits(own, latest.constraint.version)) return undefined
  const asTag = { version: latest.tag, tags: [latest.tag], commit: tags.get(latest.tag) }
  return {
    ...best,
    newValue: isSpelledAsTag || namesTag(pin) ? asTag : { version: latest.constraint.version.text },
    why: 'it is the latest release of the repo that publishes it',
    from: repo.name,
    source: undefined,
    severity: best.severity ?? 'warning',
    release: true,
    advisory: undefined,
    alone: undefined,
  }
}

/** A member has tags of its own, or shares the repo's if one of those names its version. */
function releasesOf({ subject, member }: Published, tags: readonly string[]): { tag: string; version: string }[] {
  const name = thingOf(subject)
  const under = (...prefixes: string[]): { tag: string; version: string }[] =>
    tags.flatMap(tag =>
      prefixes.flatMap(prefix =>
        tag.startsWith(prefix) && /^\d+\.\d+\.\d+$/.test(tag.slice(prefix.length))
          ? [{ tag, version: tag.slice(prefix.length) }]
          : [],
      ),
    )
  const [named, plain] = [under(`${name}@`, `${name}-v`, `${name.replace(/^@.*\//, '')}-v`), under('v', '')]
  if (named.length > 0 && kindFor(subject).releases?.hasNamedTags) return member ? named : [...named, ...plain]
  return !member || plain.some(({ version }) => version === member.version) ? plain : []
}

/** The tags that are still on offer. The files of the latest release say which ones were taken back. */
export async function withoutWithdrawn(
  subject: string,
  history: History,
  latest: string,
  tags: ReadonlyMap<string, string>,
): Promise<Map<string, string>> {
  const { versioning, releases } = kindFor(subject)
  const isKnown = (await history.ancestors([latest])).has(latest)
  const ranges = isKnown ? await releases!.withdrawn!(new Repo(await history.snapshot(latest))) : []
  if (ranges.length === 0) return new Map(tags)
  const isWithdrawn = (tag: string): boolean => {
    const version = constraintFor(subject, tag)?.version
    return version !== undefined && ranges.some(range => versioning.allows(range, version))
  }
  return new Map([...tags].filter(([tag]) => !isWithdrawn(tag)))
}
