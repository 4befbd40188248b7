// The obstacles in what has the same version as the package now, needs that, and would be left behind.
import { thingOf } from '@fleet-drift/core'
import { at } from '@fleet-drift/parsers'
import { areRelated, describedBy, lowestOf, rangesMeet } from '@fleet-drift/pin-reader'
import { readPackages } from '@fleet-drift/workspace'
import { lockfileOf } from '@fleet-drift/workspace/lockfiles'
import { lockedOf } from './in-lockfile.ts'
import { rangeFor, type Obstacle, type Step, type Use } from './step.ts'

/** Whether another use installs the same version as this one, and would not after the step. */
async function wouldPart(step: Step, other: Use): Promise<boolean> {
  const { repo, pin, to, stays } = step
  if (other.pin === pin || !stays(other)) return false
  const [own, theirs] = [(await lockedOf(repo, step))?.version, (await lockedOf(repo, other))?.version]
  // With no lockfile, it takes the latest of its range. With one that cannot be read, it may have the lowest.
  const range = other.pin.version?.text ?? '*'
  const has = theirs ?? (lockfileOf(repo, other.asker.file) === undefined ? range : (lowestOf(range) ?? range))
  return (own && theirs ? own === theirs : other.pin.value === pin.value) && !rangesMeet(has, rangeFor(pin, to))
}

/** A linked sibling finds a peer among its own dev dependencies. Two copies of such a package, as of React, do not mix. */
export const sharedWithSibling: Obstacle = async step => {
  const { repo, member, pin, usesIn } = step
  for (const sibling of member ? (await repo.once(readPackages)).dependenciesOf(member) : []) {
    if (!at(sibling.manifest, 'peerDependencies', thingOf(pin.subject))) continue
    const theirs = usesIn(sibling.file).find(use => use.pin.subject === pin.subject)
    if (theirs && (await wouldPart(step, theirs)))
      return `it shares one copy with its sibling ${sibling.name}, which has it as a peer and stays on ${theirs.pin.value}`
  }
  return undefined
}

/** react-dom refuses any React but its own release, though its peer range allows more. Types have their own releases. */
export const releasedTogether: Obstacle = async step => {
  const { pin, beside } = step
  const isPart = ({ pin: other }: Use): boolean =>
    other.value === pin.value &&
    areRelated(other.subject, pin.subject) &&
    [other, pin].every(({ subject }) => describedBy(subject) === undefined)
  for (const part of beside.filter(isPart))
    if (await wouldPart(step, part)) return `${thingOf(part.pin.subject)} stays on the same ${pin.value} beside it`
  return undefined
}
