// The one step between reading and judging. No rule looks at a folder's name or a file's header: it asks the pin.
import { groupBy, type Pin, type Repo, type StatedPin } from '@fleet-drift/core'
import { readSides } from '@fleet-drift/workspace'
import { classifyDependencies } from './dependencies.ts'
import { holdNamed } from './named-majors.ts'
import { ownerOf } from './owner.ts'
import { withoutUngoverned } from './nested-projects.ts'
import { classifyTools } from './tools.ts'

/** Gives each pin its role, reach and owner. `stated` holds all of the repo's pins of their kind. */
export async function classify(repo: Repo, stated: readonly StatedPin[]): Promise<Pin[]> {
  if (stated.length === 0) return []
  const sides = await repo.once(readSides)
  const ofFiles = [...groupBy(stated, ({ file }) => file)].map(async ([file, own]) => {
    const side = sides.of(file, own[0]!.origin === 'version-file')
    const shared = {
      ...(side === undefined ? { reach: 'product' as const } : { reach: 'side' as const, side: { folder: side } }),
      ...(await ownerOf(repo, file)),
    }
    for (const pin of own) Object.assign(pin, shared, { role: isFloor(pin) ? 'floor' : 'pin' })
  })
  await Promise.all(ofFiles)
  const pins = await withoutUngoverned(repo, stated as Pin[])
  await holdNamed(repo, pins)
  await classifyDependencies(repo, pins)
  await classifyTools(repo, pins)
  return pins
}

function isFloor({ origin }: StatedPin): boolean {
  return origin === 'engines' || origin === 'peer'
}
