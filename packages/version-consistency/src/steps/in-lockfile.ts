// The obstacles in what the installed packages ask for.
import { thingOf, type Repo } from '@fleet-drift/core'
import { textAt } from '@fleet-drift/parsers'
import { lowestOf, rangesMeet } from '@fleet-drift/pin-reader'
import { lockedPackage, lockfileOf, type Locked } from '@fleet-drift/workspace/lockfiles'
import { isShipped } from './in-manifests.ts'
import type { Obstacle, Step, Use } from './step.ts'

function lockedOf(repo: Repo, { asker, pin }: Use): Promise<Locked | undefined> {
  return lockedPackage(repo, asker.file, thingOf(pin.subject), pin.value)
}

/** The package as it is installed before the step, and as it would be after. */
async function beforeAndAfter(step: Step): Promise<[Locked | undefined, Locked | undefined]> {
  const { repo, asker, to, winners } = step
  const before = await lockedOf(repo, step)
  for (const winner of lockfileOf(repo, asker.file) === undefined ? [] : winners) {
    const after = await lockedOf(repo, winner)
    // A winner that a fix has just raised is still locked as it was.
    if (after?.version !== undefined && rangesMeet(after.version, to.range)) return [before, after]
  }
  return [before, undefined]
}

export const peerOfNeighbour: Obstacle = async ({ repo, asker, pin, from, to, beside, stays }) => {
  const name = thingOf(pin.subject)
  for (const other of lockfileOf(repo, asker.file) === undefined ? [] : beside.filter(stays)) {
    const range = (await lockedOf(repo, other))?.needs('peerDependencies', name)
    if (range !== undefined && rangesMeet(range, from.range) && !rangesMeet(range, to.version.text))
      return `${thingOf(other.pin.subject)} beside it needs ${name} ${range}`
  }
  return undefined
}

/** What a member can import: its own dependencies, and the root's others. */
function inReach({ beside, atRoot }: Step): Use[] {
  const own = new Set(beside.map(({ asker }) => asker.subject))
  return [...beside, ...atRoot.filter(({ asker }) => !own.has(asker.subject))]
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
