// Turns what files state into pins with a role, a reach and an owner, and with what the guards found out about them.
import { memoize } from '@fleet-drift/core'
import { ecosystemOf, ecosystems } from '@fleet-drift/ecosystems'
import type { Ecosystem, Pin, PinGuard, RepoPins, StatedPin } from '@fleet-drift/pins'
import { classifyByFile, detect } from './detect.ts'
import { attachFollowers } from './followers.ts'
import { generated } from './guards/generated.ts'
import { lockfile } from './guards/lockfile.ts'
import { namedVersion } from './guards/named-version.ts'

/** The guards that look at the pins of every ecosystem while a repo is read. */
export const readingGuards: readonly PinGuard[] = [generated, namedVersion, lockfile]

/** The guards for an ecosystem's pins: its own, and then those that other ecosystems have for its kinds. */
const guardsFor = memoize((ecosystem: Ecosystem): PinGuard[] => [
  ...(ecosystem.guards ?? []).filter(({ kind }) => kind === undefined),
  ...ecosystems.flatMap(({ guards = [] }) => guards.filter(({ kind }) => kind && ecosystemOf(kind) === ecosystem)),
])

export async function classify(ecosystem: Ecosystem, context: RepoPins): Promise<Pin[]> {
  const stated = await (ecosystem.gather?.(context) ?? statedOfKinds(ecosystem, context))
  if (stated.length === 0) return []
  const guards = guardsFor(ecosystem)
  const placed = await classifyByFile(context.repo, stated, guards)
  const pins = (await ecosystem.beforeGuards?.(placed, context)) ?? placed
  for (const guard of [...readingGuards, ...guards]) await detect(guard, pins, context)
  ecosystem.afterGuards?.(pins)
  for (const kind of ecosystem.kinds) await attachFollowers(kind, pins, context)
  return pins
}

async function statedOfKinds({ kinds }: Ecosystem, { stated }: RepoPins): Promise<StatedPin[]> {
  return (await Promise.all(kinds.map(({ name }) => stated(name)))).flat()
}
