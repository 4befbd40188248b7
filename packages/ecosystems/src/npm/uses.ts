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
  /** The pins that hold a range which some manifest asks for. */
  holders: Pin[]
  /** The lines that ask for the range which a pin holds. */
  ofPin(pin: Pin): Use[]
  inManifest(file: string): Use[]
  ofSubject(subject: string): Use[]
}

/** Call it through `once`. */
export async function readUses({ repo, classified }: RepoPins): Promise<Uses> {
  const [pins, members] = await Promise.all([classified('dependency'), repo.once(membersByFile)])
  const resolve = catalogResolver(pins)
  const asking = pins.filter(({ origin }) => origin === 'dependency')
  const holderOf = (asker: Pin): Pin => resolve(asker) ?? asker
  const useOf = memoize((asker: Pin): Use => ({ asker, pin: holderOf(asker), member: members.get(asker.file) }))
  // Most runs ask about a few packages, so the uses of the others are never made.
  const usesBy = <K>(keyOf: (asker: Pin) => K): ((key: K) => Use[]) => {
    const groups = lazily(() => groupBy(asking, keyOf))
    return memoize(key => (groups().get(key) ?? []).map(useOf))
  }
  const ofSubject = usesBy(({ subject }) => subject)
  const byHolder = memoize((subject: string) => groupBy(ofSubject(subject), ({ pin }) => pin))
  return {
    holders: [...new Set(asking.map(holderOf))],
    ofPin: pin => byHolder(pin.subject).get(pin) ?? [],
    inManifest: usesBy(({ file }) => file),
    ofSubject,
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
