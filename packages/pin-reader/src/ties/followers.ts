import { groupBy, type Pin, type Repo } from '@fleet-drift/core'
import { classifyFiles } from '../classify/files.ts'
import { holdNamed } from '../classify/named-majors.ts'
import { statedPins } from '../read-files.ts'
import { isJobsOwn, toolOf } from '../readers/reader.ts'
import { constraintOf, repeats } from '../versions/constraint.ts'

/** Gives each of the product's tools and dependencies the places that repeat its value. What already differs is none. */
export async function attachFollowers(repo: Repo, pins: readonly Pin[]): Promise<void> {
  const leaders = pins.filter(isLeader)
  if (leaders.length === 0) return
  const subjects = new Set(leaders.map(({ subject }) => subject))
  const candidates = [...(await aliased(repo, subjects)), ...pins.flatMap(asFollower)]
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

/** The places of other kinds that name one of these packages: Playwright's image, `npx tidy@1.2.0`. */
export async function aliased(
  repo: Repo,
  subjects: ReadonlySet<string>,
): Promise<{ subject: string; follower: Pin }[]> {
  if (![...subjects].some(subject => subject.startsWith('dependency:'))) return []
  const stated = (await Promise.all([statedPins(repo, 'tool'), statedPins(repo, 'image')])).flat()
  // Copies, because their own kind classifies them in its own way.
  const copies = stated.filter(({ aliases }) => aliases?.some(alias => subjects.has(alias))).map(pin => ({ ...pin }))
  const pins = await classifyFiles(repo, copies)
  await holdNamed(repo, pins)
  return pins.flatMap(follower =>
    follower.aliases!.filter(alias => subjects.has(alias)).map(subject => ({ subject, follower })),
  )
}

function isLeader(pin: Pin): boolean {
  const { subject, origin, variant, role, reach, follows, quiet } = pin
  if (role !== 'pin' || reach !== 'product' || follows || quiet || isJobsOwn(pin)) return false
  return subject.startsWith('tool:') || ((origin === 'dependency' || origin === 'catalog') && variant === undefined)
}

/** The pins that can follow another: a setup input, an alias of the same package, an override of it. */
function asFollower(pin: Pin): { subject: string; follower: Pin }[] {
  const real = pin.origin === 'peer' ? undefined : / as (.+)$/.exec(pin.variant ?? '')?.[1]
  if (real !== undefined) return [{ subject: `dependency:${real}`, follower: pin }]
  // An override that stays would undo the move, and npm refuses it.
  if (pin.origin === 'override' && pin.variant === undefined)
    return [{ subject: pin.subject, follower: { ...pin, strict: true } }]
  if (pin.origin === 'configured' && pin.subject.startsWith('dependency:'))
    return [{ subject: pin.subject, follower: pin }]
  return pin.follows ? [{ subject: toolOf(pin)!, follower: pin }] : []
}

/** What is not ours to edit stays behind, unless that breaks something. Then it holds its leader back. */
function moves({ role, reach, owner, strict }: Pin): boolean {
  return role !== 'held' && reach === 'product' && (owner === 'person' || strict === true)
}
