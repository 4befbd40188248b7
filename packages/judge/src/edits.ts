// Works out the text that gives a pin a new value. Whether it should be written is for the guards to say.
import { sameCommit, splice, type Edit, type Field, type Reason, type Splice } from '@fleet-drift/core'
import { constraintFor, constraintOf, namesTag } from '@fleet-drift/ecosystems'
import {
  compareConstraints,
  precision,
  readTag,
  spellLike,
  type Constraint,
  type NewValue,
  type Pin,
} from '@fleet-drift/pins'
import { digestReplacements } from './digest-edits.ts'
import { cannotRewrite, disputedRelease, readsBack, unknownCommit, unknownDigest, unseenTag } from './guards/editing.ts'
import { faultInVersion } from './read-back.ts'
import { Refusal, type Replacement } from './replacement.ts'

/** All the edits, or the reason why there are none. */
export type Edited = { edits: Edit[]; reason?: undefined } | { edits?: undefined; reason: Reason }

/** Moves a pin together with all that belongs to it, in its own file's spelling. The first edit is its version or commit. */
export function editsFor(pin: Pin, to: NewValue): Edited {
  try {
    if (to.disputed) throw new Refusal(disputedRelease, to.disputed)
    const own = [...versionReplacements(pin, to), ...commitReplacements(pin, to)].filter(isChange)
    const movesGitlink = pin.gitlink !== undefined && to.commit !== undefined && !sameCommit(pin.gitlink, to.commit)
    const attached = own.length > 0 || movesGitlink ? attachedReplacements(pin, to).filter(isChange) : []
    return { edits: [...own, ...attached].map(replacement => editOf(pin, to, replacement)) }
  } catch (error) {
    if (error instanceof Refusal) return { reason: error.reason }
    throw error
  }
}

function isChange([field, text]: Replacement): boolean {
  return text !== field.text
}

function editOf(pin: Pin, to: NewValue, [field, text]: Replacement): Splice {
  const edit = splice(pin.file, field, inFileSyntax(field, text))
  if (field === pin.version) edit.pin = { subject: pin.subject, version: wantedTextOf(pin, to) }
  if (field === pin.commit) edit.pin = { subject: pin.subject, commit: to.commit }
  return edit
}

/** A lockstep row states the upstream's own tag. */
function wantedTextOf({ origin }: Pin, { tag, version }: NewValue): string | undefined {
  return (origin === 'lockstep' && tag) || version
}

function versionReplacements(pin: Pin, to: NewValue): Replacement[] {
  const field = pin.version
  if (!field || field.text === to.version) return []
  const [own, wanted] = [constraintOf(pin), constraintFor(pin.subject, to.version)]
  if (!own) throw new Refusal(cannotRewrite, `"${field.text}" has no version to replace`)
  if (!wanted) throw new Refusal(unknownCommit, 'no pin says which version the new commit is')
  const isTag = namesTag(pin)
  if (!isTag && own.kind === wanted.kind && compareConstraints(own, wanted) === 0) return []

  const text = isTag
    ? tagFor(pin, own, to)
    : (pin.origin === 'lockstep' && to.tag) || own.versioning.respell(field.text, wanted)
  if (text === undefined)
    throw new Refusal(cannotRewrite, `"${field.text}" cannot be rewritten to ${to.version} without a guess`)
  const hasDigest = pin.digests?.some(digest => digest.field)
  if (hasDigest && own.kind === 'line' && pin.origin !== 'image' && text.replace(/^v/, '') !== wanted.version.text)
    throw new Refusal(unknownDigest, `"${text}" would not name the one release that the new digests belong to`)
  const fault = faultInVersion(pin.subject, field.text, text, wantedTextOf(pin, to)!)
  if (fault !== undefined) throw new Refusal(readsBack, fault)
  const mentions = (pin.mentions ?? []).map((mention): Replacement => [
    mention,
    isTag ? text : renamed(mention.text, own, wanted),
  ])
  return [[field, text], ...mentions]
}

/** Of the tags that have been seen, the one that is as precise as the pin's own. A shorter one may not exist. */
function tagFor(pin: Pin, own: Constraint, { version, tags = [] }: NewValue): string {
  const isAsPrecise = (tag: string): boolean => {
    const other = constraintFor(pin.subject, tag)
    return other !== undefined && precision(other) === precision(own)
  }
  // A release that only the upstream's own tags name may label a commit, but is not what the fleet has chosen.
  const keepsWinner = own.kind === 'exact' && !pin.commit
  const tag = keepsWinner ? version! : ([version!, ...tags].find(isAsPrecise) ?? version!)
  // A policy or a label is taken at its word only if it is spelled like this pin's own tag.
  const isSpelledAlike = readTag(tag)?.prefix === readTag(pin.version!.text)?.prefix
  if (pin.commit || isSpelledAlike || tags.includes(tag)) return tag
  throw new Refusal(unseenTag, `no pin shows whether the tag is spelled ${tag}, or like ${pin.version!.text}`)
}

function commitReplacements({ commit, origin }: Pin, to: NewValue): Replacement[] {
  if (!commit) return []
  if (to.commit === undefined) throw new Refusal(unknownCommit, `no pin says which commit ${to.version} is`)
  if (sameCommit(commit.text, to.commit)) return []
  const isShort = commit.text.length < 40
  if (!/^[\da-f]+$/.test(to.commit) || (!isShort && to.commit.length < 40))
    throw new Refusal(unknownCommit, 'only the start of the new commit is known')
  return [[commit, isShort && origin !== 'uses' ? to.commit.slice(0, commit.text.length) : to.commit]]
}

/** The digests and the date, which belong to the old version or commit. */
function attachedReplacements(pin: Pin, to: NewValue): Replacement[] {
  const from = constraintOf(pin)?.version.text ?? ''
  const wanted = constraintFor(pin.subject, to.version)?.version.text ?? ''
  const digests = digestReplacements(pin.digests ?? [], to.digests ?? [], from, wanted)
  const { labelDate, commit } = pin
  const keepsCommit = commit !== undefined && sameCommit(commit.text, to.commit!)
  if (!labelDate || keepsCommit) return digests
  return [...digests, [labelDate, to.labelDate ? labelDate.text.replace(/\d[\d-]+/, () => to.labelDate!) : '']]
}

/** A URL, a file name or a tag, with the new version in place of the old. */
function renamed(text: string, own: Constraint, wanted: Constraint): string {
  const tag = readTag(text)
  if (tag?.version.text === own.version.text && !text.includes(':')) return spellLike(tag, wanted.version)
  const old = new RegExp(String.raw`(?<!\d\.?)${own.version.text.replace(/\W/g, '\\$&')}(?!\.?\d)`, 'g')
  if (!old.test(text))
    throw new Refusal(cannotRewrite, `"${text}" belongs to the old version, but does not spell it out`)
  return text.replace(old, () => wanted.version.text)
}

function inFileSyntax(field: Field, text: string): string {
  if (field.repeated) throw new Refusal(cannotRewrite, 'its key stands twice')
  if (field.escaped) throw new Refusal(cannotRewrite, `"${field.text}" is not written as a plain string`)
  // The value comes from another file or repo. It may bring no character with it that could end a string or a comment.
  if ([...text].some(char => !/[\w.+/=@-]/.test(char) && !field.text.includes(char)))
    throw new Refusal(cannotRewrite, 'the new value holds characters that are not safe to copy')
  const isMisreadAsNumber = field.bare && /^\d+\.\d+$/.test(text) && String(Number(text)) !== text
  return isMisreadAsNumber ? `'${text}'` : text
}
