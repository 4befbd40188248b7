// The planner's one step: make some edits on a copy of the repo, read it again, and check it.
import {
  addedFindings,
  applyEdits,
  isContent,
  overlay,
  reasonOf,
  type Base,
  type EditedFile,
  type Finding,
  type Reason,
  type Repo,
  type Snapshot,
} from '@fleet-drift/core'
import { readBack } from '@fleet-drift/judge'
import type { CanonicalContent } from '../content/canonical.ts'
import type { FleetRepo } from '../fleet.ts'
import { newError, newWarning, noEffect } from '../guards.ts'
import type { Drift, Part } from '../target.ts'
import { editsOf, type Refused } from './edits.ts'

/** What a full check says of a repo. */
export interface Checked {
  repo: FleetRepo
  /** Its files, as the rules saw them. */
  opened: Repo
  /** All that is reported, for every subject. */
  findings: Finding[]
  /** The repo's own findings that a change may end. */
  fixable: Finding[]
  /** The fleet's findings that a change may end. Every guard has judged those of the wanted subjects. */
  drifts(isWanted: (subject: string) => boolean): Promise<Drift[]>
  /** What would bring some shared content up to date or add it, if the config lets this repo have it. */
  companion(subject: string): Drift | undefined
}

/** What planning needs from the run. */
export interface PlanContext {
  canonical: CanonicalContent
  /** Checks the repo as it would be with this snapshot. `base` is given once it has been edited. */
  check(snapshot: Snapshot, base?: Base): Promise<Checked>
  isPrivate(repo: string): boolean
}

/** A repo, perhaps with edits laid over it, after a full check. */
export interface State extends Checked {
  original: Snapshot
  snapshot: Snapshot
  /** Against the original. */
  files: EditedFile[]
}

// The findings that an edit can make necessary. Any other new error means that the edit is wrong for this repo.
const CONSEQUENCES = new Set(['cascade/version-bump', 'convention/mirror-dir', 'version/citation'])
const MEANT_TO_STAY = /^(?:side-folder.*|generated|own-version-file|named-version)$/
const MAX_ROUNDS = 4

export async function startOf({ check }: PlanContext, original: Snapshot): Promise<State> {
  return { ...(await check(original)), original, snapshot: original, files: [] }
}

/** Gives the repo with the parts' findings ended, and with whatever that makes necessary. */
export async function tryParts(context: PlanContext, before: State, parts: readonly Part[]): Promise<State | Refused> {
  const planned = await editsOf(before.opened, parts, context.canonical)
  if ('reasons' in planned) return planned
  let [state, edits] = [before, planned]
  for (let round = 1; edits.length > 0; round++) {
    const edited = await applyEdits(state.snapshot, edits)
    const next = await stateWith(context, state, edited)
    const misread = readBack(edits, edited, state.repo.pins, next.repo.pins)
    if (misread) return { reasons: [misread], text: `The edit does not read back: ${misread.message}.` }
    state = next
    const added = addedErrors(before, state).filter(finding => !isLeftToPins(finding, parts, state))
    const blocker = added.find(
      finding => round === MAX_ROUNDS || !finding.fixable || !isConsequence(finding, state.repo),
    )
    if (blocker) {
      const reason = reasonOf(newError, `it would cause ${blocker.rule}: ${blocker.message.replace(/\.$/, '')}`)
      return { reasons: [reason], text: `It would cause ${blocker.rule}: ${blocker.message} ${blocker.fix}` }
    }
    edits = added.flatMap(finding => finding.edits!)
  }
  if (!isAnyLeft(parts, state)) return state
  return {
    reasons: [reasonOf(noEffect, 'the edit would not end the finding')],
    text: 'The edit would not end the drift. Make the change by hand.',
  }
}

async function stateWith(
  { check }: PlanContext,
  { original, files: earlier }: State,
  edited: EditedFile[],
): Promise<State> {
  const files = merged(earlier, edited)
  const snapshot = overlay(original, files)
  const checked = await check(snapshot, { snapshot: original, changed: files.map(({ file }) => file) })
  return { ...checked, original, snapshot, files }
}

/** A place that has reached one target may still trail a later one, which is another finding. */
function isAnyLeft(parts: readonly Part[], { findings }: State): boolean {
  const keyOf = ({ rule, subject, file, line, wanted }: Finding): string =>
    isContent(subject) ? `${subject} ${wanted}` : `${rule} ${subject} ${line} ${wanted} ${file}`
  const left = new Set(findings.filter(({ fixable, edits }) => fixable || edits).map(keyOf))
  return parts.some(({ finding }) => left.has(keyOf(finding)))
}

/** The repo's own errors that `after` has and `before` lacks. */
export function addedErrors(before: State, after: State): Finding[] {
  const errors = ({ findings }: State): Finding[] =>
    findings.filter(({ rule, severity }) => severity === 'error' && !rule.startsWith('fleet/'))
  return addedFindings(errors(before), errors(after))
}

/** An objection for each warning of the repo's own that `after` has and `before` lacks. */
export function reasonsOfWarnings(before: State, after: State, parts: readonly Part[]): Reason[] {
  const ownOf = ({ findings }: State): Finding[] => findings.filter(({ rule }) => !/^(?:fleet|config)\//.test(rule))
  const placeOf = ({ rule, file, subject }: Finding): string => `${rule} ${subject} ${file}`
  const known = new Set(ownOf(before).map(placeOf))
  const isMeantToStay = ({ reasons = [] }: Finding): boolean => reasons.some(({ code }) => MEANT_TO_STAY.test(code))
  return ownOf(after)
    .filter(finding => finding.severity === 'warning' && !known.has(placeOf(finding)))
    .filter(finding => !isMeantToStay(finding) && !isBrought(finding, parts))
    .map(({ message }) =>
      reasonOf(newWarning, `it would cause a warning: ${message.replace(/\.(?: That is a major step\.)?$/, '')}`),
    )
}

/** Whether it is about a pin that shared content has brought. */
function isBrought({ rule, file, related }: Finding, parts: readonly Part[]): boolean {
  const files = [file, ...related.map(place => place.file)]
  return (
    rule.endsWith('-mismatch') &&
    parts.some(({ target, finding }) => target?.kind === 'content' && files.includes(finding.file))
  )
}

/** Shared content brings its pins. If one merely disagrees with the repo's others, the change for that subject ends that. */
function isLeftToPins(mismatch: Finding, parts: readonly Part[], { repo }: State): boolean {
  const { rule, file, line, related, fixable } = mismatch
  const places = [{ file, line }, ...related]
  const breaks = repo.pins.some(
    pin => pin.strict && places.some(place => place.file === pin.file && place.line === pin.line),
  )
  const isPlainMismatch =
    /^version\/(?!workspace)\w+-mismatch$/.test(rule) && (fixable || rule === 'version/action-mismatch')
  return isPlainMismatch && isBrought(mismatch, parts) && !breaks && !isConsequence(mismatch, repo)
}

function isConsequence({ rule, file, line }: Finding, { pins }: FleetRepo): boolean {
  const isOutgrownFloor =
    rule === 'version/tool-mismatch' && pins.some(pin => pin.role === 'floor' && pin.file === file && pin.line === line)
  return isOutgrownFloor || CONSEQUENCES.has(rule)
}

/** Two sets of edits, one after the other, as one. */
function merged(first: EditedFile[], second: EditedFile[]): EditedFile[] {
  const files = new Map(first.map(edited => [edited.file, edited]))
  for (const edited of second)
    files.set(edited.file, files.has(edited.file) ? { ...files.get(edited.file)!, after: edited.after } : edited)
  return [...files.keys()].sort().map(file => files.get(file)!)
}
