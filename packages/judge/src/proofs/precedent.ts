import { reasonOf, thingOf, type Reason } from '@fleet-drift/core'
import { constraintFor, constraintOf } from '@fleet-drift/ecosystems'
import {
  compareConstraints,
  fleetOf,
  isMajorMove,
  placeOf,
  workflowWith,
  type Move,
  type Pin,
  type PinGuard,
  type Precedent,
} from '@fleet-drift/pins'
import type { Neighbours } from '../neighbours.ts'

export const noPrecedent: PinGuard = {
  code: 'no-precedent',
  summary:
    'Nothing shows that the new major of an action or a module works as it is used here. Either no repo uses that major at this path, or every repo that does gives it an input, a secret or a permission which no repo on the old major gives it.',
  verdict: 'review',
  example: fleetOf({
    api: workflowWith('{ uses: acme/sign@v4, with: { keyless: true } }'),
    web: workflowWith('uses: acme/sign@v3'),
  }),
}

const declaring = (input: string): string => `inputs:\n  ${input}: { description: The key. }\n`

export const changedInputs: PinGuard = {
  code: 'changed-inputs',
  summary:
    "The action's own repo is one of the fleet's. At the new version, it no longer takes an input or a secret that is given here, or it requires one that is not.",
  verdict: 'review',
  example: {
    ...fleetOf({
      api: workflowWith('uses: acme/sign@v1.1.0'),
      web: workflowWith('{ uses: acme/sign@v1.0.0, with: { key: a } }'),
      sign: { 'action.yml': declaring('key-file') },
    }),
    earlier: { 'sign/action.yml': declaring('key') },
    tags: ['v1.0.0', 'v1.1.0'],
  },
}

export const pathGone: PinGuard = {
  code: 'path-gone',
  summary:
    "The action's own repo is one of the fleet's, and at the new version it has no action or workflow at this path.",
  verdict: 'never',
  example: {
    ...fleetOf({
      api: workflowWith('uses: acme/sign/file@v1.1.0'),
      web: workflowWith('uses: acme/sign/key@v1.0.0'),
      sign: { 'file/action.yml': declaring('key') },
    }),
    earlier: { 'sign/file/action.yml': declaring('key') },
    tags: ['v1.0.0', 'v1.1.0'],
  },
}

/** The objections to a move that come from how others use the new version, and from what its own repo declares. */
export function reasonsWithoutPrecedent(move: Move, neighbours: Neighbours | undefined): Reason[] {
  const { pin, to, isMajor } = move
  if (!pin.surroundings) return []
  const declared = to.declared?.find(({ path }) => path === pin.path)
  const name =
    !pin.path || pin.subject.endsWith(pin.path) ? thingOf(pin.subject) : `${thingOf(pin.subject)}/${pin.path}`
  const value = to.version ?? 'the new commit'
  if (declared?.isGone) return [reasonOf(pathGone, `${value} has nothing at ${name}`)]
  const gone = declared?.dropped.filter(thing => pin.surroundings!.includes(thing)) ?? []
  const lacking = declared?.required.filter(thing => !pin.surroundings!.includes(thing)) ?? []
  const reasons = [
    ...gone.map(thing => reasonOf(changedInputs, `${placeOf(pin)} gives the ${thing}, which ${value} no longer takes`)),
    ...lacking.map(thing =>
      reasonOf(changedInputs, `${value} requires the ${thing}, which ${placeOf(pin)} does not give`),
    ),
  ]
  if (!isMajor || !to.precedents) return reasons

  const uses = neighbours?.ofSubject(pin.subject).filter(({ path }) => path === pin.path) ?? [pin]
  if (uses.some(other => constraintOf(other) && !isMajorMove(constraintOf(other), move.wanted))) return reasons
  const precedent = to.precedents.find(({ path }) => path === pin.path)
  if (!precedent)
    return declared
      ? reasons
      : [reasonOf(noPrecedent, `no repo uses ${name} at ${value}, so check that this path is still there`)]
  // Its own declaration settles the inputs and secrets, but says nothing of permissions.
  const missing = missingFrom(uses, precedent, move).filter(thing => !declared || thing.startsWith('permission '))
  if (missing.length === 0) return reasons
  const who =
    precedent.repos === 1
      ? `the one repo that uses ${name} at that major has`
      : `all ${precedent.repos} repos that use ${name} at that major have`
  const things = missing.map(thing => `the ${thing}`).join(' and ')
  return [...reasons, reasonOf(noPrecedent, `${who} ${things}, so check whether ${value} needs that here too`)]
}

/** A thing that was already in use on this major, or before it, is no need of the new one. */
function missingFrom(uses: readonly Pin[], { common }: Precedent, { pin, from }: Move): string[] {
  const isNew = (since: string | undefined): boolean => {
    const first = constraintFor(pin.subject, since)
    return !first || (isMajorMove(from, first) && compareConstraints(from!, first) < 0)
  }
  const present = new Set(uses.flatMap(({ surroundings = [] }) => surroundings))
  return common.filter(({ thing, since }) => isNew(since) && !present.has(thing)).map(({ thing }) => thing)
}
