// Questions about two constraints, which are the same in every ecosystem.
import type { Constraint, Requirement, Version } from './versioning.ts'

/** Compares their lowest versions, in the order of the first one's ecosystem. */
export function compareConstraints(a: Constraint, b: Requirement): number {
  return a.versioning.compare(a.version, b.version)
}

/** The order in which versions win: a prerelease never beats a stable version. */
export function compareRank(a: Constraint, b: Requirement): number {
  return Number(b.version.prerelease) - Number(a.version.prerelease) || compareConstraints(a, b)
}

/** Whether both ask for the same thing, as far as the less precise one says. */
export function agree(a: Constraint, b: Constraint): boolean {
  if (a === b) return true
  if (a.kind === 'range' || b.kind === 'range') return overlap(a, b)
  if (a.kind !== 'line' && b.kind !== 'line') return compareConstraints(a, b) === 0
  const shared = Math.min(...[a, b].filter(({ kind }) => kind === 'line').map(({ version }) => version.numbers.length))
  return Array.from({ length: shared }).every(
    (_, index) => (a.version.numbers[index] ?? 0) === (b.version.numbers[index] ?? 0),
  )
}

/** Whether some version fits both. */
export function overlap(a: Constraint, b: Constraint): boolean {
  return a.versioning.overlaps?.(a.range, b.range) ?? (admits(a, b.version) || admits(b, a.version))
}

export function admits({ versioning, kind, range, version: own }: Constraint, version: Version): boolean {
  return kind === 'exact' ? versioning.compare(own, version) === 0 : versioning.allows(range, version)
}

/** Whether one place says what another does, perhaps less precisely: `22` repeats `22.1.0`, and not the reverse. */
export function repeats(copy: Constraint | undefined, original: Constraint | undefined): boolean {
  if (!copy || !original || copy.kind === 'range' || original.kind === 'range') return false
  return precision(copy) <= precision(original) && agree(copy, original)
}

/** Whether a pin must move up to meet the winner. A prerelease that is ahead of it need not. */
export function trails(constraint: Constraint, winner: Constraint): boolean {
  return compareConstraints(constraint, winner) < 0 && !agree(constraint, winner)
}

/** Whether a range leaves the choice to its users, and the winner is one of the choices. */
export function leavesOpen(constraint: Constraint, winner: Constraint): boolean {
  return constraint.isOpen === true && overlap(constraint, winner)
}

export function isMajorMove(from: Constraint | undefined, to: Requirement | undefined): boolean {
  return from !== undefined && to !== undefined && from.versioning.isMajorStep(from.version, to.version)
}

/** How many numbers it fixes, up to three. */
export function precision({ kind, version }: Requirement): number {
  return kind === 'line' ? version.numbers.length : 3
}
