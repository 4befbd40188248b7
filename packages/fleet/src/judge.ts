import { groupBy, uniqueBy, type Holding } from '@fleet-drift/core'
import { itemOf } from './content/item.ts'
import { differOver, judgeCopy } from './content/judge.ts'
import type { Decision } from './decide.ts'
import type { Canon, Member } from './member.ts'
import { judgeStance } from './pins/judge.ts'
import { stancesOf, valueOf } from './pins/stance.ts'
import type { Drift } from './target.ts'

export type Judge = (member: Member) => Drift[]

/** Measures repos against targets. It needs no other repo, so it also serves a gate that has only a targets file. */
export function judgeBy({ targets, contents }: Pick<Decision, 'targets' | 'contents'>, canon: Canon): Judge {
  const bySubject = groupBy(targets, ({ subject }) => subject)
  const canonical = targets
    .filter(target => target.kind === 'content')
    .flatMap(target => {
      const item = itemOf(target.subject, canon)
      return item ? [{ target, item }] : []
    })
  const differ = differOver(contents)
  return member => {
    const copies = new Map(member.copies.map(copy => [copy.subject, copy]))
    return [
      ...stancesOf(member).flatMap(stance => judgeStance(stance, bySubject.get(stance.pin.subject) ?? []) ?? []),
      ...canonical.flatMap(
        ({ target, item }) => judgeCopy(member.name, copies.get(target.subject), item, target, differ) ?? [],
      ),
    ]
  }
}

/** What a repo holds of each subject that the fleet compares. */
export function holdingsOf(member: Member): Holding[] {
  const pins = stancesOf(member).map(stance => ({ ...stance.pin, value: valueOf(stance) }))
  const copies = member.copies.flatMap(copy =>
    copy.variant === undefined ? [] : [{ ...copy, value: `variant ${copy.variant.slice(0, 8)}` }],
  )
  return uniqueBy([...pins, ...copies], ({ subject }) => subject).map(({ subject, value, file, line }) => ({
    repo: member.name,
    subject,
    value,
    file,
    line,
  }))
}
