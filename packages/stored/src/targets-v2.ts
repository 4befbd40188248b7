// Up to version 2, a targets file told an advisory target only by its place in the list, and a scope named no build.
import { addNew } from '@fleet-drift/core'
import { constraintFor } from '@fleet-drift/ecosystems'
import type { Target } from '@fleet-drift/fleet'

export function fromVersion2(targets: readonly Target[]): Target[] {
  const scopes = new Set<string>()
  return targets.map(target => {
    if (target.kind !== 'version') return target
    const { subject, scope, major, release, newValue } = target
    const isFirst = addNew(scopes, JSON.stringify([subject, scope, major]))
    const build = /\+.*/.exec(constraintFor(subject, newValue.version)?.family ?? '')?.[0] ?? ''
    return { ...target, scope: scope + build, advisory: isFirst || release ? undefined : true }
  })
}
