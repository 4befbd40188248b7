import type { Snapshot } from '@fleet-drift/core'
import type { Destination } from '@fleet-drift/sync'
import { cachedPlan } from '../fleet/plan-cache.ts'
import type { RepoPlan } from '../fleet/plan.ts'
import type { FleetRepo, FleetRequest, Survey } from '../fleet/survey.ts'

export type Mode = 'plan' | 'write' | 'push' | 'open-prs'

export interface SyncRequest extends FleetRequest {
  mode: Mode
  group: boolean
  signed: boolean
}

/** One run of `sync`, once the fleet has been compared. */
export interface Job {
  request: SyncRequest
  survey: Survey
  /** The repos that, as they were read, have drift of a kind that the run carries. Planning the rest is wasted work. */
  behind: ReadonlySet<string>
}

export function plan({ request, survey }: Job, { spec, url }: FleetRepo, snapshot: Snapshot): Promise<RepoPlan> {
  const { subjects, only, group, mode } = request
  return cachedPlan(survey, { name: spec.name, url }, snapshot, { subjects, only, group, stacked: mode === 'write' })
}

export function destinationOf({ spec, url, private: isPrivate }: FleetRepo): Destination {
  return { name: spec.name, url, private: isPrivate === true }
}
