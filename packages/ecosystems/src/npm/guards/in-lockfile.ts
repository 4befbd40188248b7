// The guards that go by what the installed packages ask for.
import { memoize, thingOf } from '@fleet-drift/core'
import { textAt } from '@fleet-drift/parsers'
import { lowestOf, rangesMeet, type PinGuard, type RepoPins } from '@fleet-drift/pins'
import { lockedOf } from '../lockfiles/locked-version.ts'
import type { Locked } from '../lockfiles/lookup.ts'
import { lockfileOf } from '../lockfiles/read.ts'
import { forEachUse, rangeFor, type Upgrade } from '../upgrade.ts'
import { isShipped, type Use } from '../uses.ts'
import { installed, members, needs } from './examples.ts'

const MOVE_TOGETHER = 'Move both at once. For `sync`, list them under `fleet.families` in the config.'

export const installedPeer: PinGuard = {
  code: 'installed-peer',
  summary:
    'By the lockfile, another package in the same manifest has a peer range that does not allow the winning version.',
  verdict: 'never',
  softens: 'by-default',
  hint: MOVE_TOGETHER,
  dependsOnOthers: true,
  example: {
    files: {
      ...members({ a: needs({ react: '18.2.0', charts: '3.1.0' }), b: needs({ react: '19.1.0' }) }),
      ...installed({ charts: { version: '3.1.0', peerDependencies: { react: '^18' } } }),
    },
  },
  inspect: forEachUse(async upgrade => {
    const name = thingOf(upgrade.pin.subject)
    const wanted = rangeFor(upgrade.pin, upgrade.to)
    for (const [other, locked] of await lockedNeighbours(upgrade)) {
      const range = locked.needs('peerDependencies', name)
      if (range !== undefined && rangesMeet(range, upgrade.from.range) && !rangesMeet(range, wanted))
        return `${thingOf(other.pin.subject)} in ${other.asker.file} needs ${name} ${range} as a peer`
    }
    return undefined
  }),
}

export const neighbourRelease: PinGuard = {
  code: 'neighbour-release',
  summary:
    'The pin is exact, and by the lockfile another package in the same manifest depends on that same release. It is probably pinned so that only one copy is installed. pnpm does not record this.',
  verdict: 'review',
  softens: 'by-default',
  dependsOnOthers: true,
  example: {
    files: {
      ...members({ a: needs({ rollup: '4.1.0', vite: '5.0.0' }), b: needs({ rollup: '4.2.0' }) }),
      ...installed({ vite: { version: '5.0.0', dependencies: { rollup: '4.1.0' } } }),
    },
  },
  inspect: forEachUse(async upgrade => {
    const { pin, from } = upgrade
    if (from.range !== from.version.text) return undefined
    const name = thingOf(pin.subject)
    const found = (await lockedNeighbours(upgrade)).find(
      ([, locked]) => locked.needs('dependencies', name) === from.range,
    )
    return (
      found &&
      `${thingOf(found[0].pin.subject)} depends on exactly ${name} ${from.range}, so the move would install two copies`
    )
  }),
}

export const winnerPeer: PinGuard = {
  code: 'winner-peer',
  summary:
    'By the lockfile of the place that has the winning version, that version needs a peer which this manifest has in a version it does not allow.',
  verdict: 'never',
  softens: 'by-default',
  hint: MOVE_TOGETHER,
  dependsOnOthers: true,
  example: {
    files: {
      ...members({ a: needs({ charts: '3.1.0', react: '17.0.2' }), b: needs({ charts: '4.0.0' }) }),
      ...installed({}, { charts: { version: '4.0.0', peerDependencies: { react: '>=18' } } }),
    },
  },
  inspect: forEachUse(async upgrade => {
    const [before, after] = await beforeAndAfter(upgrade)
    if (!after) return undefined
    for (const { pin } of importable(upgrade).filter(upgrade.stays)) {
      const name = thingOf(pin.subject)
      const isUnmet = (locked: Locked | undefined): boolean => {
        const range = locked?.needs('peerDependencies', name)
        return range !== undefined && !rangesMeet(range, pin.version?.text ?? '*')
      }
      if (isUnmet(after) && !isUnmet(before))
        return `${after.version} needs ${name} ${after.needs('peerDependencies', name)} as a peer, but ${name} is ${pin.value} here`
    }
    return undefined
  }),
}

export const winnerEngines: PinGuard = {
  code: 'winner-engines',
  summary:
    "A published package ships this dependency, and the winning version needs a later Node than that package's `engines` promises. This is known from the lockfiles of npm and pnpm.",
  verdict: 'never',
  softens: 'by-default',
  example: {
    files: {
      ...members({
        a: needs({ glob: '10.0.0' }, { name: 'a', version: '1.0.0', engines: { node: '>=18' } }),
        b: needs({ glob: '10.5.0' }),
      }),
      ...installed({}, { glob: { version: '10.5.0', engines: { node: '>=20' } } }),
    },
  },
  inspect: forEachUse(needsLaterNode),
}

export async function needsLaterNode(upgrade: Upgrade): Promise<string | undefined> {
  const promised = isShipped(upgrade) ? textAt(upgrade.member!.manifest, 'engines', 'node') : undefined
  const floor = promised === undefined ? undefined : lowestOf(promised)
  if (floor === undefined) return undefined
  const [before, after] = await beforeAndAfter(upgrade)
  // `>=18` names a line, and seldom means its very first release.
  const line = floor.replace(/\.0\.0$/, '.x')
  const runs = (locked: Locked | undefined): boolean => rangesMeet(locked?.needs('engines', 'node') ?? '*', line)
  if (!runs(before) || runs(after)) return undefined
  return `${after!.version} needs Node ${after!.needs('engines', 'node')}, but ${upgrade.member!.name} promises to run on ${promised}`
}

/** The packages of the same manifest, each as it will be installed once the change is made. */
async function lockedNeighbours(upgrade: Upgrade): Promise<[Use, Locked][]> {
  if (lockfileOf(upgrade.repo, upgrade.asker.file) === undefined) return []
  const neighbours: [Use, Locked][] = []
  for (const other of upgrade.beside) {
    const locked = await lockedAs(upgrade, other, upgrade.rangeAfter(other))
    if (locked) neighbours.push([other, locked])
  }
  return neighbours
}

/** What a member can import: its own dependencies, and the root's others. */
function importable({ beside, uses }: Upgrade): Use[] {
  const own = new Set(beside.map(({ asker }) => asker.subject))
  return [...beside, ...uses.inManifest('package.json').filter(({ asker }) => !own.has(asker.subject))]
}

/** The package as it is installed before the move, and as it would be after. */
async function beforeAndAfter(upgrade: Upgrade): Promise<(Locked | undefined)[]> {
  const { repo, asker, pin, to, winner } = upgrade
  const range = rangeFor(pin, to)
  const elsewhere = fits(winner?.locked, range) ? winner!.locked : undefined
  if (lockfileOf(repo, asker.file) === undefined) return [undefined, elsewhere]
  return [await lockedOf(repo, upgrade), (await lockedAs(upgrade, upgrade, range)) ?? elsewhere]
}

/**
 * The package that a use would get with some range. If the lockfile gives it none in that range, another member's copy
 * stands in. That happens for the new range, and for one that an earlier fix has raised.
 */
async function lockedAs({ repo, context, uses }: Upgrade, use: Use, range: string): Promise<Locked | undefined> {
  const own = await lockedOf(repo, use)
  if (fits(own, range)) return own
  // An override can put it outside its range.
  const asItIs = range === use.pin.version?.text ? own : undefined
  return (await context.once(copyFinder)(uses.ofSubject(use.pin.subject))(range)) ?? asItIs
}

/** Finds, among the uses of one package, a locked copy inside a range. It remembers, since every member may ask. */
function copyFinder({ repo }: RepoPins): (uses: Use[]) => (range: string) => Promise<Locked | undefined> {
  return memoize((uses: Use[]) =>
    memoize(async (range: string) =>
      (await Promise.all(uses.map(use => lockedOf(repo, use)))).find(locked => fits(locked, range)),
    ),
  )
}

function fits(locked: Locked | undefined, range: string): boolean {
  return locked?.version !== undefined && rangesMeet(locked.version, range)
}
