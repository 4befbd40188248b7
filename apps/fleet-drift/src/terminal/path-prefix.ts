import { existsSync, realpathSync } from 'node:fs'
import { isAbsolute, relative, sep } from 'node:path'
import { remoteId } from '@fleet-drift/core'
import { workTreeAround } from '@fleet-drift/snapshot'
import type { JudgedRun } from '../pipeline/run.ts'

/**
 * GitHub looks a path up from the root of the workflow's repo. That is the workspace, unless the job checked that repo
 * out to a folder inside it.
 */
export function pathPrefixOf({ repos: [repo], outcome }: JudgedRun): string | undefined {
  const { GITHUB_WORKSPACE: workspace, GITHUB_REPOSITORY: own } = process.env
  if (outcome.command !== 'check' || repo?.folder === undefined || !workspace || !existsSync(workspace))
    return undefined
  const isOwn = repo.url !== undefined && remoteId(repo.url).path === own?.toLowerCase()
  const way = relative(realpathSync.native((isOwn && workTreeAround(repo.folder)) || workspace), repo.folder)
  const steps = way.split(sep)
  return way === '' || steps[0] === '..' || isAbsolute(way) ? undefined : `${steps.join('/')}/`
}
