import { matchesName, remoteId, type History, type Pin, type Severity } from '@fleet-drift/core'
import type { Copy } from './content/copies.ts'
import type { Question, Recollection } from './content/recall.ts'

/** What the fleet knows of one repo without opening it again. Plain data. */
export interface Member {
  name: string
  /** Where it lives on its host. */
  url?: string
  pins: Pin[]
  copies: Copy[]
}

export interface Policy {
  subject: string
  from?: string
  pin?: string
  track?: 'same-major'
  severity?: Severity
}

interface Sourced {
  from?: string
  /** The folder of the `from` repo that stands for the root. */
  under?: string
}

/** The content that every repo should share. */
export interface Canon {
  files?: (Sourced & { paths: string[]; exclude?: string[] })[]
  blocks?: (Sourced & { file: string; begin: string; end: string })[]
  scripts?: (Sourced & { names: string[] })[]
}

export interface FleetSettings extends Canon {
  policies?: Policy[]
}

/** The repo that a commit pin points at. */
export interface Home {
  /** Empty for an action: it is on the fleet's own GitHub. */
  host: string
  path: string
}

/** The fleet's only way back to the repos. It is used only for what differs. */
export interface Archive {
  /** Undefined if the repo can no longer be read. */
  recall(member: Member, question: Question): Promise<Recollection | undefined>
  /** Lends the history of a member, or of a repo outside the fleet. Undefined if it is out of reach. */
  withHistory<T>(of: Member | Home, use: (history: History) => Promise<T>): Promise<T | undefined>
}

export function policyFor(subject: string, { policies = [] }: FleetSettings): Policy | undefined {
  return policies.find(policy => matchesName(policy.subject, subject))
}

export function homeOf(pin: Pin): Home {
  return pin.origin === 'uses' ? { host: '', path: pin.source! } : remoteId(pin.source!)
}

/** By its remote if that is on a host, else by its name. */
export function isHome({ name, url }: Pick<Member, 'name' | 'url'>, home: Home): boolean {
  const remote = url === undefined ? undefined : remoteId(url)
  if (remote?.host) return remote.path === home.path
  return `/${home.path}`.endsWith(`/${name.toLowerCase()}`)
}
