import { isCommitId, type Field } from '@fleet-drift/core'
import { captured, fieldOf, subField, type Scalar } from '@fleet-drift/parsers'
import { cautioned, tiedValue, type FoundPin, type StatedPin } from '@fleet-drift/pins'
import { isToolchainRef } from '../tools/readers/setup-input.ts'

/** One repo may release several actions, each under a prefix of its own: `pack-v1.3.0`. */
const PREFIX = String.raw`(?:[a-z][a-z\d-]{0,60}[-/](?=v\d|\d+\.\d))?`
const VERSION = String.raw`${PREFIX}v?\d{1,6}(?:\.\d+){0,3}(?:-[a-z][\w.]*)?`
const VERSION_REF = new RegExp(`^${VERSION}$`, 'i')
// A bare number is a label only if nothing follows it: "# 2 retries" is prose.
const LABEL = new RegExp(
  String.raw`^#+\s*(?:tag=|pin@|ratchet:[^\s@]+@|@)?((?!\d+\s+[^\s(#])${VERSION})(?![\w./-])(\s+\(\d{4}-\d\d-\d\d\))?`,
  'di',
)
const DATED = /^#\s*(\S+)(\s+\(\d{4}-\d\d-\d\d\))/d
const MAX_LINE = 2000

/** `owner/repo[/path]@ref`, with the label in the comment after it. */
export function usesPin(scalar: Scalar): FoundPin[] {
  const match = /^(\w[\w.-]*\/[\w.-]+)(?:\/([^@\s]*))?@([^\s$]+)$/.exec(scalar.value)
  if (!match) return []
  const source = match[1]!.toLowerCase()
  const path = match[2]?.replace(/\/$/, '') ?? ''
  const ref = fieldOf(scalar, scalar.value.length - match[3]!.length)
  const pin: FoundPin = { subject: `action:${source}`, value: ref.text, line: ref.line, origin: 'uses', source, path }
  const whole = commentAfter(scalar)
  // A linter's directive may stand before the label.
  const comments = whole ? [...whole.text.matchAll(/(?<!\S)#/g)].map(({ index }) => subField(whole, index)) : []
  const comment = comments.find(({ text }) => LABEL.test(text)) ?? comments[0]
  const labelled = comment && LABEL.exec(comment.text)
  const label = labelled ? captured(comment, labelled, 1) : undefined
  const version = isCommitId(ref.text.toLowerCase()) ? label?.text : VERSION_REF.exec(ref.text)?.[0]
  if (isToolchainRef(`${source}@${version}`)) return [label ? { ...pin, commit: ref, quiet: true } : pin]
  if (version !== undefined && (!/^v?\d/i.test(version) || (label && comment !== comments[0]))) pin.advisory = true

  if (!isCommitId(ref.text.toLowerCase())) {
    if (VERSION_REF.test(ref.text)) pin.version = ref
    if (pin.version && label) pin.mentions = [label]
    return [pin]
  }
  pin.commit = ref
  const dated = label ? labelled : comment && DATED.exec(comment.text)
  if (dated?.[2]) pin.labelDate = captured(comment!, dated, 2)
  if (label) return [{ ...pin, version: label, value: label.text }]
  if (path !== '') pin.subject += `/${path}`
  const seemsLabelled = !dated && comment && /\d\.\d|\bv\d/.test(comment.text)
  return [seemsLabelled ? cautioned(pin, tiedValue, 'its comment seems to name a version, in an unknown form') : pin]
}

export function commentAfter({ source, end, line, style }: Scalar): Field | undefined {
  const from = style === 'quoted' ? end + 1 : end
  const rest = /^[^\r\n]*/.exec(source.slice(from, from + MAX_LINE))![0]
  // In flow style, more keys may follow on the line. A comment after a second `uses` is that one's.
  const match = /^((?:[^#'"]|'[^']*'|"[^"]*")*\s)#/.exec(rest)
  if (!match || style === 'block' || /\buses\s*:/.test(match[1]!)) return undefined
  const start = match[1]!.length
  return { text: rest.slice(start), start: from + start, end: from + rest.length, line }
}

/** SLSA's verifier trusts these workflows only when they are named by tag, so they refuse to run from a commit. */
export function needsTag({ source }: StatedPin): boolean {
  return source?.toLowerCase() === 'slsa-framework/slsa-github-generator'
}
