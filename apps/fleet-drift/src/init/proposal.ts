import { basename, dirname, isAbsolute, relative } from 'node:path'
import { mapBounded, messageOf, UserError } from '@fleet-drift/core'
import { parseSpec, withSource } from '@fleet-drift/snapshot'
import { rosterOf } from '../fleet/roster.ts'
import { Hosting, type Observer } from '../hosting.ts'
import { Census, fingerprintsOf } from './census.ts'
import { fold, type FilesEntry } from './fold.ts'

const REPOS_AT_ONCE = 8

export interface SharedFiles {
  entries: FilesEntry[]
  fileCount: number
}

/** The `fleet` part of a starting config. */
export interface Proposal {
  specs: string[]
  repoCount: number
  inAll: SharedFiles
  /** Listing these would report the other repos as missing them, so that choice is the user's. */
  inMost: SharedFiles
}

/** Refuses a fleet with an unread repo, since what all repos share is then unknown. */
export async function proposeFleet(
  texts: string[],
  cwd: string,
  configFile: string,
  observer: Observer,
): Promise<Proposal> {
  const hosting = new Hosting(observer)
  const roster = await rosterOf(texts, cwd, {}, hosting)
  if (roster.length === 0)
    throw new UserError(`${texts.join(' ')} names no repo. Check the spelling, and what the token can see.`)
  const census = new Census()
  let done = 0
  const errors = await mapBounded(roster, REPOS_AT_ONCE, async ({ spec, error }) => {
    if (error !== undefined) return [error]
    try {
      census.add(await withSource(spec, hosting.credential, async source => fingerprintsOf(await source.snapshot())))
      return []
    } catch (cause) {
      return [`${spec.source} could not be read. ${messageOf(cause)}`]
    } finally {
      observer.progress?.(++done, roster.length)
    }
  })
  if (errors.flat().length > 0) throw new UserError([...errors.flat(), 'No config was written.'].join('\n'))

  const shared = (paths: Set<string>): SharedFiles => ({ entries: fold(census.paths, paths), fileCount: paths.size })
  const beside = dirname(configFile)
  const start = basename(beside) === '.config' ? dirname(beside) : beside
  return {
    specs: texts.map(text => specFrom(start, text, cwd)),
    repoCount: roster.length,
    inAll: shared(census.identicalIn('all')),
    inMost: shared(census.identicalIn('most')),
  }
}

/** A spec as the config must hold it: without credentials, and with a relative path that starts at `start`. */
function specFrom(start: string, text: string, cwd: string): string {
  const { name, named, source, location, ref } = parseSpec(text, cwd)
  const isRelative = isAbsolute(location) && !isAbsolute(source)
  const written = isRelative ? relative(start, location).replaceAll('\\', '/') || '.' : source
  return `${named ? `${name}=` : ''}${written}${ref === undefined ? '' : `#${ref}`}`
}
