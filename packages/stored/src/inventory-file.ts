import { resolve } from 'node:path'
import { compareText, UserError, withoutCredentials, type Rule } from '@fleet-drift/core'
import { packed, type ListedRepo } from '@fleet-drift/inventory'
import { hashOf, readNamedFile } from '@fleet-drift/snapshot'
import { MAX_SEALED_BYTES, openSealed, sealed } from './envelope.ts'
import { fromVersion1 } from './inventory-v1.ts'
import { fromVersion2 } from './inventory-v2.ts'
import type { AuditSetup, Part, Shard } from './part.ts'

export type { Shard }

const FORMAT = 'fleet-drift-inventory'
const VERSION = 3
const REMEDY = 'Write it again with `audit --shard I/N --inventory-out FILE`.'

export function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? []
  if (!index || !count || index > count)
    throw new UserError(`--shard is "${text}", where I/N with I from 1 to N is wanted. Write it as 1/4.`)
  return { index, count }
}

/** By a hash of the name, so that a repo stays in its shard, with its cache, when others come and go. */
export function isInShard({ spec }: ListedRepo, { index, count }: Shard): boolean {
  return Number.parseInt(hashOf(spec.name).slice(0, 8), 16) % count === index - 1
}

export function fleetHashOf(repos: readonly ListedRepo[]): string {
  return hashOf(repos.map(({ spec }) => spec.name).join('\n'))
}

export function inventoryFile({ shard, setup, repos }: Part): string {
  return sealed(FORMAT, VERSION, {
    shard,
    setup,
    repos: repos.map(repo => ({ ...repo, spec: { ...repo.spec, location: withoutCredentials(repo.spec.location) } })),
  } satisfies Part)
}

/** Joins the parts of one audit. It refuses a missing, repeated or mismatched part. */
export function mergeInventories(files: readonly string[], cwd: string, rules: readonly Rule[]): Omit<Part, 'shard'> {
  const parts = files.map(file => ({ file, ...readPart(resolve(cwd, file), file, rules) }))
  const first = parts[0]!
  const seen = new Map<number, string>()
  for (const { file, shard, setup } of parts) {
    const difference = differenceOf(first, { shard, setup })
    if (difference)
      throw new UserError(
        `${first.file} and ${file} are not parts of one audit: ${difference}. Run all the shards again.`,
      )
    if (seen.has(shard.index))
      throw new UserError(
        `${seen.get(shard.index)} and ${file} are both shard ${shard.index}/${shard.count}. Give each part once.`,
      )
    seen.set(shard.index, file)
  }
  const { count } = first.shard
  const missing = Array.from({ length: Math.min(count, 1000) }, (_, index) => index + 1).filter(
    index => !seen.has(index),
  )
  if (missing.length > 0) {
    throw new UserError(
      `The audit has ${count} shards, and ${missing
        .slice(0, 10)
        .map(index => `${index}/${count}`)
        .join(', ')} ${missing.length > 1 ? 'are' : 'is'} missing. Give every part with --inventory.`,
    )
  }
  return {
    setup: first.setup,
    repos: parts.flatMap(({ repos }) => repos).sort((a, b) => compareText(a.spec.name, b.spec.name)),
  }
}

function readPart(path: string, name: string, rules: readonly Rule[]): Part {
  const text = readNamedFile(path, 'inventory', MAX_SEALED_BYTES)
  const { part, version } = openSealed(text, name, FORMAT, VERSION, REMEDY)
  const { shard, setup, repos } =
    version === VERSION ? (part as Part) : fromVersion2(version === 1 ? fromVersion1(part) : part, rules)
  return { shard, setup, repos: repos.map(repo => ({ ...repo, inventory: repo.inventory && packed(repo.inventory) })) }
}

function differenceOf(a: Omit<Part, 'repos'>, b: Omit<Part, 'repos'>): string | undefined {
  const differ = (key: keyof AuditSetup): boolean => JSON.stringify(a.setup[key]) !== JSON.stringify(b.setup[key])
  if (a.shard.count !== b.shard.count) return `one is of ${a.shard.count} shards and the other of ${b.shard.count}`
  if (differ('fleetHash')) return 'their fleets hold different repos'
  if (differ('config')) return 'their configs differ'
  return differ('options') ? 'they were run with different --only' : undefined
}
