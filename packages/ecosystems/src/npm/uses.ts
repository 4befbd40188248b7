// Which manifests ask for which package.
import { groupBy, lazily, memoize } from '@fleet-drift/core'
import type { Pin, RepoPins } from '@fleet-drift/pins'
import { membersByFile, type Member } from '@fleet-drift/workspace'
import { catalogResolver } from './catalogs.ts'

/** One line of a manifest that asks for a package. */
export interface Use {
  asker: Pin
  /** The pin that holds its range: the same one, or a catalog's entry. */
  pin: Pin
  member: Member | undefined
}

export interface Uses {
  /** For each pin that holds a range, the lines that ask for that range. */
  askers: ReadonlyMap<Pin, Pin[]>
  ofPin(pin: Pin): Use[]
  inManifest(file: string): Use[]
  ofSubject(subject: string): Use[]
}

/** Call it through `once`. */
export async function readUses({ repo, classified }: RepoPins): Promise<Uses> {
  const [pins, members] = await Promise.all([classified('dependency'), repo.once(membersByFile)])
  const resolve = catalogResolver(pins)
  const askers = groupBy(
    pins.filter(({ origin }) => origin === 'dependency'),
    pin => resolve(pin) ?? pin,
  )
  const ofPin = memoize((pin: Pin) =>
    (askers.get(pin) ?? []).map((asker): Use => ({ asker, pin, member: members.get(asker.file) })),
  )
  const all = lazily(() => [...askers.keys()].flatMap(ofPin))
  const byManifest = lazily(() => groupBy(all(), ({ asker }) => asker.file))
  const bySubject = lazily(() => groupBy(all(), ({ pin }) => pin.subject))
  return {
    askers,
    ofPin,
    inManifest: file => byManifest().get(file) ?? [],
    ofSubject: subject => bySubject().get(subject) ?? [],
  }
}

/** Whether the users of a published package install it too. */
export function isShipped({ asker, member }: Use): boolean {
  return !asker.dev && member?.published === true
}

/** `^`, `~`, or `exact`. Undefined for any other kind of range. */
export function operatorOf({ version }: Pin): string | undefined {
  const operator = /^([\^~]?)\d+\.\d+\.\d/.exec(version?.text ?? '')?.[1]
  return operator === '' ? 'exact' : operator
}
