// What the lockfile says of a mismatch. It is read only for what would otherwise be an error.
import { thingOf, type Pin, type Repo } from '@fleet-drift/core'
import { dependencyPins, rangesMeet } from '@fleet-drift/pin-reader'
import { lockedPackage } from '@fleet-drift/workspace/lockfiles'

/**
 * The one version that the lockfile gives a range, in every manifest that asks for it. Undefined if it has none, or
 * has one that the range no longer allows.
 */
export async function lockedVersion(repo: Repo, pin: Pin, askers: readonly Pin[]): Promise<string | undefined> {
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
