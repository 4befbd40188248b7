// A repo that is not known to be private is treated as public.
import { decode, privateNameSearch, type Change, type FileState, type Step } from '@fleet-drift/core'
import type { Destination } from './run.ts'

/** The change as the target repo may see it: unless it is private too, with nothing that tells of a private repo. */
export function asSeenBy(target: Destination, change: Change, privateRepos: readonly Destination[]): Change {
  if (target.private) return change
  const namesIn = privateNameSearch(privateRepos, 'distinctive')
  const isPublic = (text: string): boolean => namesIn(text).length === 0
  const publicPart = ({ source, commits, changelog, ...step }: Step): Step => ({
    ...step,
    source: source?.private ? undefined : source,
    commits: source?.private ? undefined : commits?.filter(({ title }) => isPublic(title)),
    changelog:
      changelog?.private === false
        ? { ...changelog, entries: changelog.entries.filter(({ text }) => isPublic(text)) }
        : undefined,
  })
  const reasons = change.reasons.map(reason =>
    isPublic(reason.message) ? reason : { ...reason, message: `the guard ${reason.code} objects to it` },
  )
  return { ...change, steps: change.steps.map(publicPart), reasons }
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
