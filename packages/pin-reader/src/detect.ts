import { groupBy, type Repo } from '@fleet-drift/core'
import { generatorOf, type Mark, type Pin, type PinGuard, type RepoPins, type StatedPin } from '@fleet-drift/pins'
import { readSides } from '@fleet-drift/workspace'

const PROJECT_FILE = /\/(?:go\.mod|Cargo\.toml|pyproject\.toml)$/

/**
 * Gives copies of the pins what their file alone says: a reach, an owner and a role.
 * @param guards A pin is held if its reader gave it the caution of one of these that holds.
 */
export async function classifyByFile(
  repo: Repo,
  stated: readonly StatedPin[],
  guards: readonly PinGuard[] = [],
): Promise<Pin[]> {
  const sides = await repo.once(readSides)
  const holding = new Set(guards.filter(({ holds }) => holds).map(({ code }) => code))
  const roleOf = ({ origin, cautions }: StatedPin): Pin['role'] => {
    if (origin === 'engines' || origin === 'peer' || origin === 'floor') return 'floor'
    return cautions?.some(({ code }) => holding.has(code)) ? 'held' : 'pin'
  }
  const byFile = new Map<string, Pick<Pin, 'reach' | 'side' | 'owner'>>()
  const ofFiles = [...groupBy(stated, ({ file }) => file)].map(async ([file, own]) => {
    const side = sides.of(file, own[0]!.origin === 'version-file' || PROJECT_FILE.test(file))
    const owner = (await generatorOf(repo, file)) ? 'generator' : 'person'
    byFile.set(file, side === undefined ? { reach: 'product', owner } : { reach: 'side', side, owner })
  })
  await Promise.all(ofFiles)
  return stated.map(pin => Object.assign({ role: roleOf(pin) }, pin, byFile.get(pin.file)!))
}

/** Has a guard look at some pins, and records what it finds on them. */
export async function detect(guard: PinGuard, pins: readonly Pin[], context: RepoPins): Promise<void> {
  const mark: Mark = (pin, message, scope) => {
    if (guard.holds && scope === undefined) {
      // One reason to hold a pin is enough, and a floor is never held.
      if (pin.role !== 'pin') return
      pin.role = 'held'
    }
    pin.cautions = [...(pin.cautions ?? []), { code: guard.code, message, ...scope }]
  }
  await guard.detect?.(pins, mark, context)
}
