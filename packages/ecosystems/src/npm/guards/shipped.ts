import { rangesMeet, type PinGuard } from '@fleet-drift/pins'
import { lockedOf } from '../lockfiles/locked-version.ts'
import { forEachUse, type Upgrade } from '../upgrade.ts'
import { isShipped } from '../uses.ts'
import { members, needs } from './examples.ts'

/** `^16`, which names no minor. */
const BARE_MAJOR = /^\^?\d+$/

export const shipped: PinGuard = {
  code: 'shipped',
  summary:
    "A published package ships this dependency, and the winning version comes only from dev dependencies or private packages. Raising the range would bind the package's users for no reason of theirs. This applies to a major, to a bare `^3`, and to a move inside the range where a lockfile decides anyway.",
  verdict: 'review',
  softens: 'by-default',
  example: {
    files: members({
      a: needs({ zod: '^3.0.0' }, { name: 'a', version: '1.0.0' }),
      b: { devDependencies: { zod: '^4.0.0' } },
    }),
  },
  inspect: forEachUse(bindsUsers),
}

export async function bindsUsers(upgrade: Upgrade): Promise<string | undefined> {
  const { repo, member, from, to, isMajor, winner } = upgrade
  if (!isShipped(upgrade) || winner?.isShipped !== false) return undefined
  const subject = `${member!.name} ships it to its users`
  if (isMajor || BARE_MAJOR.test(from.range))
    return `${subject}, and the new version is not taken from a package that ships it`
  const isLockedInRange =
    rangesMeet(from.range, to.version.text) && (await lockedOf(repo, upgrade))?.version !== undefined
  return isLockedInRange
    ? `${subject} with a range that allows the new version, so only the lockfile has to move`
    : undefined
}
