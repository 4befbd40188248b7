import { groupBy, type Follower, type Pin, type Repo } from '@fleet-drift/core'
import { classifyFiles } from '../classify/files.ts'
import { holdNamed } from '../classify/named-majors.ts'
import { constraintOf, repeats } from '../versions/constraint.ts'
import { repeatsInInputs, repeatsInText } from './repeats.ts'

/** Gives each of the product's tools and dependencies the places that repeat its value. What already differs is none. */
export async function attachFollowers(repo: Repo, pins: readonly Pin[]): Promise<void> {
  const leaders = pins.filter(isLeader)
  if (leaders.length === 0) return
  const subjects = new Set(leaders.map(({ subject }) => subject))
  const hasTools = leaders.some(({ subject }) => subject.startsWith('tool:'))
  const found = await Promise.all([repo.once(repeatsInText), hasTools ? repeatsInInputs(repo) : []])
  const stated = found
    .flat()
    .flatMap(({ of, ...repeat }) =>
      of.filter(subject => subjects.has(subject)).map(subject => ({ subject, repeat: { ...repeat } })),
    )
  await holdNamed(
    repo,
    await classifyFiles(
      repo,
      stated.map(({ repeat }) => repeat),
    ),
  )
  const candidates = [
    ...stated.map(({ subject, repeat }) => ({ subject, follower: repeat as Follower })),
    ...pins.flatMap(asFollower),
  ]
  const bySubject = groupBy(
    candidates.filter(({ follower }) => moves(follower)),
    ({ subject }) => subject,
  )
  for (const leader of leaders) {
    const followers = bySubject
      .get(leader.subject)
      ?.map(({ follower }) => follower)
      .filter(follower => repeats(constraintOf(follower), constraintOf(leader)))
    if (followers?.length) leader.followers = followers
  }
}

function isLeader({ subject, origin, variant, role, reach, follows }: Pin): boolean {
  if (role !== 'pin' || reach !== 'product' || follows) return false
  return subject.startsWith('tool:') || ((origin === 'dependency' || origin === 'catalog') && variant === undefined)
}

/** The pins that can follow another: a setup input, an alias of the same package, an override of it. */
function asFollower(pin: Pin): { subject: string; follower: Follower }[] {
  const aliased = pin.origin === 'peer' ? undefined : / as (.+)$/.exec(pin.variant ?? '')?.[1]
  if (aliased !== undefined) return [{ subject: `dependency:${aliased}`, follower: pin }]
  // An override that stays would undo the move, and npm refuses it.
  if (pin.origin === 'override' && pin.variant === undefined)
    return [{ subject: pin.subject, follower: { ...pin, strict: true } }]
  return pin.follows ? [{ subject: pin.subject, follower: pin }] : []
}

/** What is not ours to edit stays behind, unless that breaks something. Then it holds its leader back. */
function moves({ role, reach, owner, strict }: Follower): boolean {
  return role !== 'held' && reach === 'product' && (owner === 'person' || strict === true)
}
