import {
  groupBy,
  reasonOf,
  thingOf,
  uniqueBy,
  type Draft,
  type Reason,
  type Repo,
  type RepoRule,
} from '@fleet-drift/core'
import { catalogResolver, SIBLING } from '@fleet-drift/ecosystems/npm'
import { inspectMoves, judgeMove, reasonsToDiffer, type Judged } from '@fleet-drift/judge'
import { at } from '@fleet-drift/parsers'
import { pinsOfKind, repoPins } from '@fleet-drift/pin-reader'
import { compareConstraints, placeOf, rangesClash, type Pin } from '@fleet-drift/pins'
import { allMembers, readProjects, type Member } from '@fleet-drift/workspace'
import { json } from '../example.ts'
import { siblingBehind, siblingPeer } from '../guards.ts'
import { fixAccepts, manualFinding, moveFinding } from '../pin-finding.ts'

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
    const [pins, members] = await Promise.all([pinsOfKind(repo, 'dependency'), repo.once(allMembers)])
    const projectOf = await repo.once(readProjects)
    const resolve = catalogResolver(pins)
    const byName = groupBy(members, member => member.name)
    const apart = pins.flatMap(asker => {
      const pin = asker.origin === 'dependency' || asker.origin === 'peer' ? resolve(asker) : undefined
      if (pin?.variant !== SIBLING || !pin.version) return []
      // A package may depend on its own last release.
      const siblings = (byName.get(thingOf(pin.subject)) ?? []).filter(
        ({ file }) => file !== asker.file && projectOf(file) === projectOf(asker.file),
      )
      const excluded = siblings.every(({ version }) => version !== undefined && rangesClash(version, pin.version!.text))
      return siblings.length > 0 && excluded ? [{ pin, sibling: siblings[0]! }] : []
    })
    const moves = uniqueBy(apart, ({ pin }) => pin).map(({ pin, sibling }) => ({ sibling, move: moveTo(pin, sibling) }))
    await inspectMoves(repoPins(repo), moves.map(({ move }) => move).filter(isRaise), fixAccepts(repo))
    return moves.map(({ move, sibling }) => findingOf(repo, move, sibling))
  },
}

/** @param pin The one that holds the range: a line of a manifest, or a catalog's entry. */
function moveTo(pin: Pin, sibling: Member): Judged {
  const move = judgeMove(pin, { version: sibling.version! }, { winners: [] })
  move.reasons.push(...reasonsAsPeer(pin))
  return move
}

function isRaise({ from, wanted }: Judged): boolean {
  return from !== undefined && wanted !== undefined && compareConstraints(from, wanted) < 0
}

function findingOf(repo: Repo, move: Judged, sibling: Member): Draft {
  const { pin } = move
  const wanted = sibling.version!
  const other = { file: sibling.file, line: at(sibling.manifest, 'version')!.line }
  const message = `${placeOf(pin)} asks for ${sibling.name} ${pin.value}, but the sibling at ${placeOf(other)} is ${wanted}.`
  const breaks = isLinked(pin) ? 'The install fails, since no member has such a version.' : undefined
  const difference = { other, wanted, message, breaks }
  if (isRaise(move)) return moveFinding(repo, move, difference)
  const reasons = [...reasonsToDiffer(pin), ...reasonsAsPeer(pin), aheadOfSibling(isLinked(pin) || sibling.published)]
  return manualFinding(pin, difference, `Move it to ${wanted} by hand`, reasons)
}

/** With `workspace:`, the install fails, so nothing excuses the difference. */
function isLinked({ value }: Pin): boolean {
  return value.startsWith('workspace:')
}

function reasonsAsPeer(pin: Pin): Reason[] {
  const isPromise = pin.role === 'floor' && !isLinked(pin)
  return isPromise ? [reasonOf(siblingPeer, "a peer range is a promise to the package's users")] : []
}

function aheadOfSibling(isSurelyForSibling: boolean): Reason {
  if (isSurelyForSibling) return reasonOf(siblingBehind, "the sibling's own version may be the one that is behind")
  const message = 'the sibling is private, so this may be a published package of the same name'
  return { ...reasonOf(siblingBehind, message), softens: 'always' }
}
