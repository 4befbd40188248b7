// What the names of packages say about them.
import { thingOf } from '@fleet-drift/core'

/** Whether two packages are named as one project's are: react and react-dom, vitest and @vitest/ui, jest and babel-jest. */
export function areRelated(a: string, b: string): boolean {
  const [first, second] = [wordsOf(a), wordsOf(b)]
  return first[0] === second[0] || contains(first, second) || contains(second, first)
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

function contains(longer: string[], name: string[]): boolean {
  return `-${longer.join('-')}-`.includes(`-${name.join('-')}-`)
}
