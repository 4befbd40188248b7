import { thingOf } from '@fleet-drift/core'

/** Whether two packages share a scope or the first word of their names: react, react-dom, @types/react. */
export function areRelated(a: string, b: string): boolean {
  return stemOf(a) === stemOf(b)
}

function stemOf(subject: string): string {
  const name = thingOf(subject).replace(/^@types\//, '')
  return name[0] === '@' ? name.slice(1).split('/')[0]! : name.split(/[-_.]/)[0]!
}
