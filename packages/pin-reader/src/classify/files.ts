import { groupBy, type Pin, type Repo, type StatedPin } from '@fleet-drift/core'
import { readSides } from '@fleet-drift/workspace'
import { ownerOf } from './owner.ts'

const PROJECT_FILE = /\/(?:go\.mod|Cargo\.toml|pyproject\.toml)$/

/** Gives pins what their file alone says: a reach, an owner, and the role that they have unless something holds them. */
export async function classifyFiles(repo: Repo, stated: readonly StatedPin[]): Promise<Pin[]> {
  const sides = await repo.once(readSides)
  const ofFiles = [...groupBy(stated, ({ file }) => file)].map(async ([file, own]) => {
    const side = sides.of(file, own[0]!.origin === 'version-file' || PROJECT_FILE.test(file))
    const shared = {
      ...(side === undefined ? { reach: 'product' as const } : { reach: 'side' as const, side: { folder: side } }),
      ...(await ownerOf(repo, file)),
    }
    for (const pin of own) Object.assign(pin, shared, { role: isFloor(pin) ? 'floor' : 'pin' })
  })
  await Promise.all(ofFiles)
  return stated as Pin[]
}

function isFloor({ origin, subject, quiet }: StatedPin): boolean {
  return (
    origin === 'engines' || origin === 'peer' || origin === 'floor' || (quiet === true && subject.startsWith('cargo:'))
  )
}
