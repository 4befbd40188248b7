// What the lockfile says of a mismatch. It is read only for what would otherwise be an error.
import { groupBy, LOCKFILES, nameOf, thingOf, type Limit, type Pin, type Repo } from '@fleet-drift/core'
import {
  dependencyPins,
  isMajorFor,
  leewayOf,
  rangesMeet,
  trails,
  versioned,
  type Version,
  type Versioned,
} from '@fleet-drift/pin-reader'

/**
 * The one version that the lockfile gives a range, in every manifest that asks for it. Undefined if it has none, or
 * has one that the range no longer allows.
 */
export async function lockedVersion(repo: Repo, pin: Pin, askers: readonly Pin[]): Promise<string | undefined> {
  const { lockedPackage } = await import('@fleet-drift/workspace/lockfiles')
  const name = thingOf(pin.subject)
  const [version, ...others] = await Promise.all(
    askers.map(async ({ file }) => (await lockedPackage(repo, file, name, pin.value))?.version),
  )
  if (version === undefined || others.some(other => other !== version)) return undefined
  const isOverride = ({ origin, subject }: Pin): boolean => origin === 'override' && subject === pin.subject
  return rangesMeet(version, pin.version!.text) || (await repo.once(dependencyPins)).some(isOverride)
    ? version
    : undefined
}

/**
 * The peer range that keeps a pin from a version: that of a package beside it, which is not about to move itself.
 * @param neighbours Those packages, each with the manifest that asks for it and its range.
 */
async function peerLimit(
  repo: Repo,
  pin: Pin,
  wanted: Version,
  neighbours: readonly { file: string; pin: Pin }[],
): Promise<Limit | undefined> {
  const { lockedPackage } = await import('@fleet-drift/workspace/lockfiles')
  const peer = thingOf(pin.subject)
  for (const { file, pin: other } of neighbours) {
    const name = thingOf(other.subject)
    const range = (await lockedPackage(repo, file, name, other.value))?.peerRange(peer)
    if (range !== undefined && rangesMeet(range, pin.version!.text) && !rangesMeet(range, wanted.text))
      return { range, why: `${name} beside it needs ${peer} ${range}`, meant: true }
  }
  return undefined
}

/** The pins of one package, which differ. */
export interface Differing {
  group: Pin[]
  winners: Versioned[]
}

/** A major step is the one that leaves the peer ranges of the packages beside it. */
export async function withPeerLimits(
  repo: Repo,
  groups: readonly Differing[],
  askers: ReadonlyMap<Pin, Pin[]>,
): Promise<(pin: Pin) => Pin> {
  const steps = new Map(
    groups.flatMap(({ group, winners: [winner] }) => {
      const { version } = winner!.constraint
      const moving = versioned(group).filter(
        ({ pin, constraint }) => trails(constraint, winner!.constraint) && !leewayOf(pin, version),
      )
      return moving.map(({ pin }) => [pin, version] as const)
    }),
  )
  // With no lockfile, no package's peers are known.
  if (!repo.files.some(file => LOCKFILES.has(nameOf(file)))) return pin => pin
  const staying = [...askers]
    .filter(([pin]) => !steps.has(pin))
    .flatMap(([pin, own]) => own.map(({ file }) => ({ file, pin })))
  const byFile = groupBy(staying, ({ file }) => file)
  const limited = new Map<Pin, Pin>()
  for (const [pin, version] of steps) {
    const neighbours = isMajorFor(pin, version) ? askers.get(pin)!.flatMap(({ file }) => byFile.get(file) ?? []) : []
    const limit = neighbours.length > 0 ? await peerLimit(repo, pin, version, neighbours) : undefined
    if (limit) limited.set(pin, { ...pin, limits: [...(pin.limits ?? []), limit] })
  }
  return pin => limited.get(pin) ?? pin
}
