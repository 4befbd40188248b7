import { groupBy, memoize, thingOf, type Pin } from '@fleet-drift/core'
import { constraintOf } from '../versions/constraint.ts'

/** Gives the other packages that a pin's file keeps on the same version as it. */
export function sameVersionFinder(pins: readonly Pin[]): (pin: Pin) => Pin[] {
  const versionOf = (pin: Pin): string | undefined =>
    (pin.origin === 'dependency' || pin.origin === 'catalog') && pin.variant === undefined
      ? constraintOf(pin)?.version.text
      : undefined
  const byFile = groupBy(pins, ({ file }) => file)
  const groupsIn = memoize((file: string) => groupBy(byFile.get(file) ?? [], versionOf))
  return pin => {
    const version = versionOf(pin)
    const group = version === undefined ? undefined : groupsIn(pin.file).get(version)
    return group?.filter(other => other.subject !== pin.subject) ?? []
  }
}

/** Whether two packages are named as one project's are: react and react-dom, vitest and @vitest/ui, jest and babel-jest. */
export function areRelated(a: string, b: string): boolean {
  const [first, second] = [wordsOf(a), wordsOf(b)]
  return first[0] === second[0] || holds(first, second) || holds(second, first)
}

/** The subject that a package of types describes: `@types/a__b` is for `@a/b`. */
export function describedBy(subject: string): string | undefined {
  const name = /^dependency:@types\/(.+)/.exec(subject)?.[1]
  return name && `dependency:${name.replace(/^(.+)__/, '@$1/')}`
}

/** A package's name, without the `@` or `@types/` that opens it. */
export function bareNameOf(subject: string): string {
  return thingOf(subject).replace(/^@(?:types\/)?/, '')
}

export function wordsOf(subject: string): string[] {
  return bareNameOf(subject).split(/[-_./]/)
}

function holds(longer: string[], name: string[]): boolean {
  return `-${longer.join('-')}-`.includes(`-${name.join('-')}-`)
}
