import { isAbsolute, relative } from 'node:path'
import { fold, folderOfConfig } from '@fleet-drift/config'
import type { SharedFiles, StarterFleet } from '@fleet-drift/config/write'
import { mapBounded, messageOf, UserError } from '@fleet-drift/core'
import { FileCounts, fingerprintsOf } from '@fleet-drift/fleet'
import { parseSpec, withSource } from '@fleet-drift/snapshot'
import { Hosting, type Observer } from '../../pipeline/hosting.ts'
import { listRepoSpecs } from '../../pipeline/repo-specs.ts'

const REPOS_AT_ONCE = 8

/** Refuses a fleet with an unread repo, since what all repos share is then unknown. */
export async function proposeFleet(
  texts: string[],
  cwd: string,
  configFile: string,
  observer: Observer,
): Promise<StarterFleet> {
  const hosting = new Hosting(observer)
  const repos = await listRepoSpecs(texts, cwd, {}, hosting)
  if (repos.length === 0)
    throw new UserError(`${texts.join(' ')} names no repo. Check the spelling, and what the token can see.`)
  const counts = new FileCounts()
  let done = 0
  const errors = await mapBounded(repos, REPOS_AT_ONCE, async ({ spec, error }) => {
    if (error !== undefined) return [error]
    try {
      counts.add(await withSource(spec, hosting.credential, async source => fingerprintsOf(await source.snapshot())))
      return []
    } catch (cause) {
      return [`${spec.source} could not be read. ${messageOf(cause)}`]
    } finally {
      observer.progress?.(++done, repos.length)
    }
  })
  if (errors.flat().length > 0) throw new UserError([...errors.flat(), 'No config was written.'].join('\n'))

  const shared = (paths: Set<string>): SharedFiles => ({ entries: fold(counts.paths, paths), fileCount: paths.size })
  return {
    specs: texts.map(text => specFrom(folderOfConfig(configFile), text, cwd)),
    repoCount: repos.length,
    inAll: shared(counts.identicalIn('all')),
    inMost: shared(counts.identicalIn('most')),
  }
}

/** A spec as the config must hold it: without credentials, and with a relative path that starts at `start`. */
function specFrom(start: string, text: string, cwd: string): string {
  const { name, named, source, location, ref } = parseSpec(text, cwd)
  const isRelative = isAbsolute(location) && !isAbsolute(source)
  const written = isRelative ? relative(start, location).replaceAll('\\', '/') || '.' : source
  return `${named ? `${name}=` : ''}${written}${ref === undefined ? '' : `#${ref}`}`
}
