// What the lockfile installs for a line of a manifest.
import { thingOf, type Repo } from '@fleet-drift/core'
import { rangesMeet, type Pin, type RepoPins } from '@fleet-drift/pins'
import { readUses, type Use } from '../uses.ts'
import type { Locked } from './lookup.ts'
import { lockedPackage } from './read.ts'

export function lockedOf(repo: Repo, { asker, pin }: Use): Promise<Locked | undefined> {
  return lockedPackage(repo, asker.file, thingOf(pin.subject), pin.value)
}

/**
 * The one version that the lockfile gives a range, in every manifest that asks for it. Undefined if it has none, or
 * has one that the range no longer allows.
 */
export async function lockedVersion(context: RepoPins, pin: Pin): Promise<string | undefined> {
  const uses = (await context.once(readUses)).ofPin(pin)
  const [version, ...others] = await Promise.all(uses.map(async use => (await lockedOf(context.repo, use))?.version))
  if (version === undefined || others.some(other => other !== version)) return undefined
  if (rangesMeet(version, pin.version!.text)) return version
  const isOverride = ({ origin, subject }: Pin): boolean => origin === 'override' && subject === pin.subject
  return (await context.classified('dependency')).some(isOverride) ? version : undefined
}
