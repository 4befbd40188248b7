// What the renderer hands to the page's script. Both sides use this file, so it imports only types.
import type { Holding, ReportedFinding, RepoOutcome } from '@fleet-drift/core'

export interface PageFinding extends Omit<ReportedFinding, 'reasons'> {
  /** Present when an allow entry excuses it. */
  reason?: string
}

export interface PageData {
  command: 'check' | 'audit'
  version: string
  date: string
  repos: RepoOutcome[]
  rules: { id: string; why: string }[]
  findings: Packed<PageFinding>
  holdings: Packed<Holding>
  /** The sentences that say what was read, and what was not. */
  coverage: string[]
  /** Arguments that each `sync` command has, and that are stored only here. */
  longArguments?: string
}

/** Records with each distinct value stored once: a fleet repeats the same few texts in every repo. */
export interface Packed<T> {
  keys: (keyof T)[]
  values: unknown[]
  /** For each record and key, an index into `values`, or -1. */
  rows: number[][]
}

export function pack<T>(records: readonly T[], keys: (keyof T)[]): Packed<T> {
  const values: unknown[] = []
  const indexes = new Map<string, number>()
  const indexOf = (value: unknown): number => {
    if (value === undefined) return -1
    const json = JSON.stringify(value)
    if (!indexes.has(json)) indexes.set(json, values.push(value) - 1)
    return indexes.get(json)!
  }
  return { keys, values, rows: records.map(record => keys.map(key => indexOf(record[key]))) }
}

export function unpack<T>({ keys, values, rows }: Packed<T>): T[] {
  return rows.map(row => {
    const record = {} as Record<keyof T, unknown>
    keys.forEach((key, column) => (record[key] = values[row[column]!]))
    return record as T
  })
}

const SYNC = 'Run `fleet-drift sync '

/** Puts what `rewrite` makes of its arguments into each `sync` command. */
export function withSyncArguments<T>(packed: Packed<T>, rewrite: (rest: string) => string): Packed<T> {
  const values = packed.values.map(value =>
    typeof value === 'string' && value.startsWith(SYNC) ? SYNC + rewrite(value.slice(SYNC.length)) : value,
  )
  return { ...packed, values }
}
