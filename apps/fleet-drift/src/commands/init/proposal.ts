import { isAbsolute, relative } from 'node:path'
import { fold, folderOfConfig } from '@fleet-drift/config'
import type { StarterFleet } from '@fleet-drift/config/write'
import { groupBy, mapBounded, pathMatcher, plural, UserError } from '@fleet-drift/core'
import { proposeShared, type EachRepo, type Proposed } from '@fleet-drift/fleet'
import { historyOf, parseSpec, readFailureOf, withSource } from '@fleet-drift/snapshot'
import { listHosted } from '../../pipeline/hosted-repos.ts'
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
  const repos = await listRepoSpecs(
    texts.map(text => parseSpec(text, cwd)),
    {},
    hosted => listHosted(hosted, {}, hosting),
  )
  if (repos.length === 0)
    throw new UserError(`${texts.join(' ')} names no repo. Check the spelling, and what the token can see.`)
  const eachRepo: EachRepo = async use => {
    const errors: string[] = []
    let done = 0
    const results = await mapBounded(repos, REPOS_AT_ONCE, async ({ spec, error }) => {
      try {
        if (error === undefined)
          return [
            await withSource(spec, hosting.credential, async source =>
              use(spec.name, await source.snapshot(), () => historyOf(source)),
            ),
          ]
        errors.push(error)
      } catch (cause) {
        errors.push(readFailureOf(spec, cause))
      } finally {
        observer.progress?.(++done, repos.length)
      }
      return []
    })
    if (errors.length > 0) throw new UserError([...errors.sort(), 'No config was written.'].join('\n'))
    return results.flatMap(result => result)
  }
  const { paths, shared, source, fresh } = await proposeShared(eachRepo)
  const files = shared.filter(({ markers }) => !markers)
  return {
    specs: texts.map(text => specFrom(folderOfConfig(configFile), text, cwd)),
    repoCount: repos.length,
    source,
    fresh,
    fileCount: files.length,
    differing: shared.reduce((sum, { differing }) => sum + differing, 0),
    files: [...groupBy(files, ({ settings }) => JSON.stringify(settings)).values()].flatMap(alike =>
      fold(paths, new Set(alike.map(({ file }) => file))).map(entry => {
        const matches = pathMatcher([...entry.paths, ...(entry.exclude ?? []).map(glob => `!${glob}`)])
        return {
          entry: { ...entry, ...alike[0]!.settings },
          remark: remarkOn(alike.filter(({ file }) => matches(file))),
        }
      }),
    ),
    blocks: shared.flatMap(block =>
      block.markers
        ? [{ entry: { file: block.file, ...block.markers, ...block.settings }, remark: remarkOn([block]) }]
        : [],
    ),
  }
}

function remarkOn(covered: readonly Proposed[]): string {
  const leftOut = covered[0]!.settings.repos?.length ?? 0
  const copies = covered.reduce((sum, one) => sum + one.copies - leftOut, 0)
  const differing = covered.reduce((sum, one) => sum + one.differing, 0)
  const own =
    leftOut === 0
      ? ''
      : `; ${plural(leftOut, 'repo')} with edits of ${leftOut === 1 ? 'its own is' : 'their own are'} left out`
  return `${differing} of ${copies} copies ${differing === 1 ? 'differs' : 'differ'}${own}`
}

/** A spec as the config must hold it: without credentials, and with a relative path that starts at `start`. */
function specFrom(start: string, text: string, cwd: string): string {
  const { name, named, source, location, ref } = parseSpec(text, cwd)
  const isRelative = isAbsolute(location) && !isAbsolute(source)
  const written = isRelative ? relative(start, location).replaceAll('\\', '/') || '.' : source
  return `${named ? `${name}=` : ''}${written}${ref === undefined ? '' : `#${ref}`}`
}
