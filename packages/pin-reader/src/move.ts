import { kindOf, sameCommit, splice, type Edit, type Field, type Pin } from '@fleet-drift/core'
import { leewayOf, limitsPassed } from './leeway.ts'
import { digestReplacements } from './move-digests.ts'
import { versionOf, type NewValue } from './new-value.ts'
import { Refusal, type Replacement } from './replacement.ts'
import { constraintOf, parseConstraint, precision, type Constraint } from './versions/constraint.ts'
import { respell } from './versions/respell.ts'
import { compareVersions, readTag, spellLike } from './versions/version.ts'

/** All the edits, or none and the reason, as a clause. */
export type Move = { edits: Edit[]; refusal?: undefined } | { edits?: undefined; refusal: string }

/** Moves a pin to a new value together with all that belongs to it, in its own file's spelling. */
export function movePin(pin: Pin, newValue: NewValue): Move {
  try {
    const wanted = versionOf(pin, newValue)
    if (newValue.disputed) throw new Refusal(newValue.disputed)
    const [leeway, limit] = [leewayOf(pin, wanted), limitsPassed(pin, wanted)[0]]
    // Said first, since it stands however the pin is spelled.
    if (limit && leeway?.movable !== false) throw new Refusal(limit.why)
    const replacements = [...versionReplacements(pin, newValue), ...commitReplacements(pin, newValue)].filter(
      ([field, text]) => text !== field.text,
    )
    const obstacle = leeway?.movable === false ? leeway.why : (pin.stuck ?? (pin.command && 'other files move with it'))
    if (replacements.length > 0 && obstacle !== undefined) throw new Refusal(obstacle)
    return { edits: replacements.map(([field, text]) => splice(pin.file, field, inFileSyntax(field, text))) }
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.reason }
    throw error
  }
}

/** All of the moves, or the first refusal. */
export function together(moves: readonly Move[]): Move {
  return moves.find(move => move.refusal !== undefined) ?? { edits: moves.flatMap(move => move.edits!) }
}

function versionReplacements(pin: Pin, newValue: NewValue): Replacement[] {
  if (!pin.version) return []
  const kind = kindOf(pin.subject)
  const own = constraintOf(pin)
  const wanted = newValue.version === undefined ? undefined : parseConstraint(kind, newValue.version)
  if (!own || !wanted)
    throw new Refusal(
      own ? 'the version of the wanted commit is not known' : `"${pin.version.text}" has no version to replace`,
    )
  const isTag = kind === 'action' || kind === 'hook'
  if (own.kind === wanted.kind && !isTag && compareVersions(own.version, wanted.version) === 0) return []

  const text = isTag
    ? tagFor(pin, own, newValue)
    : (pin.origin === 'lockstep' && newValue.tag) || respell(kind, pin.version.text, wanted)
  if (text === undefined)
    throw new Refusal(`"${pin.version.text}" cannot be rewritten to ${newValue.version} without a guess`)
  const kept = pin.checksumFiles
  if (kept && !kept.versions.includes(wanted.version.text))
    throw new Refusal(`${kept.folder} has no file for ${wanted.version.text}`)
  const hasDigest = pin.digests?.some(digest => digest.field)
  if (hasDigest && own.kind === 'line' && kind !== 'image' && text.replace(/^v/, '') !== wanted.version.text) {
    throw new Refusal(`"${text}" would not name the release that the new digests are of`)
  }
  return [
    [pin.version, text],
    ...(pin.mentions ?? []).map((field): Replacement => [field, isTag ? text : renamed(field.text, own, wanted)]),
    ...digestReplacements(pin.digests ?? [], newValue.digests ?? [], own.version.text, wanted.version.text),
  ]
}

/** An action's tag is one that has been seen, since a shorter one may not exist. Of those, the one as precise as its own. */
function tagFor(pin: Pin, own: Constraint, { version, tags = [] }: NewValue): string | undefined {
  // A release that only the action's own tags name may be the label of its commit, but is no target.
  if (own.kind === 'exact' && !pin.commit) return version
  const isAsPrecise = (other: Constraint | undefined): boolean => !!other && precision(other) === precision(own)
  return [version!, ...tags].find(tag => isAsPrecise(parseConstraint('action', tag))) ?? version
}

function commitReplacements({ commit, labelDate, labelDateNote, origin }: Pin, newValue: NewValue): Replacement[] {
  if (!commit) return []
  if (newValue.commit === undefined) throw new Refusal(`no pin says which commit ${newValue.version} is`)
  if (sameCommit(commit.text, newValue.commit)) return []
  const isShort = commit.text.length < 40
  if (!/^[\da-f]+$/.test(newValue.commit) || (!isShort && newValue.commit.length < 40))
    throw new Refusal('the wanted commit is not known in full')
  const replacements: Replacement[] = [
    [commit, isShort && origin !== 'uses' ? newValue.commit.slice(0, commit.text.length) : newValue.commit],
  ]
  if (labelDate && newValue.labelDate) return [...replacements, [labelDate, newValue.labelDate]]
  // The date was the old commit's.
  return labelDateNote ? [...replacements, [labelDateNote, '']] : replacements
}

/** A URL, a file name or a tag, with the new version for the old. */
function renamed(text: string, own: Constraint, wanted: Constraint): string {
  const tag = readTag(text)
  if (tag?.version.text === own.version.text && !text.includes(':')) return spellLike(tag, wanted.version)
  const old = new RegExp(String.raw`(?<!\d\.?)${own.version.text.replace(/\W/g, '\\$&')}(?!\.?\d)`, 'g')
  if (!old.test(text)) throw new Refusal(`"${text}" belongs to the old version`)
  return text.replace(old, () => wanted.version.text)
}

function inFileSyntax(field: Field, text: string): string {
  if (field.repeated) throw new Refusal('its key stands twice')
  if (field.escaped) throw new Refusal(`"${field.text}" is not written as a plain string`)
  // The value comes from another file or repo. It may bring no character with it that could end a string or a comment.
  if ([...text].some(char => !/[\w.+/=@-]/.test(char) && !field.text.includes(char))) {
    throw new Refusal('the wanted value holds characters that are not safe to copy')
  }
  const misread = field.bare && /^\d+\.\d+$/.test(text) && String(Number(text)) !== text
  return misread ? `'${text}'` : text
}
