// A repo that has only just been made lacks the shared files because it is new, and not because it does without them.

/** A repo with more files than this has had time to choose. */
const MAX_FILES = 10
/** With fewer, lacking them all says nothing. */
const MIN_SHARED = 3

export interface Sized {
  name: string
  fileCount: number
}

/** @param holders For each shared file or block, the names of the repos that have it. */
export function newRepos(repos: readonly Sized[], holders: readonly ReadonlySet<string>[]): Set<string> {
  const isNew = ({ name, fileCount }: Sized): boolean =>
    fileCount <= MAX_FILES &&
    holders.filter(names => names.has(name)).length * MIN_SHARED <= holders.length - MIN_SHARED
  return new Set(repos.filter(isNew).map(({ name }) => name))
}
