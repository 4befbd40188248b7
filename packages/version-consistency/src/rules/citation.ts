import {
  conclude,
  groupBy,
  isCommit,
  isOwn,
  reasonOf,
  sameCommit,
  shortCommit,
  splice,
  thingOf,
  uniqueBy,
  type Draft,
  type Reason,
  type Repo,
  type RepoRule,
} from '@fleet-drift/core'
import { constraintFor, versioned } from '@fleet-drift/ecosystems'
import { toolTable } from '@fleet-drift/ecosystems/tools'
import type { Upstream } from '@fleet-drift/ecosystems/upstreams'
import { cannotRewrite } from '@fleet-drift/judge'
import { generated, generatedMessage, pinsOfKind } from '@fleet-drift/pin-reader'
import { agree, generatorOf, latest, placeOf, respellTag, tagVersion, type Pin } from '@fleet-drift/pins'
import { mayCite, readCitations, type Citation } from '../citations.ts'
import { ZLIB } from '../example.ts'
import { citedLine } from '../guards.ts'
import { adviceFor, draftOf } from '../pin-finding.ts'
import { allowKeysOf, ALLOWLIST, upstreamsOf } from '../upstream.ts'

export const citation: RepoRule = {
  id: 'version/citation',
  severity: 'error',
  summary:
    'An `Upstream` comment, and the permalink under it, cite the version that the repo pins, as a submodule, a lockstep row or a tool.',
  why: 'A port is reviewed against the code that it cites. After a bump, an old citation sends the reviewer to code that is no longer the reference.',
  breaks: 'The comment describes code that the repo does not pin.',
  fix: 'Compare the code with the pinned version, and cite that. `check --fix` rewrites the citation, but not a permalink to a line, which may have moved.',
  example: {
    bad: { ...ZLIB, 'src/inflate.ts': '// Upstream: acme/zlib @ 1.2.13\n' },
    good: { 'src/inflate.ts': '// Upstream: acme/zlib @ 1.3.1\n' },
  },
  allowlist: ALLOWLIST,
  async check(repo) {
    const pinned = (await upstreamsOf(repo)).filter(({ pins }) => pins[0]!.origin !== 'fork')
    const byName = new Map([
      ...(await toolsByRepository(repo)),
      ...groupBy(pinned, ({ pins }) => thingOf(pins[0]!.subject)),
    ])
    if (byName.size === 0) return []
    const files = await repo.search(
      repo.files.filter(path => mayCite(path) && isOwn(path)),
      'Upstream',
    )
    const found = files
      .filter(({ text }) => /Upstream(?: pin)?:/.test(text))
      .map(async ({ file, text }) => {
        const generator = await generatorOf(repo, file)
        const reasons = generator ? [reasonOf(generated, generatedMessage(generator))] : []
        return readCitations(text).flatMap(cited =>
          staleCitation(file, cited, byName.get(cited.upstream) ?? [], reasons),
        )
      })
    return (await Promise.all(found)).flat()
  },
}

/** A tool's entry stands for its upstream, where no submodule or lockstep row does. */
async function toolsByRepository(repo: Repo): Promise<[string, Upstream[]][]> {
  if (!repo.files.some(toolTable.matches)) return []
  const tools = (await pinsOfKind(repo, 'tool')).filter(pin => pin.repository !== undefined && pin.reach === 'product')
  return [...groupBy(tools, pin => pin.repository!)].map(([name, pins]) => [
    name,
    uniqueBy(pins, pin => pin.value).map(pin => ({ pins: [pin], gitlink: undefined, current: versioned([pin]) })),
  ])
}

interface Pinned {
  pin: Pin
  value: string
  /** The citation's new text, if that is certain. */
  text: string | undefined
}

function staleCitation(file: string, cited: Citation, checkouts: Upstream[], ofFile: readonly Reason[]): Draft[] {
  const { ref, form } = cited
  const pinned =
    isCommit(ref.text) && !/^\d{8}$/.test(ref.text) ? otherCommit(ref.text, checkouts) : otherVersion(cited, checkouts)
  if (!pinned) return []
  const reasons = [...ofFile]
  if (form === 'anchored') reasons.push(reasonOf(citedLine, 'the line that it links to may have moved'))
  if (checkouts.length > 1 || !/^[\w./+-]+$/.test(pinned.text ?? ''))
    reasons.push(reasonOf(cannotRewrite, 'there is more than one way to cite the pinned version'))
  const place = { file, line: ref.line, subject: pinned.pin.subject, value: ref.text }
  const message = `${placeOf(place)} cites ${cited.upstream} at ${ref.text}, but ${placeOf(pinned.pin)} pins ${pinned.value}.`
  const edits = [splice(file, ref, pinned.text ?? '')]
  const conclusion = conclude(reasons, edits, { ...adviceFor(pinned.value), acceptsReview: false })
  const finding = draftOf(place, { other: pinned.pin, wanted: pinned.value, message }, conclusion)
  return [{ ...finding, allowKeys: allowKeysOf(checkouts[0]!) }]
}

function otherCommit(ref: string, checkouts: Upstream[]): Pinned | undefined {
  const commits = checkouts.flatMap(({ gitlink, pins }) => gitlink ?? pins[0]!.commit?.text ?? [])
  if (commits.length === 0 || commits.some(commit => sameCommit(commit, ref))) return undefined
  const text = commits[0]!.length >= ref.length ? commits[0]!.slice(0, ref.length) : undefined
  return { pin: checkouts[0]!.pins[0]!, value: shortCommit(commits[0]!), text }
}

/** A branch, such as `main` or `v2.x`, names no version. */
function otherVersion({ ref, form }: Citation, checkouts: Upstream[]): Pinned | undefined {
  const version = tagVersion(ref.text)
  if (!version || /[.-](?:x|stable|maint|branch)$/i.test(ref.text) || (form !== 'text' && version.numbers.length < 2))
    return undefined
  const current = checkouts.flatMap(checkout => checkout.current)
  const [winner] = latest(current)
  if (!winner || current.some(({ constraint }) => agree(constraint, constraintFor('upstream:', ref.text)!)))
    return undefined
  return { pin: winner.pin, value: winner.pin.value, text: respellTag(ref.text, winner.constraint) }
}
