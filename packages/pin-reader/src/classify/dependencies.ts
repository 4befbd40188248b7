import { groupBy, lazily, thingOf, type Pin, type Repo } from '@fleet-drift/core'
import { readPackages } from '@fleet-drift/workspace'
import { catalogOf, catalogResolver } from '../catalogs.ts'
import { areRelated, describedBy } from '../ties/families.ts'
import { SIBLING } from '../readers/dependency.ts'
import { constraintOf, majorOf, repeats, spansMajors } from '../versions/constraint.ts'
import { rangesMeet } from '../versions/range.ts'
import { compareVersions, isMajorStep } from '../versions/version.ts'
import { hold, limit } from './marks.ts'
import { keepTypesToNode } from './node-types.ts'

type Resolve = (pin: Pin) => Pin | undefined

const LINKING_FILES = ['.npmrc', 'pnpm-workspace.yaml', '.yarnrc.yml']
const LINKING = /^(?:link-workspace-packages *=|(?:linkWorkspacePackages|enableTransparentWorkspaces):) *(\w+)/m

export async function classifyDependencies(repo: Repo, pins: readonly Pin[]): Promise<void> {
  keepOverrides(pins)
  const asked = pins.filter(({ origin }) => origin === 'dependency')
  if (asked.length === 0) return
  const [packages, resolve] = [await repo.once(readPackages), catalogResolver(pins)]
  const members = new Map(packages.members.map(member => [member.file, member]))
  const peersIn = groupBy(
    pins.filter(({ origin }) => origin === 'peer'),
    ({ file }) => file,
  )
  for (const [file, own] of peersIn.size > 0 ? groupBy(asked, pin => pin.file) : []) {
    const member = members.get(file)
    const bySubject = groupBy(own, ({ subject }) => subject)
    const typesOf = lazily(() => groupBy(own, ({ subject }) => describedBy(subject)))
    // What a sibling asks of its users binds the members that use it too.
    for (const asker of member ? [member, ...packages.dependenciesOf(member)] : [{ file, name: undefined }]) {
      const whose = asker.file === file ? 'its own' : `${asker.name}'s`
      for (const peer of peersIn.get(asker.file) ?? []) {
        const pin = bySubject.get(peer.subject)?.[0]
        if (pin) keepToPeer(pin, own, peer, whose, resolve)
        else keepTypesToPeer(typesOf().get(peer.subject)?.[0], peer, whose, resolve)
      }
    }
  }
  await holdUnlinked(repo, asked, resolve)
  await keepTypesToNode(repo, asked, resolve)
  const users = asked.filter(pin => catalogOf(pin) !== undefined)
  for (const [entry, group] of groupBy(users, resolve)) if (entry) takeAfterUsers(entry, group)
}

/** A library develops against the oldest release that it promises to work with, and never outside its promise. */
function keepToPeer(pin: Pin, manifest: readonly Pin[], peer: Pin, whose: string, resolve: Resolve): void {
  const [used, promised] = [resolve(pin), resolve(peer)].map(holder => holder && constraintOf(holder))
  // One catalog entry for both is no floor: they move together.
  if (!used || !promised || pin.variant === SIBLING || resolve(pin) === resolve(peer)) return
  const range = `${whose} peer range for ${thingOf(pin.subject)}`
  const isLowestOfSeveral = spansMajors(promised) && !isMajorStep(promised.version, used.version)
  const isAtFloor = pin.dev && (isLowestOfSeveral || compareVersions(promised.version, used.version) === 0)
  const why = `it keeps to the floor of ${range}`
  for (const other of manifest.filter(candidate => candidate === pin || movesWith(resolve(candidate), resolve(pin)!))) {
    if (isAtFloor && other.file === peer.file && other.dev) hold(other, why)
    else if (pin.dev && isLowestOfSeveral) limit(other, { range: majorOf(used), why, meant: true })
    else if (other === pin) limit(other, { range: promised.range, why: `${range} does not allow that`, meant: true })
    else if (!spansMajors(promised))
      limit(other, { range: majorOf(used), why: `${range} does not allow that`, meant: true })
  }
}

/** A library that only names a peer is still compiled against that peer's types. */
function keepTypesToPeer(types: Pin | undefined, peer: Pin, whose: string, resolve: Resolve): void {
  const [used, promised] = [types, peer].map(pin => pin && constraintOf(resolve(pin) ?? pin))
  if (used && promised && !isMajorStep(promised.version, used.version))
    limit(types!, {
      range: majorOf(used),
      why: `it describes the floor of ${whose} peer range for ${thingOf(peer.subject)}`,
      meant: true,
    })
}

/** react-dom and @types/react stay with react. */
function movesWith(other: Pin | undefined, pin: Pin): boolean {
  const [theirs, ours] = [other && constraintOf(other), constraintOf(pin)!]
  return !!theirs && !isMajorStep(theirs.version, ours.version) && areRelated(other!.subject, pin.subject)
}

/** A plain range for a sibling may ask for a published release, as a tool that builds itself must. */
async function holdUnlinked(repo: Repo, asked: readonly Pin[], resolve: Resolve): Promise<void> {
  const ofSiblings = asked.filter(({ variant }) => variant === SIBLING)
  const isLinked = (pin: Pin): boolean => (resolve(pin) ?? pin).value.startsWith('workspace:')
  const plain = ofSiblings.filter(pin => !isLinked(pin))
  if (plain.length === 0) return
  const packages = await repo.once(readPackages)
  for (const pin of plain) {
    const [member, sibling] = [packages.owning(pin.file), packages.named(thingOf(pin.subject))]
    const isApart = sibling && !rangesMeet(sibling.version ?? '*', resolve(pin)?.version?.text ?? '*')
    if (isApart && member?.folder && member !== sibling && packages.withDependencies([sibling]).includes(member))
      hold(pin, `${sibling.name} depends on this package, and a published release keeps that from being a cycle`)
    if (pin.value.startsWith('npm:')) hold(pin, '`npm:` asks for a published release')
    if (/^0\.0\.0(?:-|$)/.test(pin.value)) hold(pin, 'it is a placeholder that a release fills in')
  }
  const settings = await Promise.all(
    LINKING_FILES.map(async file => ({ file, linking: LINKING.exec((await repo.text(file)) ?? '')?.[1] })),
  )
  const off = settings.find(({ linking }) => linking === 'false')
  const isUnstated = settings.every(({ linking }) => linking === undefined)
  // pnpm links only by the protocol unless it is told otherwise, and a repo that uses it for this sibling knows that.
  const byProtocol = new Set(ofSiblings.filter(isLinked).map(({ subject }) => subject))
  for (const pin of plain) {
    if (off) hold(pin, `${off.file} has it come from the registry`)
    else if (isUnstated && repo.isFile('pnpm-lock.yaml') && byProtocol.has(pin.subject))
      hold(pin, 'pnpm takes it from the registry, where other members say `workspace:`')
  }
}

/** An override answers to the packages in one lockfile that ask for it. Another repo's major says nothing of those. */
function keepOverrides(pins: readonly Pin[]): void {
  const overrides = pins.filter(({ origin }) => origin === 'override')
  const subjects = new Set(overrides.map(({ subject }) => subject))
  const asked = groupBy(
    pins.filter(({ subject, origin }) => subjects.has(subject) && (origin === 'dependency' || origin === 'catalog')),
    ({ subject }) => subject,
  )
  for (const pin of overrides) {
    const own = constraintOf(pin)
    if (own && !asked.get(pin.subject)?.some(other => repeats(own, constraintOf(other))))
      limit(pin, {
        range: majorOf(own),
        why: 'it overrides what other packages ask for, and they may need this major',
        meant: true,
      })
  }
}

/** A catalog entry stands at the root, but means what its users mean. */
function takeAfterUsers(entry: Pin, users: readonly Pin[]): void {
  if (users.every(({ reach }) => reach === 'side')) Object.assign(entry, { reach: 'side', side: users[0]!.side })
  if (users.every(({ role }) => role === 'held')) hold(entry, users[0]!.held!)
  for (const user of users) {
    for (const own of user.limits ?? []) limit(entry, own)
    const held = user.role === 'held' ? constraintOf(entry) : undefined
    if (held) limit(entry, { range: majorOf(held), why: `in ${user.file}, ${user.held}`, meant: true })
  }
}
