// A repo that is not known to be private is treated as public.
import { decode, privateNameSearch, type Change, type FileState } from '@fleet-drift/core'
import type { Destination } from './run.ts'

/** The change as the target repo may see it: without the sources that are private, unless it is private too. */
export function asSeenBy(target: Destination, change: Change): Change {
  if (target.private) return change
  return { ...change, steps: change.steps.map(step => (step.source?.private ? { ...step, source: undefined } : step)) }
}

/** Why the change may not go to the target: it brings in a private name that the files it edits do not hold already. */
export function findLeak(
  target: Destination,
  change: Change,
  privateRepos: readonly Destination[],
): string | undefined {
  if (target.private || privateRepos.length === 0) return undefined
  const textOf = (file: string, state?: FileState): string => (state ? `${file}\n${decode(state.bytes).text}` : '')
  const before = change.files.map(({ file, before: state }) => textOf(file, state)).join('\n')
  const places = [
    ...change.files.map(({ file, after }) => ({ place: file, text: textOf(file, after) })),
    ...change.steps.map(({ to, why }) => ({ place: 'its description', text: `${to}\n${why}` })),
  ]
  const namesIn = privateNameSearch(privateRepos, 'distinctive')
  const known = new Set(namesIn(before))
  for (const { place, text } of places) {
    const name = namesIn(text).find(found => !known.has(found))
    if (name === undefined) continue
    return `It would put the name of the private repo ${name} into ${place}, and ${target.name} is not known to be private. Take the name out at the source, or list ${target.name} under \`fleet.private\` if it is private.`
  }
  return undefined
}
