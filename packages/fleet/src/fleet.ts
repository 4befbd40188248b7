import { matchesName, remoteId, type History, type Repo, type Severity } from '@fleet-drift/core'
import type { Pin, Published } from '@fleet-drift/pins'
import type { CanonicalContent } from './content/canonical.ts'
import type { SharedIn } from './content/copies.ts'
import type { ContentHistory, HistoryQuery } from './content/history.ts'

/** What the fleet knows of one repo without opening it again. Plain data. */
export interface FleetRepo extends SharedIn {
  name: string
  /** Where it lives on its host. */
  url?: string
  publishes?: Published[]
  /** Its config's `major`. */
  major?: boolean
}

export interface Policy {
  subject: string
  from?: string
  pin?: string
  track?: 'same-major'
  severity?: Severity
}

export interface FleetSettings extends CanonicalContent {
  policies?: Policy[]
  families?: string[][]
}

/** The repo that a commit pin points at. */
export interface Home {
  /** Empty for an action: it is on the fleet's own GitHub. */
  host: string
  path: string
}

/** The fleet's only way back to the repos. It is used only for what differs. */
export interface Histories {
  /** Undefined if the repo can no longer be read. */
  contentHistory(repo: FleetRepo, query: HistoryQuery): Promise<ContentHistory | undefined>
  /** Each tag's commit, in a repo or in one outside the fleet. Undefined if it is out of reach. */
  tags(of: FleetRepo | Home): Promise<Map<string, string> | undefined>
  /** Lends the files of a repo, as they were read. Does nothing if the repo is out of reach. */
  withFiles(repo: FleetRepo, use: (files: Repo) => Promise<void>): Promise<void>
  /** Lends the history of a repo, or of a repo outside the fleet. Undefined if it is out of reach. */
  withHistory<T>(of: FleetRepo | Home, use: (history: History) => Promise<T>): Promise<T | undefined>
}

export function policyFor(subject: string, { policies = [] }: FleetSettings): Policy | undefined {
  return policies.find(policy => matchesName(policy.subject, subject))
}

export function homeOf(pin: Pin): Home {
  return pin.origin === 'uses' ? { host: '', path: pin.source! } : remoteId(pin.source!)
}

/** By its remote if that is on a host, else by its name. */
export function isHome({ name, url }: Pick<FleetRepo, 'name' | 'url'>, home: Home): boolean {
  const remote = url === undefined ? undefined : remoteId(url)
  if (remote?.host) return remote.path === home.path
  return `/${home.path}`.endsWith(`/${name.toLowerCase()}`)
}
