import { thingOf } from '@fleet-drift/core'
import type { Families, Pin, RepoPins } from '@fleet-drift/pins'
import { lockedOf } from './lockfiles/locked-version.ts'
import { areRelated } from './names.ts'
import { readUses } from './uses.ts'

/** Packages on one version are a family if their names are related, or the lockfile has one as a peer of the other. */
export const npmFamilies: Families = {
  mayBelong: ({ origin, variant }) => (origin === 'dependency' || origin === 'catalog') && variant === undefined,
  byName: areRelated,
  byFiles: async (a, b, context) => (await hasPeer(a, b, context)) || hasPeer(b, a, context),
}

async function hasPeer(pin: Pin, peer: Pin, context: RepoPins): Promise<boolean> {
  const [use] = (await context.once(readUses)).ofPin(pin)
  const locked = use && (await lockedOf(context.repo, use))
  return locked?.needs('peerDependencies', thingOf(peer.subject)) !== undefined
}
