import type { Config } from '@fleet-drift/config'
import type { Outcome, Rule } from '@fleet-drift/core'
import type { Decision, Fixes, Target } from '@fleet-drift/fleet'
import type { InventoryOptions, ListedRepo, Reading } from '@fleet-drift/inventory'
import type { Shard } from '@fleet-drift/stored/inventory'
import type { Project } from '@fleet-drift/sync/work-tree'
import { ruleSet } from '../rules.ts'
import { Hosting, type Observer } from './hosting.ts'

/** What a command, or the API, asks of the pipeline. Each key is the flag of that name. */
export interface Request extends Observer {
  command: 'check' | 'audit' | 'sync'
  /** Repo specs. With none, `check` takes the repo around `cwd`, and the others the config's `fleet.repos`. */
  repos: readonly string[]
  cwd: string
  config?: string
  only?: string[]
  subjects?: string[]
  /** False for `--no-major`. */
  major?: boolean
  fixes?: boolean
  refresh?: boolean
  base?: string
  newOnly?: boolean
  targets?: string
  /** The repos that an audit reads, or that a sync changes. */
  shard?: Shard
  list?: string
  inventories?: string[]
  targetsOut?: string
  issue?: string
  mode?: 'plan' | 'write' | 'push' | 'open-prs'
}

export interface SyncRequest extends Request {
  mode: NonNullable<Request['mode']>
  group: boolean
  signed: boolean
  safe?: boolean
}

/** What the stages hand on. Listing makes it, and reading fills in its repos. */
export interface Run {
  request: Request
  hosting: Hosting
  repos: ListedRepo[]
  options: InventoryOptions
  /** The rules that the run judges by. */
  rules: Rule[]
  /** The config that governs the fleet, and the name that findings on it give as their repo. A check has none. */
  fleet?: { config: Config; name: string }
  /** The repos are the config's, or all of an owner's, and not picked one by one. */
  isFleet?: boolean
  /** From a targets file, in place of a fleet to compare. */
  targets?: Target[]
  /** For a check of one member: its folder. The whole workspace is read, and only what lies there is reported. */
  member?: string
  /** For a shard: stands for the whole list that it is a part of. */
  fleetHash?: string
}

export interface DecidedRun extends Run {
  decision: Decision
}

export interface JudgedRun extends DecidedRun {
  outcome: Outcome
}

/** What one round of `--fix` did. */
export interface FixRound extends Fixes {
  /** The projects whose lockfiles it outdated. */
  stale: Project[]
  /** With `--refresh`: why each of those, or one with a new peer conflict, needs a person. */
  failures: string[]
}

export function readingOf({ options, hosting }: Run): Reading {
  return { ruleSet, options, credential: hosting.credential }
}

export function privateReposOf(repos: readonly ListedRepo[]): { name: string; url?: string }[] {
  return repos.filter(repo => repo.private).map(({ spec, url }) => ({ name: spec.name, url }))
}

/** Whether the run reads a share of the fleet, and so can compare nothing. */
export function isPartial({ shard, inventories }: Request): boolean {
  return shard !== undefined && inventories === undefined
}
