// The guards against leaving behind another package that has the same version now, and needs that.
import { thingOf } from '@fleet-drift/core'
import { at } from '@fleet-drift/parsers'
import { lowestOf, rangesMeet, type PinGuard } from '@fleet-drift/pins'
import { readPackages } from '@fleet-drift/workspace'
import { lockedOf } from '../lockfiles/locked-version.ts'
import { lockfileOf } from '../lockfiles/read.ts'
import { areRelated, describedBy } from '../names.ts'
import { forEachUse, rangeFor, type Upgrade } from '../upgrade.ts'
import type { Use } from '../uses.ts'
import { members, needs } from './examples.ts'

export const sharedCopy: PinGuard = {
  code: 'shared-copy',
  summary:
    'The member links another member that has this package as a peer, and both install the same copy now. A linked member loads its peers from its own dev dependencies, so the move would load two copies, which packages such as React do not allow.',
  verdict: 'review',
  softens: 'by-default',
  dependsOnOthers: true,
  example: {
    files: members({
      app: needs({ react: '18.0.0', ui: 'workspace:*' }),
      ui: { name: 'ui', devDependencies: { react: '18.0.0' }, peerDependencies: { react: '^18.0.0' } },
      web: needs({ react: '18.2.0' }),
    }),
  },
  inspect: forEachUse(async upgrade => {
    const { repo, member, pin, uses } = upgrade
    if (!member) return undefined
    for (const sibling of (await repo.once(readPackages)).dependenciesOf(member)) {
      if (!at(sibling.manifest, 'peerDependencies', thingOf(pin.subject))) continue
      const theirs = uses.inManifest(sibling.file).find(use => use.pin.subject === pin.subject)
      if (theirs && (await wouldPart(upgrade, theirs)))
        return `it shares one copy with the member ${sibling.name}, which has it as a peer and stays at ${theirs.pin.value}`
    }
    return undefined
  }),
}

export const sameRelease: PinGuard = {
  code: 'same-release',
  summary:
    'A related package in the same manifest has the same version, and stays. Such packages may need exactly the same release, as react-dom does of react, even where the peer range allows more.',
  verdict: 'review',
  softens: 'by-default',
  dependsOnOthers: true,
  example: { files: members({ a: needs({ react: '19.0.0', 'react-dom': '19.0.0' }), b: needs({ react: '19.1.0' }) }) },
  inspect: forEachUse(async upgrade => {
    const { pin, beside } = upgrade
    // Types have releases of their own.
    const isPart = ({ pin: other }: Use): boolean =>
      other.value === pin.value &&
      areRelated(other.subject, pin.subject) &&
      [other, pin].every(({ subject }) => describedBy(subject) === undefined)
    for (const part of beside.filter(isPart)) {
      if (await wouldPart(upgrade, part))
        return `${thingOf(part.pin.subject)} stays at the same ${pin.value} in ${part.asker.file}, and the two may need to match`
    }
    return undefined
  }),
}

/** Whether another use installs the same version as this one, and would not after the move. */
async function wouldPart(upgrade: Upgrade, other: Use): Promise<boolean> {
  const { repo, pin, to, stays } = upgrade
  if (other.pin === pin || !stays(other)) return false
  const [own, theirs] = [(await lockedOf(repo, upgrade))?.version, (await lockedOf(repo, other))?.version]
  const isSameNow = own && theirs ? own === theirs : other.pin.value === pin.value
  // With no lockfile, it takes the latest of its range. With one that cannot be read, it may have the lowest.
  const range = other.pin.version?.text ?? '*'
  const has = theirs ?? (lockfileOf(repo, other.asker.file) === undefined ? range : (lowestOf(range) ?? range))
  return isSameNow && !rangesMeet(has, rangeFor(pin, to))
}
