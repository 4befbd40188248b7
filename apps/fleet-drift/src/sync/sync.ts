import { mapBounded, UserError, type SyncReport } from '@fleet-drift/core'
import { hostFromEnvironment } from '@fleet-drift/github/host'
import { finishInterruptedWrite } from '@fleet-drift/sync'
import { conclude } from '../fleet/conclude.ts'
import { outcomeOf, surveyFleet, type FleetRepo, type FleetRequest, type Survey } from '../fleet/survey.ts'
import { failureOf } from '../repo/inventory.ts'
import { selectedRules } from '../rules.ts'
import type { Job, SyncRequest } from './job.ts'
import { syncLocally } from './local.ts'
import { remoteSyncer } from './remote.ts'
import { tally } from './text.ts'

const REPOS_AT_ONCE = 6

export async function runSync(request: SyncRequest): Promise<SyncReport> {
  const { mode, signed, subjects } = request
  if ((mode === 'open-prs' || signed) && hostFromEnvironment(process.env).token === undefined) {
    throw new UserError(`${signed ? '--signed' : '--open-prs'} needs a token. Set GH_TOKEN or GITHUB_TOKEN.`)
  }
  selectedRules(request.only)
  const fleetRequest = { ...request, only: ['fleet'] }
  const survey = await (mode === 'write' ? surveyWorkTrees(fleetRequest) : surveyFleet(fleetRequest))
  const carried = conclude(survey, subjects).findings.filter(
    ({ rule, severity }) => /^fleet\/(?:behind|missing)$/.test(rule) && (severity === 'error' || subjects),
  )
  const job: Job = { request, survey, behind: new Set(carried.map(({ repo }) => repo)) }
  const syncRepo =
    mode === 'plan' || mode === 'write' ? (repo: FleetRepo) => syncLocally(job, repo) : await remoteSyncer(job)

  const changes = await mapBounded(survey.repos, REPOS_AT_ONCE, async repo => {
    try {
      const done = repo.error === undefined ? await syncRepo(repo) : []
      // A run that pushes can take an hour, and may be stopped before its report.
      if ((mode === 'push' || mode === 'open-prs') && done.length > 0)
        request.note?.(`${repo.spec.name}: ${tally(done)}.`)
      return done
    } catch (error) {
      repo.error = failureOf(repo.spec, error)
      return []
    }
  })
  const repos = survey.repos.map(outcomeOf).map(({ webUrl: _page, private: _private, ...status }) => status)
  return { schemaVersion: 1, repos, changes: changes.flat() }
}

/** Half of a change can look like none, so a fleet in which a killed write had to be finished is read again. */
async function surveyWorkTrees(request: FleetRequest): Promise<Survey> {
  const survey = await surveyFleet(request)
  const faults = new Map<string, string>()
  let isStale = false
  for (const { folder, spec } of survey.repos) {
    try {
      if (folder !== undefined && (await finishInterruptedWrite(folder))) isStale = true
    } catch (error) {
      faults.set(spec.name, failureOf(spec, error))
    }
  }
  const fresh = isStale ? await surveyFleet(request) : survey
  for (const repo of fresh.repos) repo.error ??= faults.get(repo.spec.name)
  return fresh
}
