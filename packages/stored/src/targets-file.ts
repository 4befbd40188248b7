import { resolve } from 'node:path'
import { isSafePath, messageOf, MODE, privateNameSearch, UserError, withoutCredentials } from '@fleet-drift/core'
import { itemsOf, type CanonicalContent, type Sharing, type Target } from '@fleet-drift/fleet'
import { readNamedFile } from '@fleet-drift/snapshot'
import * as v from 'valibot'
import { openEnvelope } from './envelope.ts'
import { fromVersion2 } from './targets-v2.ts'

const FORMAT = 'fleet-drift-targets'
const VERSION = 3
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
  const silent = <T>(list: T[] | undefined): T[] | undefined => list?.filter(item => !tells(JSON.stringify(item)))

  const isTelling = ({ from: _from, under: _under, ...entry }: Sharing): boolean =>
    Object.values(entry)
      .flat()
      .some(value => typeof value === 'string' && tells(value))
  // Without the entry or the text that it is judged by, a copy would be judged wrongly.
  const telling = canonicalWith(all.canonical, entries => entries.filter(isTelling))
  const isWithheld = (target: Target): boolean =>
    target.kind === 'content' &&
    (itemsOf(target.subject, telling).some(item => item.kind !== 'block' || item.markers) ||
      tells(target.text) ||
      target.bases?.some(({ text }) => tells(text)) === true)

  const targets = all.targets
    .filter(target => !tells(target.subject) && !isWithheld(target))
    .map((target): Target => {
      const shared = {
        source: tells(target.source?.repo) || tells(target.source?.file) ? undefined : target.source,
        from: discreet(target.from),
      }
      if (target.kind === 'content') {
        const text = target.subject.startsWith('file:')
          ? Buffer.from(target.content ?? '', 'base64').toString()
          : target.content
        const reached = target.reached?.filter(([repo]) => !tells(repo))
        return {
          ...target,
          ...shared,
          reached,
          lowers: unnamed(target.lowers),
          references: silent(target.references),
          writtenFor: silent(target.writtenFor),
          ...(tells(text) && { content: undefined, pinned: undefined }),
        }
      }
      const facts = target.newValue.facts && Object.entries(target.newValue.facts).filter(fact => !fact.some(tells))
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
          precedents: silent(target.newValue.precedents),
          declared: silent(target.newValue.declared),
          facts: facts && Object.fromEntries(facts),
        },
      } as Target
    })
    .filter(target => target.kind === 'content' || !(tells(target.newValue.version) || tells(target.scope)))
  const canon = canonicalWith(all.canonical, entries =>
    entries
      .filter(entry => !isTelling(entry))
      .map(entry =>
        tells(entry.from) || tells(entry.under) ? { ...entry, from: undefined, under: undefined } : entry,
      ),
  )
  const text = `${JSON.stringify({ format: FORMAT, version: VERSION, canon, targets: targets.map(toStored) }, null, 2)}\n`
  return { text, withheld: all.targets.length - targets.length }
}

function canonicalWith(
  { files, blocks, scripts, keys }: CanonicalContent,
  change: <T extends Sharing>(entries: T[]) => T[],
): CanonicalContent {
  return {
    files: files && change(files),
    blocks: blocks && change(blocks),
    scripts: scripts && change(scripts),
    keys: keys && change(keys),
  }
}

const maybe = v.optional(v.string())
const texts = v.array(v.string())
const hex = v.pipe(v.string(), v.regex(/^[\da-f]+$/))
const path = v.pipe(v.string(), v.check(isSafePath))
const sourced = {
  from: maybe,
  under: v.optional(path),
  repos: v.optional(texts),
  when: v.optional(texts),
  unless: maybe,
  create: v.optional(v.boolean()),
}
const index = v.pipe(v.number(), v.integer(), v.minValue(0))
const filesEntry = v.object({
  paths: texts,
  exclude: v.optional(texts),
  ...sourced,
  to: v.optional(path),
  vary: v.optional(v.array(v.picklist(['repo', 'year', 'branch']))),
  merge: v.optional(v.boolean()),
})
const pinnedLine = v.object({
  line: index,
  masked: v.string(),
  hidden: v.string(),
  versions: v.array(v.tuple([v.string(), v.string()])),
})
const newValue = v.object({
  version: maybe,
  tag: maybe,
  tags: v.optional(texts),
  family: v.optional(texts),
  commit: v.optional(hex),
  labelDate: maybe,
  disputed: maybe,
  facts: v.optional(v.record(v.string(), v.string())),
  precedents: v.optional(
    v.array(
      v.object({ path: v.string(), repos: index, common: v.array(v.object({ thing: v.string(), since: maybe })) }),
    ),
  ),
  declared: v.optional(
    v.array(v.object({ path: v.string(), isGone: v.optional(v.literal(true)), dropped: texts, required: texts })),
  ),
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
    files: v.optional(v.array(filesEntry)),
    blocks: v.optional(v.array(v.object({ file: path, begin: v.string(), end: v.string(), ...sourced }))),
    scripts: v.optional(v.array(v.object({ names: texts, ...sourced }))),
    keys: v.optional(v.array(v.object({ file: path, paths: texts, ...sourced }))),
  }),
  targets: v.array(
    v.variant('kind', [
      v.object({
        kind: v.literal('version'),
        ...decided,
        scope: v.string(),
        host: maybe,
        major: v.optional(v.number()),
        family: v.optional(texts),
        release: v.optional(v.literal(true)),
        advisory: v.optional(v.literal(true)),
        goal: newValue,
      }),
      v.object({
        kind: v.literal('commit'),
        ...decided,
        scope: v.string(),
        host: maybe,
        goal: v.required(newValue, ['commit']),
        older: texts,
        settled: texts,
      }),
      v.object({
        kind: v.literal('content'),
        ...decided,
        rank: v.optional(index),
        variant: maybe,
        shape: maybe,
        pinned: v.optional(v.array(pinnedLine)),
        text: maybe,
        name: maybe,
        mode: v.optional(v.picklist([MODE.file, MODE.executable, MODE.link])),
        content: maybe,
        older: texts,
        bases: v.optional(v.array(v.object({ text: v.string(), name: maybe }))),
        reached: v.optional(v.array(v.tuple([v.string(), index]))),
        lowers: v.optional(texts),
        against: v.optional(index),
        certain: v.boolean(),
        required: v.boolean(),
        references: v.optional(
          v.array(
            v.object({
              noun: v.string(),
              name: v.string(),
              word: v.string(),
              files: v.optional(texts),
              uses: v.optional(texts),
            }),
          ),
        ),
        writtenFor: v.optional(
          v.array(v.object({ subject: v.string(), version: v.string(), words: v.optional(texts) })),
        ),
      }),
    ]),
  ),
})

/** @param place A path, or an http or https URL. */
export async function readTargets(place: string, cwd: string, get: Fetch = fetch): Promise<Targets> {
  const name = withoutCredentials(place).replace(/^(http.*)\?.*/, '$1')
  const text = /^https?:\/\//i.test(place)
    ? await download(place, name, get)
    : readNamedFile(resolve(cwd, place), 'targets file', MAX_BYTES)
  const stored = openEnvelope(text, name, FORMAT, VERSION, REMEDY)
  const result = v.safeParse(schema, stored, { abortEarly: true })
  const refusal = (at: string | null): UserError =>
    new UserError(`${name} holds a value at "${at}" that no audit writes. ${REMEDY}`)
  if (!result.success) throw refusal(v.getDotPath(result.issues[0]))
  const { canon, targets } = result.output
  const broken = targets.findIndex(target => target.kind === 'content' && !isSound(target))
  if (broken >= 0) throw refusal(`targets.${broken}`)
  const opened = targets.map(fromStored)
  return { canonical: canon, targets: stored.version === VERSION ? opened : fromVersion2(opened) }
}

type StoredTarget = v.InferOutput<typeof schema>['targets'][number]

const keyValue = v.pipe(v.string(), v.parseJson(), v.tuple([v.pipe(texts, v.minLength(1)), v.string()]))

/** What one field must be, given the others. */
function isSound({ subject, content, bases = [], reached = [] }: StoredTarget & { kind: 'content' }): boolean {
  const isReadable = !subject.startsWith('key:') || content === undefined || v.safeParse(keyValue, content).success
  return isReadable && reached.every(([, at]) => at <= bases.length)
}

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

type Fetch = (url: URL, options: RequestInit) => Promise<Response>

/** No token is sent: only the credentials that the URL itself holds. */
async function download(address: string, name: string, get: Fetch): Promise<string> {
  try {
    const url = new URL(address)
    const pair = decodeURIComponent(`${url.username}:${url.password}`)
    url.username = url.password = ''
    const headers = pair === ':' ? undefined : { authorization: `Basic ${Buffer.from(pair).toString('base64')}` }
    const response = await get(url, { headers, signal: AbortSignal.timeout(FETCH_SECONDS * 1000) })
    if (!response.ok) throw new Error(`HTTP ${response.status}`)
    const chunks: Uint8Array[] = []
    let size = 0
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      if ((size += chunk.length) > MAX_BYTES) throw new Error(`it is past the limit of ${MAX_BYTES / 2 ** 20} MiB`)
      chunks.push(chunk)
    }
    return new TextDecoder().decode(Buffer.concat(chunks))
  } catch (error) {
    if (error instanceof UserError) throw error
    const cause = messageOf((error as Error).cause ?? error)
    throw new UserError(
      `The targets at ${name} could not be fetched (${cause}). Check the URL, or download the file first.`,
    )
  }
}
