// What keeps a dependency from the version that wins in its own repo. These facts depend on the winner, and some on the
// lockfile, so they are looked for only where there would be an edit.
import { groupBy, lazily, memoize, type Limit, type Pin, type Repo } from '@fleet-drift/core'
import {
  isMajorFor,
  leewayOf,
  respell,
  trails,
  versioned,
  type Constraint,
  type Versioned,
} from '@fleet-drift/pin-reader'
import { membersByFile } from '@fleet-drift/workspace'
import { lockedLow, neededByNeighbour, neededNode, peerOfWinner } from './in-lockfile.ts'
import { chosen, companion, described, hoisted, oldCompiler, shipped, twin } from './in-manifests.ts'
import { releasedTogether, sharedWithSibling } from './left-behind.ts'
import { migration } from './migration.ts'
import { narrowRange } from './narrow-range.ts'
import { rangeFor, type Obstacle, type Reason, type Step, type Use } from './step.ts'

/** The first that applies gives the reason. */
const OWN: Obstacle[] = [narrowRange, shipped, twin, chosen, neededNode, lockedLow, migration]
/** One pin that stays can keep another, by these. */
const BY_NEIGHBOURS: Obstacle[] = [
  companion,
  described,
  oldCompiler,
  hoisted,
  neededByNeighbour,
  peerOfWinner,
  sharedWithSibling,
  releasedTogether,
]

/** The pins of one package, which differ. */
export interface Differing {
  group: Pin[]
  winners: Versioned[]
}

/**
 * Gives each pin with the limit that keeps it from its winner, if there is one.
 * @param askers The lines that ask for each range.
 */
export async function withLimits(
  repo: Repo,
  groups: readonly Differing[],
  askers: ReadonlyMap<Pin, Pin[]>,
): Promise<(pin: Pin) => Pin> {
  if (groups.length === 0) return pin => pin
  const members = await repo.once(membersByFile)
  const usesOfPin = memoize((pin: Pin) =>
    askers.get(pin)!.map((asker): Use => ({ asker, pin, member: members.get(asker.file) })),
  )
  const all = [...askers.keys()].flatMap(usesOfPin)
  const [byFile, bySubject] = [
    groupBy(all, ({ asker }) => asker.file),
    lazily(() => groupBy(all, ({ pin }) => pin.subject)),
  ]
  /** The pins that are still to move. One with no edit, such as `>=5 <6`, stays whether or not it has an obstacle. */
  const moving = new Map<Pin, { range: string; isMajor: boolean } | undefined>()
  const shared = {
    repo,
    usesIn: (manifest: string): Use[] => byFile.get(manifest) ?? [],
    usesOf: (subject: string): Use[] => bySubject().get(subject) ?? [],
    rangeAfter: ({ pin }: Use): string => moving.get(pin)?.range ?? pin.version?.text ?? '*',
    stays: ({ pin }: Use): boolean => moving.get(pin) === undefined,
    keepsMajor: ({ pin }: Use): boolean => !moving.get(pin)?.isMajor,
  }
  const steps = groups.flatMap(({ group, winners: best }) => {
    const to = best[0]!.constraint
    const [winners, uses] = [best.flatMap(({ pin }) => usesOfPin(pin)), group.flatMap(usesOfPin)]
    return versioned(group)
      .filter(({ pin, constraint }) => trails(constraint, to) && leewayOf(pin, to.version)?.movable !== false)
      .flatMap(({ pin, constraint: from }): Step[] => {
        const isMajor = isMajorFor(pin, to.version)
        const range = respell('dependency', pin.version!.text, to)
        moving.set(pin, range === undefined ? undefined : { range, isMajor })
        const own = { ...shared, from, to, isMajor, winners, uses }
        return usesOfPin(pin).map(use => ({ ...own, ...use, beside: byFile.get(use.asker.file)! }))
      })
  })

  const limited = new Map<Pin, Pin>()
  const keep = ({ pin, from }: Step, reason: Reason): void => {
    const limit: Limit = {
      range: from.version.text,
      meant: true,
      ...(typeof reason === 'string' ? { why: reason } : reason),
    }
    if (moving.delete(pin)) limited.set(pin, { ...pin, limits: [...(pin.limits ?? []), limit] })
  }
  const apply = async (obstacles: readonly Obstacle[]): Promise<void> => {
    for (const step of steps) {
      const why = moving.has(step.pin) ? await firstReason(obstacles, step) : undefined
      if (why !== undefined) keep(step, why)
    }
  }
  await apply(OWN)
  const blocked = groupBy(
    steps.filter(({ pin }) => limited.has(pin)),
    ({ uses }) => uses,
  )
  const byPackage = groupBy(steps, ({ uses }) => uses)
  for (let before = Infinity; moving.size < before;) {
    before = moving.size
    await apply(BY_NEIGHBOURS)
    // What a move would expose is asked only once the neighbours have settled.
    if (moving.size < before) continue
    for (const [uses, kept] of blocked) {
      const file = (await exposedAmong(kept))?.asker.file
      if (file === undefined) continue
      for (const step of byPackage.get(uses)!)
        keep(step, `${file} has to stay, and the next fix would take this one as its precedent`)
    }
  }
  return pin => limited.get(pin) ?? pin
}

/** What moves becomes a winner. Of one package's steps that have an obstacle, gives one that would then have none. */
async function exposedAmong(kept: readonly Step[]): Promise<Step | undefined> {
  const { to, stays, winners, uses } = kept[0]!
  const moved = new Map(uses.filter(use => !stays(use)).map(use => [use, { ...use, pin: raised(use.pin, to) }]))
  if (moved.size === 0) return undefined
  const after = { winners: [...winners, ...moved.values()], uses: uses.map(use => moved.get(use) ?? use) }
  for (const ofPin of groupBy(kept, ({ pin }) => pin).values()) {
    const reasons = await Promise.all(ofPin.map(step => firstReason(OWN, { ...step, ...after })))
    if (reasons.every(why => why === undefined)) return ofPin[0]
  }
  return undefined
}

function raised(pin: Pin, to: Constraint): Pin {
  return { ...pin, version: { ...pin.version!, text: rangeFor(pin, to) } }
}

async function firstReason(obstacles: readonly Obstacle[], step: Step): Promise<Reason | undefined> {
  for (const obstacle of obstacles) {
    const why = await obstacle(step)
    if (why !== undefined) return why
  }
  return undefined
}
