// What only a fleet can know: that one of its repos has released a version which no other asks for yet.
import { kindOf, Repo, thingOf, type History } from '@fleet-drift/core'
import {
  compareVersions,
  parseConstraint,
  parseGoMod,
  parseVersion,
  rangesMeet,
  trails,
  type Published,
  type Version,
} from '@fleet-drift/pin-reader'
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
    // The registry's `acme/vpc/aws` is the repo `acme/terraform-aws-vpc`.
    const [, owner, name, provider] = /^terraform:([^/.]+)\/([^/]+)\/([^/]+)$/.exec(subject) ?? []
    const home =
      source === undefined ? owner && { host: '', path: `${owner}/terraform-${provider}-${name}` } : homeOf(pin)
    const repo = home && kindOf(subject) !== 'upstream' ? repos.find(candidate => isHome(candidate, home)) : undefined
    return repo ? { repo, published: { subject } } : byName.get(subject)
  }
}

/** A target for the latest release, if the fleet's own winner excludes it. */
export function releaseTarget(
  best: VersionTarget,
  { repo, published }: Publisher,
  tags: ReadonlyMap<string, string>,
): VersionTarget | undefined {
  const kind = kindOf(best.subject)
  const own = parseConstraint(kind, best.newValue.version ?? '')
  const [latest] = releasesOf(published, [...tags.keys()])
    .map(({ tag, version }) => ({ tag, constraint: parseConstraint('tool', version)! }))
    .filter(
      ({ constraint }) =>
        constraint.family === own?.family && isSameModule(best.subject, constraint.version.numbers[0]!),
    )
    .sort((a, b) => compareVersions(b.constraint.version, a.constraint.version))
  if (!own || !latest || !trails(own, latest.constraint) || rangesMeet(own.range, latest.constraint.version.text))
    return undefined
  const isTag = ['action', 'hook', 'template', 'go'].includes(kind)
  return {
    ...best,
    newValue: isTag
      ? { version: latest.tag, commit: tags.get(latest.tag) }
      : { version: latest.constraint.version.text },
    why: 'it is the latest release of the repo that publishes it',
    from: repo.name,
    source: undefined,
    severity: best.severity ?? 'warning',
    release: true,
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
  if (named.length > 0 && /^(?:dependency|cargo|pypi):/.test(subject)) return member ? named : [...named, ...plain]
  return !member || plain.some(({ version }) => version === member.version) ? plain : []
}

/** From 2 on, each major of a Go module is another module. */
function isSameModule(subject: string, major: number): boolean {
  return kindOf(subject) !== 'go' || Number(/[/.]v(\d+)$/.exec(subject)?.[1] ?? 1) === Math.max(1, major)
}

/** The tags that Go still offers. The `go.mod` of a module's latest release says which it has taken back. */
export async function withoutRetracted(
  history: History,
  latest: string,
  tags: ReadonlyMap<string, string>,
): Promise<Map<string, string>> {
  const isKnown = (await history.ancestors([latest])).has(latest)
  const directives = isKnown ? await new Repo(await history.snapshot(latest)).parse('go.mod', parseGoMod) : undefined
  const ranges = (directives ?? [])
    .filter(({ verb }) => verb === 'retract')
    .map(({ words }) => words.flatMap(({ text }) => text.match(/v\d[\w.+-]*/g) ?? []))
    .map(([from = '', to = from]) => [parseVersion(from), parseVersion(to)])
  const isRetracted = (version: Version | undefined): boolean =>
    ranges.some(
      ([from, to]) => version && from && to && compareVersions(from, version) <= 0 && compareVersions(version, to) <= 0,
    )
  return new Map([...tags].filter(([tag]) => !isRetracted(parseVersion(tag))))
}
