import { resolve } from 'node:path'
import { isSafePath, messageOf, MODE, privateNameSearch, UserError, withoutCredentials } from '@fleet-drift/core'
import type { CanonicalContent, Target } from '@fleet-drift/fleet'
import { readNamedFile } from '@fleet-drift/snapshot'
import * as v from 'valibot'
import { openEnvelope } from './envelope.ts'

const FORMAT = 'fleet-drift-targets'
const VERSION = 1
const MAX_BYTES = 128 * 2 ** 20
const FETCH_SECONDS = 30
const REMEDY = 'Write it again with `audit --targets-out FILE`.'

/** A fleet's winning values, for a repo that cannot see the fleet. */
export interface Targets {
  canonical: CanonicalContent
  targets: Target[]
}

/** Whatever names a private repo is left out. `withheld` counts the targets that this costs. */
export function targetsFile(
  all: Targets,
  privateRepos: readonly { name: string; url?: string }[],
): { text: string; withheld: number } {
  const namesIn = privateNameSearch(privateRepos, 'any')
  const tells = (text: string | undefined): boolean => text !== undefined && namesIn(text).length > 0
  const discreet = (text: string | undefined): string | undefined => (tells(text) ? undefined : text)
  const unnamed = (list: string[] | undefined): string[] | undefined => list?.filter(text => !tells(text))

  const targets = all.targets
    .filter(({ subject }) => !tells(subject))
    .map((target): Target => {
      const shared = {
        source: tells(target.source?.repo) || tells(target.source?.file) ? undefined : target.source,
        from: discreet(target.from),
      }
      if (target.kind === 'content') {
        const text = target.subject.startsWith('file:')
          ? Buffer.from(target.content ?? '', 'base64').toString()
          : target.content
        return { ...target, ...shared, content: tells(text) ? undefined : target.content }
      }
      const digests = target.newValue.digests?.filter(
        ({ asset, slot, publisher }) => ![asset, slot, publisher].some(tells),
      )
      return {
        ...target,
        ...shared,
        alone: undefined,
        family: target.kind === 'version' ? unnamed(target.family) : undefined,
        newValue: {
          ...target.newValue,
          tag: discreet(target.newValue.tag),
          family: unnamed(target.newValue.family),
          digests,
        },
      } as Target
    })
    .filter(target => target.kind === 'content' || !(tells(target.newValue.version) || tells(target.scope)))
  const scrubbed = <T extends { from?: string; under?: string }>(entries: T[] | undefined): T[] | undefined =>
    entries
      ?.map(entry =>
        tells(entry.from) || tells(entry.under) ? { ...entry, from: undefined, under: undefined } : entry,
      )
      .filter(
        entry =>
          !Object.values(entry)
            .flat()
            .some(value => tells(value)),
      )
  const canon = {
    files: scrubbed(all.canonical.files),
    blocks: scrubbed(all.canonical.blocks),
    scripts: scrubbed(all.canonical.scripts),
  }
  const text = `${JSON.stringify({ format: FORMAT, version: VERSION, canon, targets: targets.map(toStored) }, null, 2)}\n`
  return { text, withheld: all.targets.length - targets.length }
}

const maybe = v.optional(v.string())
const texts = v.array(v.string())
const hex = v.pipe(v.string(), v.regex(/^[\da-f]+$/))
const path = v.pipe(v.string(), v.check(isSafePath))
const sourced = { from: maybe, under: v.optional(path) }
const newValue = v.object({
  version: maybe,
  tag: maybe,
  tags: v.optional(texts),
  family: v.optional(texts),
  commit: v.optional(hex),
  labelDate: maybe,
  disputed: maybe,
  digests: v.optional(
    v.array(v.object({ slot: v.string(), asset: maybe, algorithm: v.string(), hex, publisher: maybe })),
  ),
})
const decided = {
  subject: v.pipe(
    v.string(),
    v.check(subject => !/^(?:file|block):/.test(subject) || isSafePath(subject.replace(/^\w+:/, ''))),
  ),
  why: v.string(),
  source: v.optional(v.object({ repo: v.string(), file: v.string(), line: v.number() })),
  from: maybe,
  named: v.boolean(),
  severity: v.optional(v.picklist(['error', 'warning'])),
}
const schema = v.object({
  canon: v.object({
    files: v.optional(v.array(v.object({ paths: texts, exclude: v.optional(texts), ...sourced }))),
    blocks: v.optional(v.array(v.object({ file: path, begin: v.string(), end: v.string(), ...sourced }))),
    scripts: v.optional(v.array(v.object({ names: texts, ...sourced }))),
  }),
  targets: v.array(
    v.variant('kind', [
      v.object({
        kind: v.literal('version'),
        ...decided,
        scope: v.string(),
        major: v.optional(v.number()),
        family: v.optional(texts),
        release: v.optional(v.literal(true)),
        goal: newValue,
      }),
      v.object({
        kind: v.literal('commit'),
        ...decided,
        scope: v.string(),
        goal: v.required(newValue, ['commit']),
        older: texts,
        settled: texts,
      }),
      v.object({
        kind: v.literal('content'),
        ...decided,
        variant: maybe,
        mode: v.optional(v.picklist([MODE.file, MODE.executable, MODE.link])),
        content: maybe,
        older: texts,
        certain: v.boolean(),
        required: v.boolean(),
      }),
    ]),
  ),
})

/** @param place A path, or an http or https URL. */
export async function readTargets(place: string, cwd: string): Promise<Targets> {
  const name = withoutCredentials(place).replace(/^(http.*)\?.*/, '$1')
  const text = /^https?:\/\//i.test(place)
    ? await download(place, name)
    : readNamedFile(resolve(cwd, place), 'targets file', MAX_BYTES)
  const result = v.safeParse(schema, openEnvelope(text, name, FORMAT, VERSION, REMEDY), { abortEarly: true })
  if (!result.success)
    throw new UserError(`${name} holds a value at "${v.getDotPath(result.issues[0])}" that no audit writes. ${REMEDY}`)
  const { canon, targets } = result.output
  return { canonical: canon, targets: targets.map(fromStored) }
}

type StoredTarget = v.InferOutput<typeof schema>['targets'][number]

function toStored(target: Target): object {
  if (target.kind === 'content') return target
  const { newValue: goal, ...rest } = target
  return { ...rest, goal }
}

function fromStored(target: StoredTarget): Target {
  if (target.kind === 'content') return target
  const { goal, ...rest } = target
  return { ...rest, newValue: goal }
}

/** No token is sent: only the credentials that the URL itself holds. */
async function download(address: string, name: string): Promise<string> {
  try {
    const url = new URL(address)
    const pair = decodeURIComponent(`${url.username}:${url.password}`)
    url.username = url.password = ''
    const headers = pair === ':' ? undefined : { authorization: `Basic ${Buffer.from(pair).toString('base64')}` }
    const response = await fetch(url, { headers, signal: AbortSignal.timeout(FETCH_SECONDS * 1000) })
    if (!response.ok) throw new Error(`HTTP ${response.status}`)
    const chunks: Uint8Array[] = []
    let size = 0
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      if ((size += chunk.length) > MAX_BYTES) throw new Error(`it is past the limit of ${MAX_BYTES / 2 ** 20} MiB`)
      chunks.push(chunk)
    }
    return new TextDecoder().decode(Buffer.concat(chunks))
  } catch (error) {
    const cause = messageOf((error as Error).cause ?? error)
    throw new UserError(
      `The targets at ${name} could not be fetched (${cause}). Check the URL, or download the file first.`,
    )
  }
}
