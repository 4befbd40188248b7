import { groupBy, KEPT_ON_PURPOSE, lazily, thingOf } from '@fleet-drift/core'
import {
  compareConstraints,
  isMajorMove,
  majorOf,
  spansMajors,
  type Mark,
  type Pin,
  type PinGuard,
} from '@fleet-drift/pins'
import { readPackages } from '@fleet-drift/workspace'
import { catalogResolver } from '../catalogs.ts'
import { areRelated, describedBy } from '../names.ts'
import { SIBLING } from '../readers/dependency.ts'
import { rangeOf } from '../versioning.ts'
import { members, needs } from './examples.ts'

/** A peer range, and what is needed to judge a manifest by it. */
interface Promised {
  peer: Pin
  /** Such as "its own peer range for react". */
  name: string
  resolve(pin: Pin): Pin | undefined
  mark: Mark
}

export const peerPromise: PinGuard = {
  code: 'peer-range',
  summary:
    'A dependency stays inside the peer range of its own package, and of each workspace member that it uses. A dev dependency at the bottom of that range stays there, since it tests the oldest version that is promised. Related packages and types, such as `react-dom` and `@types/react` beside `react`, stay with it.',
  ...KEPT_ON_PURPOSE,
  holds: true,
  example: {
    files: members({
      a: { devDependencies: { react: '18.2.0' }, peerDependencies: { react: '^18.0.0' } },
      b: needs({ react: '19.1.0' }),
    }),
  },
  async detect(pins, mark, { repo }) {
    const peersIn = groupBy(
      pins.filter(({ origin }) => origin === 'peer'),
      ({ file }) => file,
    )
    if (peersIn.size === 0) return
    const [packages, resolve] = [await repo.once(readPackages), catalogResolver(pins)]
    const byManifest = new Map(packages.members.map(member => [member.file, member]))
    const asked = pins.filter(({ origin }) => origin === 'dependency')
    for (const [file, own] of groupBy(asked, pin => pin.file)) {
      const member = byManifest.get(file)
      const bySubject = groupBy(own, ({ subject }) => subject)
      const typesOf = lazily(() => groupBy(own, ({ subject }) => describedBy(subject)))
      for (const promiser of member ? [member, ...packages.dependenciesOf(member)] : [{ file, name: undefined }]) {
        const whose = promiser.file === file ? 'its own' : `${promiser.name}'s`
        for (const peer of peersIn.get(promiser.file) ?? []) {
          const promised = { peer, name: `${whose} peer range for ${thingOf(peer.subject)}`, resolve, mark }
          const pin = bySubject.get(peer.subject)?.[0]
          if (pin) keepToPeer(pin, own, promised)
          else keepTypesToPeer(typesOf().get(peer.subject)?.[0], promised)
        }
      }
    }
  },
}

function keepToPeer(pin: Pin, manifest: readonly Pin[], { peer, name, resolve, mark }: Promised): void {
  const [used, allowed] = [rangeOf(resolve(pin)), rangeOf(resolve(peer))]
  // If one catalog entry serves both, they move together.
  if (!used || !allowed || pin.variant === SIBLING || resolve(pin) === resolve(peer)) return
  const isLowestOfSeveral = spansMajors(allowed) && !isMajorMove(allowed, used)
  const isAtFloor = pin.dev && (isLowestOfSeveral || compareConstraints(allowed, used) === 0)
  const [atFloor, outside] = [`it stays at the bottom of ${name}`, `${name} does not allow the new version`]
  const inMajor = { outside: majorOf(used.version) }
  for (const other of manifest.filter(candidate => candidate === pin || goesWith(resolve(candidate), resolve(pin)!))) {
    if (isAtFloor && other.file === peer.file && other.dev) mark(other, atFloor)
    else if (pin.dev && isLowestOfSeveral) mark(other, atFloor, inMajor)
    else if (other === pin) mark(other, outside, { outside: allowed.range })
    else if (!spansMajors(allowed)) mark(other, outside, inMajor)
  }
}

/** A library that only names a peer is still compiled against that peer's types. */
function keepTypesToPeer(types: Pin | undefined, { peer, name, resolve, mark }: Promised): void {
  const [used, allowed] = [types, peer].map(pin => pin && rangeOf(resolve(pin) ?? pin))
  if (used && allowed && !isMajorMove(allowed, used))
    mark(types!, `it describes the lowest major of ${name}`, { outside: majorOf(used.version) })
}

function goesWith(other: Pin | undefined, pin: Pin): boolean {
  const theirs = rangeOf(other)
  return theirs !== undefined && !isMajorMove(theirs, rangeOf(pin)) && areRelated(other!.subject, pin.subject)
}
