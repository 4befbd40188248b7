import { groupBy, uniqueBy, type Finding, type Holding } from '@fleet-drift/core'
import type { CanonicalContent } from './content/canonical.ts'
import { idOf, itemFor, itemOf } from './content/item.ts'
import { judgeCopy, rememberingDiffer } from './content/judge.ts'
import { sharedBy, type Decided, type Shared } from './content/owned.ts'
import type { Decision } from './decide.ts'
import type { FleetRepo } from './fleet.ts'
import { withFamilies } from './pins/families.ts'
import { fleetPinsOf, valueOf } from './pins/fleet-pin.ts'
import { judgePin } from './pins/judge.ts'
import type { Drift } from './target.ts'

export interface Judge {
  driftsOf(repo: FleetRepo): Drift[]
  sharedBy(repo: FleetRepo): Shared
}

/** Measures repos against targets. It needs no other repo, so it also serves a gate that has only a targets file. */
export function judgeBy(
  { targets, contents, commonWorkflows = [] }: Omit<Decision, 'conflicts'>,
  canonical: CanonicalContent,
): Judge {
  const bySubject = groupBy(targets, ({ subject }) => subject)
  const decided: Decided = new Map(
    targets
      .filter(target => target.kind === 'content')
      .flatMap(target => {
        const item = itemOf(target, canonical)
        return item ? [[idOf(item), { target, item }]] : []
      }),
  )
  const differ = rememberingDiffer()
  return {
    driftsOf(repo) {
      const copies = new Map(repo.copies.map(copy => [idOf(copy), copy]))
      const pins = fleetPinsOf(repo).flatMap(
        fleetPin => judgePin(fleetPin, bySubject.get(fleetPin.pin.subject) ?? []) ?? [],
      )
      const content = [...decided]
        .filter(([, { item }]) => itemFor(repo, item.subject, canonical) === item)
        .flatMap(([id, { target, item }]) => judgeCopy(repo.name, copies.get(id), item, target, contents, differ) ?? [])
      return [...withFamilies(pins, bySubject), ...content]
    },
    sharedBy: repo => sharedBy(repo, decided, contents, commonWorkflows),
  }
}

/** What a repo holds of each subject that the fleet compares. */
export function holdingsOf(repo: FleetRepo): Holding[] {
  const pins = fleetPinsOf(repo).map(fleetPin => ({ ...fleetPin.pin, value: valueOf(fleetPin) }))
  const copies = repo.copies.flatMap(copy =>
    copy.variant === undefined ? [] : [{ ...copy, value: `variant ${copy.variant.slice(0, 8)}` }],
  )
  return uniqueBy([...pins, ...copies], ({ subject }) => subject).map(({ subject, value, file, line }) => ({
    repo: repo.name,
    subject,
    value,
    file,
    line,
  }))
}

/** A finding as a gate reports it: against a targets file, which is older than the repo and cannot be synced from. */
export function asGateFinding({ finding, target }: Drift): Finding {
  // With no `from`, content that the fleet has never seen may be its next version.
  if (target.kind === 'content' && !target.named && !finding.fixable) return { ...finding, severity: 'warning' }
  return {
    ...finding,
    fix: finding.fix.replace(/^Run `fleet-drift sync [^`]*`/, 'Run `fleet-drift check --fix` to catch up'),
  }
}
