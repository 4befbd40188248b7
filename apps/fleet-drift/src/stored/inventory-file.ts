import { resolve } from 'node:path'
import { compareText, mapBounded, UserError, withoutCredentials } from '@fleet-drift/core'
import { everyQuestion, recall } from '@fleet-drift/fleet'
import { hashOf, historyOf } from '@fleet-drift/snapshot'
import { readText } from '../config/config.ts'
import { reopen } from '../fleet/archive.ts'
import type { Listed } from '../fleet/roster.ts'
import type { FleetRepo, Muster } from '../fleet/survey.ts'
import { failureOf } from '../repo/inventory.ts'
import { packed } from '../repo/packed.ts'
import { openEnvelope } from './envelope.ts'

const FORMAT = 'fleet-drift-inventory'
const VERSION = 1
const MAX_BYTES = 500 * 2 ** 20
const REPOS_AT_ONCE = 8
const REMEDY = 'Write it again with `audit --shard I/N --inventory-out FILE`.'

export interface Shard {
  index: number
  count: number
}

/** What all the parts of one audit have in common. */
type Run = Pick<Muster, 'config' | 'configName' | 'brief'> & { roster: string }

interface Part {
  shard: Shard
  run: Run
  repos: FleetRepo[]
}

export function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? []
  if (!index || !count || index > count)
    throw new UserError(`--shard is "${text}", where I/N with I from 1 to N is wanted. Write it as 1/4.`)
  return { index, count }
}

/** By a hash of the name, so that a repo stays in its shard, with its cache, when others come and go. */
export function isInShard({ spec }: Listed, { index, count }: Shard): boolean {
  return Number.parseInt(hashOf(spec.name).slice(0, 8), 16) % count === index - 1
}

/** The merge has none of the shard's clones, so the part answers every question about canonical content in advance. */
export async function inventoryFile(
  { roster, config, configName, brief, hosting }: Muster,
  shard: Shard,
  repos: FleetRepo[],
): Promise<string> {
  const canon = brief.canon ?? {}
  const isSource = (name: string): boolean => canon.files?.some(({ from }) => from === name) ?? false
  await mapBounded(repos, REPOS_AT_ONCE, async repo => {
    const { name, copies } = repo.inventory ?? {}
    if (name === undefined || (copies!.length === 0 && !isSource(name))) return
    try {
      repo.recollection = await reopen(repo, hosting, async source => {
        const history = await historyOf(source)
        const question = await everyQuestion(
          name,
          copies!.map(({ subject }) => subject),
          history,
          canon,
        )
        return recall(name, await source.snapshot(), history, canon, question)
      })
    } catch (error) {
      repo.error = failureOf(repo.spec, error)
    }
  })
  const run = { config, configName, brief, roster: hashOf(roster.map(({ spec }) => spec.name).join('\n')) }
  const stored = repos.map(repo => ({
    ...repo,
    spec: { ...repo.spec, location: withoutCredentials(repo.spec.location) },
  }))
  const part = JSON.stringify({ shard, run, repos: stored } satisfies Part)
  return `{"format":"${FORMAT}","version":${VERSION},"sha256":"${hashOf(part)}","part":${part}}\n`
}

/** Joins the parts of one audit. It refuses a missing, repeated or mismatched part. */
export function mergeInventories(files: readonly string[], cwd: string): { run: Run; repos: FleetRepo[] } {
  const parts = files.map(file => ({ file, ...readPart(resolve(cwd, file), file) }))
  const first = parts[0]!
  const seen = new Map<number, string>()
  for (const { file, shard, run } of parts) {
    const difference = differenceOf(first, { shard, run })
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
    run: first.run,
    repos: parts.flatMap(({ repos }) => repos).sort((a, b) => compareText(a.spec.name, b.spec.name)),
  }
}

function readPart(path: string, name: string): Part {
  const { part, sha256 } = openEnvelope(readText(path, 'inventory', MAX_BYTES), name, FORMAT, VERSION, REMEDY)
  if (!part || sha256 !== hashOf(JSON.stringify(part)))
    throw new UserError(`${name} was changed after it was written. ${REMEDY}`)
  const { repos, ...rest } = part as Part
  return { ...rest, repos: repos.map(repo => ({ ...repo, inventory: repo.inventory && packed(repo.inventory) })) }
}

function differenceOf(a: Omit<Part, 'repos'>, b: Omit<Part, 'repos'>): string | undefined {
  const differ = (pick: (run: Run) => unknown): boolean => JSON.stringify(pick(a.run)) !== JSON.stringify(pick(b.run))
  if (a.shard.count !== b.shard.count) return `one is of ${a.shard.count} shards and the other of ${b.shard.count}`
  if (differ(run => run.roster)) return 'their fleets hold different repos'
  if (differ(run => run.config)) return 'their configs differ'
  return differ(run => run.brief) ? 'they were run with different --only' : undefined
}
