import { groupBy, mapBounded, MODE, plurality, type Finding, type Place } from '@fleet-drift/core'
import { thingOf } from '@fleet-drift/pin-reader'
import { policyFor, type Archive, type FleetSettings, type Member } from '../member.ts'
import { describePlace, type ContentTarget } from '../target.ts'
import type { Copy } from './copies.ts'
import { diffContents } from './diff.ts'
import { itemOf, withMode, type Item } from './item.ts'
import type { Question } from './recall.ts'

const REPOS_AT_ONCE = 8

interface Held {
  member: Member
  copy: Copy & { variant: string }
}

/** All the copies of one item, by variant. */
interface Spread {
  item: Item
  camps: Held[][]
}

interface Answers {
  pastOf(member: Member, subject: string): string[]
  isComplete(member: Member): boolean
  contents: Map<string, string>
}

export interface ContentVerdict {
  targets: ContentTarget[]
  conflicts: Finding[]
  /** Variant → content, for diffs. */
  contents: Map<string, string>
}

/** With `exhaustive`, it also asks about what does not differ today, for a targets file that must stand on its own. */
export async function decideContent(
  members: readonly Member[],
  settings: FleetSettings,
  archive: Archive,
  { wants, exhaustive }: { wants: (subject: string) => boolean; exhaustive: boolean },
): Promise<ContentVerdict> {
  const held = members.flatMap(member =>
    member.copies
      .filter(copy => copy.variant !== undefined && wants(copy.subject))
      .map(copy => ({ member, copy }) as Held),
  )
  const byName = new Map(members.map(member => [member.name, member]))
  const spreads = [...groupBy(held, ({ copy }) => copy.subject)]
    .map(([subject, all]) => ({
      item: itemOf(subject, settings)!,
      camps: [...groupBy(all, ({ copy }) => copy.variant).values()],
    }))
    // With its source unread, nothing can be said of a copy. The run is incomplete anyway.
    .filter(({ item }) => item.from === undefined || byName.has(item.from))

  const questions = new Map<Member, Question>()
  const ask = (member: Member): Question =>
    questions.get(member) ?? questions.set(member, { pasts: [], contents: [] }).get(member)!
  for (const { item, camps } of spreads) {
    const source = item.from === undefined ? undefined : byName.get(item.from)
    const differs = camps.length > 1 || (source !== undefined && !camps[0]!.some(({ member }) => member === source))
    const lacking = isRequired(item) && camps.flat().length < members.length
    if (differs || lacking || exhaustive) for (const [first] of camps) ask(first!.member).contents.push(item.subject)
    const witnesses = source ? [source] : differs ? camps.flat().map(({ member }) => member) : [camps[0]![0]!.member]
    if (differs || exhaustive) for (const member of witnesses) ask(member).pasts.push(item.subject)
  }
  const answers = await answersTo(questions, archive)

  const verdict: ContentVerdict = { targets: [], conflicts: [], contents: answers.contents }
  for (const spread of spreads) {
    const { item } = spread
    const result =
      item.from === undefined ? byHistory(spread, answers) : bySource(spread, byName.get(item.from)!, answers)
    const severity = policyFor(item.subject, settings)?.severity
    if (Array.isArray(result))
      verdict.conflicts.push(...result.map(finding => ({ ...finding, severity: severity ?? finding.severity })))
    else verdict.targets.push({ ...result, severity })
  }
  return verdict
}

async function answersTo(questions: Map<Member, Question>, archive: Archive): Promise<Answers> {
  const replies = await mapBounded([...questions], REPOS_AT_ONCE, async ([member, question]) => ({
    member,
    reply: await archive.recall(member, question),
  }))
  const pasts = new Map(replies.map(({ member, reply }) => [member, new Map(reply?.pasts)]))
  const complete = new Set(replies.filter(({ reply }) => reply?.complete).map(({ member }) => member))
  return {
    pastOf: (member, subject) => pasts.get(member)?.get(subject) ?? [],
    isComplete: member => complete.has(member),
    contents: new Map(replies.flatMap(({ reply }) => reply?.contents ?? [])),
  }
}

/** A `FLEET-CANONICAL` block is compared only among the repos that have one. */
function isRequired({ kind, markers }: Item): boolean {
  return kind !== 'block' || markers !== undefined
}

function placeOf({ member, copy }: Held): Place {
  return { repo: member.name, file: copy.file, line: copy.line }
}

function targetOf(
  item: Item,
  winner: Held | undefined,
  older: string[],
  answers: Answers,
): Omit<ContentTarget, 'why' | 'named' | 'certain'> {
  const variant = winner?.copy.variant
  // A copy that differs from a known one only in its executable bit holds no work that could be lost.
  const known = [...older, ...(variant === undefined ? [] : [variant])]
  const spellings = known.flatMap(other =>
    item.kind !== 'file' || other.endsWith('+link')
      ? other
      : [withMode(other, MODE.file), withMode(other, MODE.executable)],
  )
  return {
    kind: 'content',
    subject: item.subject,
    variant,
    mode: winner?.copy.mode,
    content: variant === undefined ? undefined : answers.contents.get(variant),
    older: [...new Set(spellings)].filter(other => other !== variant).sort(),
    required: winner !== undefined && isRequired(item),
    source: winner && placeOf(winner),
  }
}

function bySource({ item, camps }: Spread, source: Member, answers: Answers): ContentTarget | Finding[] {
  const own = camps.flat().find(({ member }) => member === source)
  const past = answers.pastOf(source, item.subject)
  // What the source never had, or cannot be read there, is a repo's own.
  if (
    !own &&
    (past.length === 0 || item.kind !== 'file' || source.copies.some(({ subject }) => subject === item.subject))
  )
    return []
  const why = own ? 'the config names the repo that it comes from' : 'the repo that it comes from has deleted it'
  return {
    ...targetOf(item, own, past, answers),
    why,
    named: true,
    from: source.name,
    certain: answers.isComplete(source),
  }
}

function byHistory({ item, camps }: Spread, answers: Answers): ContentTarget | Finding[] {
  const pasts = new Map(
    camps.map(camp => [camp, new Set(camp.flatMap(({ member }) => answers.pastOf(member, item.subject)))]),
  )
  const replaced = (old: Held[], by: Held[]): boolean => old !== by && pasts.get(by)!.has(old[0]!.copy.variant)
  const standing = camps.filter(camp => !camps.some(other => replaced(camp, other)))
  const winner = plurality(standing)
  const reverted = camps.filter(
    camp => camps.some(other => replaced(camp, other) && replaced(other, camp)) && !(winner && replaced(camp, winner)),
  )
  const isComplete = (camp: Held[]): boolean => camp.some(({ member }) => answers.isComplete(member))
  if (reverted.length > 0 || standing.length === 0)
    return conflicts(item, camps, reverted.length > 1 ? reverted : camps, 'each has replaced the other', answers)
  if (!winner) {
    const cause = standing.every(isComplete)
      ? 'neither came from the other, and as many repos hold each'
      : 'history cannot tell which is newer, because it is shallow or absent'
    return conflicts(item, camps, standing, cause, answers)
  }
  const older = [...pasts.get(winner)!].filter(variant => !standing.some(camp => camp[0]!.copy.variant === variant))
  const superseded = camps.filter(camp => !standing.includes(camp)).map(camp => camp[0]!.copy.variant)
  const why =
    camps.length === 1
      ? 'the other repos have it'
      : standing.length === 1
        ? 'history shows that it replaced the other copies'
        : 'of the copies that nothing has replaced, most repos hold this one'
  return {
    ...targetOf(item, winner[0], [...older, ...superseded], answers),
    why,
    named: false,
    certain: standing.every(isComplete),
  }
}

function conflicts(item: Item, camps: Held[][], rivals: Held[][], cause: string, answers: Answers): Finding[] {
  return camps.flatMap(camp => {
    const other = rivals.find(rival => rival !== camp)![0]!
    const diff = diffContents(
      item,
      answers.contents.get(camp[0]!.copy.variant),
      answers.contents.get(other.copy.variant),
    )
    const reason = rivals.includes(camp) ? cause : 'this copy is outdated, but its successors are in conflict'
    return camp.map((held): Finding => ({
      rule: 'fleet/conflict',
      severity: 'error',
      ...placeOf(held),
      subject: item.subject,
      saw: `variant ${held.copy.variant.slice(0, 8)}`,
      wanted: 'one variant in every repo',
      message: `The ${item.kind} ${thingOf(item.subject)} differs between ${describePlace(placeOf(held))} and ${describePlace(placeOf(other))}; ${reason}.`,
      fix: 'Copy the right one to the other repos, or name its repo with `from` in the config.',
      fixable: false,
      related: [placeOf(other)],
      diff,
    }))
  })
}
