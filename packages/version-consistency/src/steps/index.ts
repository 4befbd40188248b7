// What keeps a dependency from the version that wins in its own repo. These facts depend on the winner, and some on the
// lockfile, so they are looked for only where there would be an edit.
import { groupBy, type Pin, type Repo } from '@fleet-drift/core'
import { isMajorFor, leewayOf, trails, versioned, type Versioned } from '@fleet-drift/pin-reader'
import { allMembers } from '@fleet-drift/workspace'
import { commonJs, configured, majority, skipsMajor } from './in-code.ts'
import { lockedLow, neededNode, peerOfNeighbour, peerOfWinner } from './in-lockfile.ts'
import { chosen, companion, described, hoisted, shipped, twin } from './in-manifests.ts'
import { narrowRange } from './narrow-range.ts'
import type { Obstacle, Step, Use } from './step.ts'

/** The first that applies gives the reason. */
const OBSTACLES: Obstacle[] = [
  narrowRange,
  shipped,
  twin,
  chosen,
  configured,
  companion,
  described,
  hoisted,
  peerOfNeighbour,
  peerOfWinner,
  neededNode,
  lockedLow,
  commonJs,
  skipsMajor,
  majority,
]
/** One pin that stays can keep another, by these. */
const BY_NEIGHBOURS: Obstacle[] = [companion, described, hoisted, peerOfNeighbour, peerOfWinner]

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
  const members = new Map((await repo.once(allMembers)).map(member => [member.file, member]))
  const all = [...askers].flatMap(([pin, own]) =>
    own.map((asker): Use => ({ asker, pin, member: members.get(asker.file) })),
  )
  const [byPin, byFile] = [groupBy(all, ({ pin }) => pin), groupBy(all, ({ asker }) => asker.file)]
  const bySubject = groupBy(all, ({ pin }) => pin.subject)
  const moving = new Set<Pin>()
  const shared = {
    repo,
    atRoot: byFile.get('package.json') ?? [],
    usesOf: (subject: string): Use[] => bySubject.get(subject) ?? [],
    stays: ({ pin }: Use): boolean => !moving.has(pin),
  }
  const steps = groups.flatMap(({ group, winners: best }) => {
    const to = best[0]!.constraint
    const [winners, uses] = [best.flatMap(({ pin }) => byPin.get(pin)!), group.flatMap(pin => byPin.get(pin)!)]
    return versioned(group)
      .filter(({ pin, constraint }) => trails(constraint, to) && leewayOf(pin, to.version)?.movable !== false)
      .flatMap(({ pin, constraint: from }): Step[] => {
        moving.add(pin)
        const own = { ...shared, from, to, isMajor: isMajorFor(pin, to.version), winners, uses }
        return byPin.get(pin)!.map(use => ({ ...own, ...use, beside: byFile.get(use.asker.file)! }))
      })
  })

  const limited = new Map<Pin, Pin>()
  for (let obstacles = OBSTACLES, before = Infinity; moving.size < before; obstacles = BY_NEIGHBOURS) {
    before = moving.size
    for (const step of steps) {
      const { pin, from } = step
      const why = moving.has(pin) ? await firstReason(obstacles, step) : undefined
      if (why === undefined) continue
      moving.delete(pin)
      limited.set(pin, { ...pin, limits: [...(pin.limits ?? []), { range: from.version.text, why, meant: true }] })
    }
  }
  return pin => limited.get(pin) ?? pin
}

async function firstReason(obstacles: readonly Obstacle[], step: Step): Promise<string | undefined> {
  for (const obstacle of obstacles) {
    const why = await obstacle(step)
    if (why !== undefined) return why
  }
  return undefined
}
