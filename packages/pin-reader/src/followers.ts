// A follower is a place that repeats another pin's version, and so moves with it.
import { groupBy, kindOf } from '@fleet-drift/core'
import { constraintOf, kindFor } from '@fleet-drift/ecosystems'
import { repeats, type Kind, type Pin, type RepoPins } from '@fleet-drift/pins'
import { classifyByFile, detect } from './detect.ts'
import { generated } from './guards/generated.ts'
import { namedVersion } from './guards/named-version.ts'

/** A pin, and the subject whose version it repeats. */
interface Candidate {
  subject: string
  follower: Pin
}

/** A place that already differs from a pin is no follower of it. */
export async function attachFollowers(
  { name, followers: rules }: Kind,
  pins: readonly Pin[],
  context: RepoPins,
): Promise<void> {
  if (!rules) return
  const leaders = pins.filter(pin => isChoice(pin) && kindOf(pin.subject) === name && rules.leads(pin))
  if (leaders.length === 0) return
  const candidates = await aliasPins(context, new Set(leaders.map(({ subject }) => subject)))
  for (const follower of pins) {
    const subject = rules.follows(follower)
    if (subject !== undefined) candidates.push({ subject, follower })
  }
  const bySubject = groupBy(
    candidates.filter(({ follower }) => mayFollow(follower)),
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

/** The pins of other kinds that name one of these subjects, as Playwright's image and `npx tidy@1.2.0` name a package. */
export async function aliasPins(context: RepoPins, subjects: ReadonlySet<string>): Promise<Candidate[]> {
  const kinds = new Set([...subjects].flatMap(subject => kindFor(subject).followers?.aliasKinds ?? []))
  const stated = (await Promise.all([...kinds].map(context.stated))).flat()
  const naming = stated.filter(({ aliases }) => aliases?.some(alias => subjects.has(alias)))
  if (naming.length === 0) return []
  // They are classified afresh, because their own kind may hold them for reasons that do not apply here.
  const pins = await classifyByFile(context.repo, naming)
  for (const guard of [generated, namedVersion]) await detect(guard, pins, context)
  return pins.flatMap(follower =>
    follower.aliases!.filter(alias => subjects.has(alias)).map(subject => ({ subject, follower })),
  )
}

/** Whether a pin is the product's own choice of a version. */
function isChoice({ role, reach, follows, quiet }: Pin): boolean {
  return role === 'pin' && reach === 'product' && !follows && !quiet
}

/** A place that is not ours to edit stays behind. If that would break something, it holds its leader back instead. */
function mayFollow({ role, reach, owner, strict }: Pin): boolean {
  return role !== 'held' && reach === 'product' && (owner === 'person' || strict === true)
}
