// The obstacles in what the installed packages ask for.
import { memoize, thingOf, type Repo } from '@fleet-drift/core'
import { textAt } from '@fleet-drift/parsers'
import { lowestOf, rangesMeet } from '@fleet-drift/pin-reader'
import { lockedPackage, lockfileOf, type Locked } from '@fleet-drift/workspace/lockfiles'
import { isShipped } from './in-manifests.ts'
import { rangeFor, type Obstacle, type Step, type Use } from './step.ts'

export function lockedOf(repo: Repo, { asker, pin }: Use): Promise<Locked | undefined> {
  return lockedPackage(repo, asker.file, thingOf(pin.subject), pin.value)
}

function fits(locked: Locked | undefined, range: string): boolean {
  return locked?.version !== undefined && rangesMeet(locked.version, range)
}

/** Gives what any of one package's uses has locked inside a range. Every member that uses it may ask. */
function standIns(repo: Repo): (uses: Use[]) => (range: string) => Promise<Locked | undefined> {
  return memoize((uses: Use[]) =>
    memoize(async (range: string) =>
      (await Promise.all(uses.map(use => lockedOf(repo, use)))).find(locked => fits(locked, range)),
    ),
  )
}

/**
 * The package as a use would get it with some range. One that an earlier fix has raised is still locked as it was,
 * or not at all, so another use's release stands in.
 */
async function lockedAs({ repo, usesOf }: Step, use: Use, range: string): Promise<Locked | undefined> {
  const own = await lockedOf(repo, use)
  if (fits(own, range)) return own
  // An override can put it outside its range.
  const asItIs = range === use.pin.version?.text ? own : undefined
  return (await repo.once(standIns)(usesOf(use.pin.subject))(range)) ?? asItIs
}

/** The package as it is installed before the step, and as it would be after. */
async function beforeAndAfter(step: Step): Promise<(Locked | undefined)[]> {
  if (lockfileOf(step.repo, step.asker.file) === undefined) return []
  return [await lockedOf(step.repo, step), await lockedAs(step, step, rangeFor(step.pin, step.to))]
}

/** As a peer, or as the very release that it brings itself, which is asked for so that there is one copy. */
export const neededByNeighbour: Obstacle = async step => {
  const { repo, asker, pin, from, to, beside } = step
  const [name, wanted] = [thingOf(pin.subject), rangeFor(pin, to)]
  for (const other of lockfileOf(repo, asker.file) === undefined ? [] : beside) {
    const locked = await lockedAs(step, other, step.rangeAfter(other))
    const isSameRelease = from.range === from.version.text && locked?.needs('dependencies', name) === from.range
    const range = isSameRelease ? from.range : locked?.needs('peerDependencies', name)
    if (range !== undefined && rangesMeet(range, from.range) && !rangesMeet(range, wanted))
      return `${thingOf(other.pin.subject)} beside it needs ${name} ${range}`
  }
  return undefined
}

/** What a member can import: its own dependencies, and the root's others. */
function inReach({ beside, usesIn }: Step): Use[] {
  const own = new Set(beside.map(({ asker }) => asker.subject))
  return [...beside, ...usesIn('package.json').filter(({ asker }) => !own.has(asker.subject))]
}

export const peerOfWinner: Obstacle = async step => {
  const [before, after] = await beforeAndAfter(step)
  for (const { pin } of after ? inReach(step).filter(step.stays) : []) {
    const name = thingOf(pin.subject)
    const isUnmet = (locked: Locked | undefined): boolean =>
      !rangesMeet(locked?.needs('peerDependencies', name) ?? '*', pin.version?.text ?? '*')
    if (isUnmet(after) && !isUnmet(before))
      return `${after!.version} needs ${name} ${after!.needs('peerDependencies', name)}, and has ${pin.value} here`
  }
  return undefined
}

/** A package that promises to run on some Node cannot ship one that does not. */
export const neededNode: Obstacle = async step => {
  const promised = isShipped(step) ? textAt(step.member!.manifest, 'engines', 'node') : undefined
  const floor = promised === undefined ? undefined : lowestOf(promised)
  if (floor === undefined) return undefined
  const [before, after] = await beforeAndAfter(step)
  // `>=18` names a line, and seldom means its very first release.
  const line = floor.replace(/\.0\.0$/, '.x')
  const runs = (locked: Locked | undefined): boolean => rangesMeet(locked?.needs('engines', 'node') ?? '*', line)
  return runs(before) && !runs(after)
    ? `${after!.version} needs Node ${after!.needs('engines', 'node')}, and ${step.member!.name} promises ${promised}`
    : undefined
}

/** Raising the floor would bind a package's users for the sake of a copy that only this lockfile has. */
export const lockedLow: Obstacle = async step => {
  const isAllowed =
    isShipped(step) && !step.winners.some(isShipped) && rangesMeet(step.from.range, step.to.version.text)
  return isAllowed && (await lockedOf(step.repo, step))?.version !== undefined
    ? `the users of ${step.member!.name} install it, and its range allows the later version, so only the lockfile has to move`
    : undefined
}
