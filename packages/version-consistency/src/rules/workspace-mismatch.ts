import { groupBy, thingOf, type Draft, type Pin, type Repo, type RepoRule } from '@fleet-drift/core'
import { at } from '@fleet-drift/parsers'
import {
  catalogResolver,
  compareVersions,
  constraintOf,
  dependencyPins,
  isMajorFor,
  movePin,
  parseVersion,
  rangesMeet,
  SIBLING,
  type Move,
  type Version,
} from '@fleet-drift/pin-reader'
import { allMembers, type Member } from '@fleet-drift/workspace'
import { json } from '../example.ts'
import { pinFinding, placeOf } from '../pin-finding.ts'
import { whyMigration } from '../usage/index.ts'

export const workspaceMismatch: RepoRule = {
  id: 'version/workspace-mismatch',
  severity: 'error',
  summary: 'A range for a sibling package allows the version that the sibling has.',
  why: 'The package manager then installs a published copy instead of linking the sibling, or fails. Changes to the sibling go untested.',
  fix: "Raise the range to the sibling's version; `check --fix` does. A peer range gets a warning, and so does a range above a private sibling's version. One above a published sibling's gets no edit. Nor does a major of a sibling that the member imports, unless the config says `major: true`.",
  example: {
    bad: {
      'package.json': json({ workspaces: ['lib'], dependencies: { lib: '^1.0.0' } }),
      'lib/package.json': json({ name: 'lib', version: '2.0.0' }),
    },
    good: { 'package.json': json({ workspaces: ['lib'], dependencies: { lib: '^2.0.0' } }) },
  },
  async check(repo) {
    const [pins, members] = await Promise.all([repo.once(dependencyPins), repo.once(allMembers)])
    const resolve = catalogResolver(pins)
    const byName = groupBy(members, member => member.name)
    const apart = pins.flatMap(asker => {
      const pin = asker.origin === 'dependency' || asker.origin === 'peer' ? resolve(asker) : undefined
      if (pin?.variant !== SIBLING || !pin.version) return []
      // A package may depend on its own last release.
      const siblings = (byName.get(thingOf(pin.subject)) ?? []).filter(member => member.file !== asker.file)
      const excluded = siblings.every(({ version }) => version !== undefined && !rangesMeet(version, pin.version!.text))
      return siblings.length > 0 && excluded ? [{ asker, pin, sibling: siblings[0]! }] : []
    })
    return Promise.all([...groupBy(apart, ({ pin }) => pin).values()].map(group => mismatch(repo, group)))
  },
}

interface Apart {
  asker: Pin
  /** What holds its range: the same pin, or a catalog's entry. */
  pin: Pin
  sibling: Member
}

/** A member whose range leaves out the sibling has only ever run with a published release of it. */
async function moveTo(repo: Repo, group: readonly Apart[], version: Version): Promise<Move> {
  const { pin, sibling } = group[0]!
  for (const { asker } of isMajorFor(pin, version) ? group : []) {
    const reason = await whyMigration(repo, asker)
    if (reason) return { refusal: `${reason.why}; ${reason.overrule}` }
  }
  return movePin(pin, { version: sibling.version! })
}

function excuseFor(pin: Pin, sibling: Member, isBehind: boolean): string | undefined {
  if (pin.value.startsWith('workspace:')) return undefined
  if (pin.role === 'floor') return 'a peer range is a promise to users'
  return isBehind || sibling.published
    ? undefined
    : 'the sibling is private, so this may be a published package of the same name'
}

async function mismatch(repo: Repo, group: readonly Apart[]): Promise<Draft> {
  const { pin, sibling } = group[0]!
  const wanted = sibling.version!
  const other = { file: sibling.file, line: at(sibling.manifest, 'version')!.line }
  const message = `${placeOf(pin)} asks for ${sibling.name} ${pin.value}, but the sibling at ${placeOf(other)} is ${wanted}.`
  const [asked, actual] = [constraintOf(pin)?.version, parseVersion(wanted)]
  const isBehind = asked !== undefined && actual !== undefined && compareVersions(asked, actual) < 0
  const why = excuseFor(pin, sibling, isBehind)
  return pinFinding({
    pin,
    other,
    wanted,
    version: isBehind ? actual : undefined,
    message,
    move: isBehind
      ? await moveTo(repo, group, actual)
      : { refusal: "the sibling's own version may be the one that is behind" },
    leeway: why === undefined ? undefined : { why, movable: false },
  })
}
