import { posix } from 'node:path'
import { isWithin, type Repo } from '@fleet-drift/core'
import { knownFolder, WORKSPACE, type Disk } from '../flow/disk.ts'
import { lost, merge, type Flow, type Location } from '../flow/source.ts'
import { isKnown, shownText, type Value } from '../flow/value.ts'
import { fixedFolder, withContents } from '../patterns/dialects.ts'

/**
 * What `hashFiles` sees. `generated` is asked about each pattern that matches no file: it gives the flow of what the
 * job puts there, or undefined if the job puts nothing there. Unless the job has run nothing yet (`isPristine`), a
 * pattern that starts with `**` may also match in a folder that some tool has made.
 */
export async function hashedFiles(
  patterns: Value[],
  disk: Disk,
  at: Location,
  isPristine: boolean,
  generated: (absolute: string) => Promise<{ flow: Flow } | undefined>,
): Promise<Flow> {
  const paths = new Set<string>()
  const flows = patterns.map(pattern => pattern.flow)
  for (const { texts } of patterns) {
    const dead: Flow[] = []
    const rows = texts.flatMap(text => text.split('\n').map(row => row.trim())).filter(row => /^[^#]/.test(row))
    for (const written of rows) {
      const absolute = absoluteOf(written.replace(/^!/, ''))
      const glob = globOf(absolute, disk)
      if (glob === undefined) continue
      if (written[0] === '!') for (const path of matchesOf(glob, disk.repo)) paths.delete(path)
      else if (!isKnown(glob))
        flows.push(
          lost(
            at,
            `the pattern ${shownText(written)}, which is not known before the run`,
            knownFolder(fixedFolder(glob)),
          ),
        )
      else {
        const matches = matchesOf(glob, disk.repo)
        for (const path of matches) paths.add(path)
        const mayMatchElsewhere = disk.mounts.some(
          mount => mount.path === undefined && isWithin(mount.at, fixedFolder(absolute)),
        )
        const made =
          matches.length > 0 || (mayMatchElsewhere && glob.includes('*'))
            ? { flow: undefined }
            : await generated(absolute)
        if (made) flows.push(made.flow)
        else
          dead.push({
            kind: 'dead',
            at,
            pattern: written,
            isCertain: isPristine || !glob.startsWith('**') || glob.includes('lock'),
          })
      }
    }
    // A pattern that a matrix fills in need not match for every value.
    if (texts.length === 1 || dead.length === rows.length) flows.push(merge(dead))
  }
  return merge([paths.size > 0 ? { kind: 'paths', paths: [...paths] } : undefined, ...flows])
}

/** GitHub's own examples take a leading `/` for the workspace. */
function absoluteOf(pattern: string): string {
  return posix.resolve(
    WORKSPACE,
    isWithin(pattern, '/runner') ? pattern : pattern.replaceAll('\\', '/').replace(/^\/+/, ''),
  )
}

/** The pattern from the repo's root, if it can reach into the repo. */
function globOf(absolute: string, disk: Disk): string | undefined {
  return (
    disk.locate(absolute) ??
    (absolute.startsWith(`${WORKSPACE}/**/`) && disk.holds('') ? absolute.slice(WORKSPACE.length + 1) : undefined)
  )
}

/** A pattern that reaches into a submodule is taken to see its commit. */
function matchesOf(glob: string, repo: Repo): string[] {
  const folder = fixedFolder(glob)
  const submodule = repo.submoduleOf(folder)
  return submodule === undefined ? repo.under(folder).filter(withContents(glob)) : [submodule]
}
