// The proof that an edit does what it says: read again, the pin has the wanted value and all else that it had, and no
// other pin has changed. It knows no file format, so it also catches a mistake of a reader.
import {
  decode,
  eachLine,
  groupBy,
  reasonOf,
  sameCommit,
  type Edit,
  type EditedFile,
  type Reason,
  type Splice,
} from '@fleet-drift/core'
import { constraintFor } from '@fleet-drift/ecosystems'
import { agree, placeOf, readTag, toolOf, type Pin } from '@fleet-drift/pins'
import { readsBack } from './guards/editing.ts'
import type { Judged } from './judged.ts'
import type { Neighbours } from './neighbours.ts'

const DIGEST = /\b[\da-f]{64,128}\b|\bsha\d+-[\w+/]{40,}/g
/** A longer line holds more than one declaration. */
const MAX_DECLARATION = 400

/**
 * Compares a repo's pins before and after some edits.
 * @param files What the edits made of each file.
 */
export function readBack(
  edits: readonly Edit[],
  files: readonly EditedFile[],
  before: readonly Pin[],
  after: readonly Pin[],
): Reason | undefined {
  const ofPins = edits.filter((edit): edit is Splice => edit.kind === 'splice' && edit.pin !== undefined)
  const byFile = groupBy(ofPins, ({ file }) => file)
  const inEditedFiles = (pins: readonly Pin[]): Map<string, Pin[]> =>
    groupBy(
      pins.filter(({ file }) => byFile.has(file)),
      ({ file }) => file,
    )
  const [oldPins, newPins] = [inEditedFiles(before), inEditedFiles(after)]
  for (const edited of files.filter(({ file }) => byFile.has(file))) {
    const { file } = edited
    const fault = faultInFile(edited, byFile.get(file)!, oldPins.get(file) ?? [], newPins.get(file) ?? [])
    if (fault !== undefined) return reasonOf(readsBack, fault)
  }
  return undefined
}

function faultInFile(edited: EditedFile, edits: readonly Splice[], before: Pin[], after: Pin[]): string | undefined {
  if (before.length !== after.length)
    return `${edited.file} would have ${after.length} pins where it has ${before.length}`
  const editsOf = (pin: Pin): Splice[] =>
    edits.filter(edit =>
      [pin.version, pin.commit].some(field => field && field.start < edit.end && edit.start < field.end),
    )
  const moved = before.filter(pin => editsOf(pin).some(edit => edit.pin!.subject === pin.subject))
  for (const [index, pin] of before.entries()) {
    const now = after[index]!
    const own = editsOf(pin).filter(edit => edit.pin!.subject === pin.subject)
    if (own.length > 0) {
      const fault = faultInPin(pin, now, own) ?? staleDigestOf(pin, edited, after)
      if (fault !== undefined) return fault
    } else if (pin.version?.text !== now.version?.text || pin.commit?.text !== now.commit?.text) {
      const isReadTwice = moved.some(other => other.line === pin.line && isSameDeclaration(pin, other))
      if (!isReadTwice) return `it would also change ${pin.subject} at ${placeOf(pin)}`
    }
  }
  return undefined
}

function faultInPin(pin: Pin, now: Pin, edits: readonly Splice[]): string | undefined {
  const lost = (['subject', 'variant', 'source', 'path'] as const).find(key => pin[key] !== now[key])
  if (lost)
    return `${placeOf(pin)} would be read as ${now[lost] ?? 'something else'}, and no longer as ${pin[lost] ?? pin.subject}`
  for (const { version, commit } of edits.map(edit => edit.pin!)) {
    if (commit !== undefined && !(now.commit && sameCommit(now.commit.text, commit)))
      return `${placeOf(pin)} would not name the new commit`
    const fault = version && faultInVersion(pin.subject, pin.version!.text, now.version?.text ?? '', version)
    if (fault) return fault
  }
  return undefined
}

/** The part of the proof that needs only the pin's text, so that a finding can already say that it has no edit. */
export function faultInVersion(subject: string, before: string, after: string, wanted: string): string | undefined {
  const [old, now, goal] = [before, after, wanted].map(text => constraintFor(subject, text))
  if (after !== wanted && !(now && goal && agree(now, goal))) return `"${after}" would not be read as ${wanted}`
  if (old?.version.build !== now?.version.build || wordsAfterVersion(before) !== wordsAfterVersion(after))
    return `"${after}" would differ from "${before}" in more than its version`
  const [ownFamily, wantedFamily] = [tagFamilyOf(after), tagFamilyOf(wanted)]
  if (ownFamily !== '' && wantedFamily !== '' && ownFamily !== wantedFamily)
    return `"${after}" would be a blend of the tags "${before}" and "${wanted}"`
  return undefined
}

/** The words of a folder or a query that follows the version, as in `v1.2.0//bucket`. */
function wordsAfterVersion(text: string): string {
  return /\d[^/?#&]*[/?#&](.*)/.exec(text.slice(readTag(text)?.prefix.length))?.[1]!.replace(/[^a-z]/gi, '') ?? ''
}

/** The words before a tag's numbers: `curl` for `curl-8_19_0`, and none for `v1.2.0`. */
function tagFamilyOf(text: string): string {
  return (readTag(text)?.prefix ?? '')
    .toLowerCase()
    .replace(/v$/, '')
    .replace(/[^a-z]/g, '')
}

/** A digest on a moved pin's line that no pin accounts for must be the old version's. */
function staleDigestOf(pin: Pin, { after: state }: EditedFile, pins: readonly Pin[]): string | undefined {
  const fields = pins
    .filter(({ line }) => line === pin.line)
    .flatMap(({ commit, digests = [] }) => [commit, ...digests.map(({ field }) => field)])
  for (const { text, line } of eachLine(decode(state!.bytes).text)) {
    if (line < pin.line) continue
    const digests = text.length > MAX_DECLARATION ? [] : (text.match(DIGEST) ?? [])
    const isStale = digests.some(digest => !fields.some(field => field?.text.includes(digest)))
    return isStale ? `${placeOf(pin)} would keep a digest of the old version` : undefined
  }
  return undefined
}

/** Two readers can see one declaration, as when a `# renovate:` comment stands above a hook. */
function isSameDeclaration(a: Pin, b: Pin): boolean {
  const isSecondReading = ({ origin }: Pin): boolean => origin === 'annotation' || origin === 'configured'
  return isSecondReading(a) || isSecondReading(b) || (toolOf(a) !== undefined && toolOf(a) === toolOf(b))
}

/** Foresees, without reading anything again, that an edit would change a pin outside its change. */
export function sharedTextReason({ pin, ties }: Judged, neighbours: Neighbours): Reason | undefined {
  const isTied = (other: Pin): boolean => ties.some(tie => !tie.isUnconfirmed && tie.pin.subject === other.subject)
  const other = neighbours.withSameText(pin).find(candidate => !isSameDeclaration(pin, candidate) && !isTied(candidate))
  return other && reasonOf(readsBack, `it would also change ${other.subject}, which shares the text at ${placeOf(pin)}`)
}
