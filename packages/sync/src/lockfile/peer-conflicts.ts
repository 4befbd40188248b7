import { peerDependenciesIn } from '@fleet-drift/ecosystems/npm/peers'
import satisfies from 'semver/functions/satisfies.js'
import validRange from 'semver/ranges/valid.js'

const MAX_NAMED = 3

/**
 * The peer conflicts that a refresh added, as a clause. A conflict that the repo already lived with is not the change's.
 * @param output What the package manager said, which is all that tells of them for Yarn 1.
 */
export function addedConflicts(lockfile: string, before: string, after: string, output: string): string | undefined {
  const known = conflictsIn(lockfile, before)
  const added = [...conflictsIn(lockfile, after)].filter(([pair]) => !known.has(pair)).map(([, clause]) => clause)
  const clauses = [...new Set([...added, ...reportedByYarn1(output, before, after)])]
  const more = clauses.length > MAX_NAMED ? `; and ${clauses.length - MAX_NAMED} more` : ''
  return clauses.length > 0 ? clauses.slice(0, MAX_NAMED).join('; ') + more : undefined
}

function conflictsIn(lockfile: string, text: string): Map<string, string> {
  const conflicts = peerDependenciesIn(lockfile, text).filter(
    ({ range, found }) =>
      found !== undefined && validRange(range) !== null && !satisfies(found, range, { includePrerelease: true }),
  )
  return new Map(
    conflicts.map(({ name, peer, range, found }) => [
      `${name} ${peer}`,
      `${name} needs ${peer} ${range}, and gets ${found}`,
    ]),
  )
}

/** One is new if the refresh moved either of its two packages. */
function reportedByYarn1(output: string, before: string, after: string): string[] {
  const versionsOf = (text: string, name: string): string =>
    text
      .split(/\r?\n\r?\n/)
      .filter(entry => entry.trimStart().replace(/^"/, '').startsWith(`${name}@`))
      .map(entry => /version "(.*)"/.exec(entry)?.[1])
      .join()
  return [...output.matchAll(/ > (\S+)@\S+" has incorrect peer dependency "(@?[^@"]+)@([^"]+)"/g)]
    .filter(([, name, peer]) => [name!, peer!].some(moved => versionsOf(before, moved) !== versionsOf(after, moved)))
    .map(([, name, peer, range]) => `${name} needs ${peer} ${range}`)
}
