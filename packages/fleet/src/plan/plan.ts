import {
  addedFindings,
  applyEdits,
  overlay,
  plural,
  Repo,
  subjectFilter,
  type Base,
  type Change,
  type EditedFile,
  type Finding,
  type Snapshot,
} from '@fleet-drift/core'
import type { CanonicalContent } from '../content/canonical.ts'
import type { FleetRepo } from '../fleet.ts'
import type { Drift, Part } from '../target.ts'
import { stepsOf } from './steps.ts'
import { branchOf, fixKeyOf, GROUP_BRANCH, keyOf, moveOf, stays, unitsOf, type Unit } from './units.ts'

/** What a full check says of a repo. */
export interface Checked {
  repo: FleetRepo
  /** All that is reported, for every subject. */
  findings: Finding[]
  /** Those of the fleet's findings that a change may end. */
  drifts: Drift[]
  /** The repo's own findings that a change may end. */
  fixable: Finding[]
}

/** What planning needs from the run. */
export interface PlanContext {
  canonical: CanonicalContent
  /** Checks the repo as it would be with this snapshot. `base` is given once it has been edited. */
  check(snapshot: Snapshot, base?: Base): Promise<Checked>
  isPrivate(repo: string): boolean
}

export interface PlanOptions {
  /** Only these subjects, and their warnings too. */
  subjects?: string[]
  /** Also the repo's own errors. */
  fixes?: boolean
  /** One change for all that can be made. */
  group?: boolean
  /** The branches of the parts to keep out of a group, each with the reason that it is then skipped for. */
  without?: [branch: string, reason: string][]
  /** Each change is made on top of those before it, as writing them all to one work tree needs. */
  stacked?: boolean
}

export interface RepoPlan {
  changes: Change[]
  /** All that is reported of the snapshot as it is, for every subject. */
  findings: Finding[]
}

/** A repo, perhaps with edits laid over it, after a full check. */
interface State extends Checked {
  snapshot: Snapshot
  /** Against the snapshot that was given. */
  files: EditedFile[]
}

// What an edit can make necessary. Any other new error means that the edit is wrong for this repo.
const CONSEQUENCES = new Set(['cascade/version-bump', 'convention/mirror-dir', 'version/citation'])
const MAX_ROUNDS = 4

/** The changes that end one repo's drift. Each has been checked: with it, the repo has no error that it did not have. */
export async function planRepo(
  { canonical, check, isPrivate }: PlanContext,
  snapshot: Snapshot,
  options: PlanOptions = {},
): Promise<RepoPlan> {
  const stateOf = async (files: EditedFile[]): Promise<State> => {
    if (files.length === 0) return { ...(await check(snapshot)), snapshot, files }
    const edited = overlay(snapshot, files)
    return { ...(await check(edited, { snapshot, changed: files.map(({ file }) => file) })), snapshot: edited, files }
  }

  const named = subjectFilter(options.subjects)
  const isWanted = ({ subject }: Finding): boolean => named?.(subject) ?? true
  const unitsIn = ({ drifts, fixable }: State): Unit[] =>
    unitsOf(
      drifts.filter(({ finding }) => isWanted(finding)),
      options.fixes ? fixable.filter(finding => named?.(finding.subject) ?? finding.severity === 'error') : [],
      canonical,
      named ?? (() => false),
    )

  const attempt = async (before: State, unit: Unit): Promise<State | string> => {
    const move = await moveOf(new Repo(before.snapshot), unit.parts, canonical)
    if (!move.edits) return `${move.refusal}.`
    let [state, edits] = [before, move.edits]
    for (let round = 1; ; round++) {
      state = await stateOf(merged(state.files, await applyEdits(state.snapshot, edits)))
      const added = addedErrors(before, state).filter(finding => !isLeftToPins(finding, unit, state))
      const blocker = added.find(
        finding => round === MAX_ROUNDS || !finding.edits || !isConsequence(finding, state.repo),
      )
      if (blocker) return `It would cause ${blocker.rule}: ${blocker.message} ${blocker.fix}`
      if (added.length === 0) break
      edits = added.flatMap(finding => finding.edits!)
    }
    // A place that has reached one target may still trail a later, advisory one.
    const isLeft = (part: Part): boolean =>
      !stays(part) && unit.parts.some(({ finding }) => finding.wanted === part.finding.wanted)
    return unitsIn(state).some(({ key, parts }) => key === unit.key && parts.some(isLeft))
      ? 'The edit would not end the drift. Make the change by hand.'
      : state
  }

  const start = await stateOf([])
  const units = unitsIn(start)
  const keys = [
    ...new Set([...start.repo.pins, ...start.repo.copies].map(({ subject }) => keyOf(subject, canonical))),
    ...start.repo.pins.map(({ subject }) => fixKeyOf(subject)),
    ...units.map(({ key }) => key),
  ]
  const changeOf = (
    carried: Unit[],
    result: EditedFile[] | string,
    branch: string = branchOf(carried[0]!.key, keys),
  ): Change => {
    const parts = carried.flatMap(unit => unit.parts)
    const subjects = [...new Set(parts.map(({ finding }) => finding.subject))].sort()
    return {
      repo: start.repo.name,
      subjects,
      thing: carried.length === 1 ? carried[0]!.thing : plural(subjects.length, 'update'),
      branch,
      partBranches: branch === GROUP_BRANCH ? undefined : carried[0]!.partKeys.map(key => branchOf(key, keys)),
      steps: stepsOf(parts, isPrivate),
      findings: parts.map(({ finding }) => finding),
      doubts: [...new Set(parts.flatMap(({ doubt }) => doubt ?? []))],
      ...(typeof result === 'string' ? { files: [], skipped: result } : { files: result }),
    }
  }

  const changes: Change[] = []
  const grouped = new Map<Unit, Change>()
  const without = new Map(options.without)
  const whyWithout = ({ key }: Unit): string | undefined => without.get(branchOf(key, keys))
  for (const unit of units.filter(whyWithout)) changes.push(changeOf([unit], whyWithout(unit)!))
  let current = start
  for (let waiting = units.filter(unit => !whyWithout(unit)); waiting.length > 0;) {
    const [before, refused] = [current, new Map<Unit, string>()]
    for (const planned of waiting) {
      // An earlier edit has moved the spans, or has ended this drift too.
      const unit = current === start ? planned : unitsIn(current).find(({ key }) => key === planned.key)
      const result = unit ? await attempt(current, unit) : current
      if (typeof result === 'string') refused.set(planned, result)
      else {
        if (options.group) grouped.set(planned, changeOf([planned], since(current.files, result.files)))
        else if (unit)
          changes.push({ ...changeOf([unit], since(current.files, result.files)), notes: notesOn(current, result) })
        if (options.group || options.stacked) current = result
      }
    }
    // One change can clear what held another back.
    waiting = current === before ? [] : [...refused.keys()]
    if (current === before) for (const [unit, reason] of refused) changes.push(changeOf([unit], reason))
  }
  if (grouped.size > 0)
    changes.unshift({
      ...changeOf([...grouped.keys()], current.files, GROUP_BRANCH),
      parts: [...grouped.values()],
      notes: notesOn(start, current),
    })
  return { changes, findings: start.findings }
}

function addedErrors(before: State, after: State): Finding[] {
  const errors = ({ findings }: State): Finding[] =>
    findings.filter(({ rule, severity }) => severity === 'error' && !rule.startsWith('fleet/'))
  return addedFindings(errors(before), errors(after))
}

function notesOn(before: State, after: State): string[] {
  const subjects = new Set(addedErrors(before, after).map(({ subject }) => subject))
  return [...subjects].map(
    subject =>
      `The repo then has two versions of ${subject}, which \`check\` reports until that subject is synced too.`,
  )
}

/** Shared content brings its pins. A plain disagreement with the repo's others is for the change of that subject to end. */
function isLeftToPins(mismatch: Finding, { parts }: Unit, { repo }: State): boolean {
  const { rule, file, line, related, fixable } = mismatch
  const places = [{ file, line }, ...related]
  const isBrought = parts.some(
    ({ target, finding }) => target?.kind === 'content' && places.some(place => place.file === finding.file),
  )
  const breaks = repo.pins.some(
    pin => pin.strict && places.some(place => place.file === pin.file && place.line === pin.line),
  )
  return (
    /^version\/(?:action|tool|dependency)-mismatch$/.test(rule) &&
    isBrought &&
    !breaks &&
    (fixable || rule === 'version/action-mismatch') &&
    !isConsequence(mismatch, repo)
  )
}

function isConsequence({ rule, file, line }: Finding, { pins }: FleetRepo): boolean {
  const isEngine =
    rule === 'version/tool-mismatch' &&
    pins.some(pin => pin.origin === 'engines' && pin.file === file && pin.line === line)
  return isEngine || CONSEQUENCES.has(rule)
}

/** Two sets of edits, one after the other, as one. */
function merged(first: EditedFile[], second: EditedFile[]): EditedFile[] {
  const files = new Map(first.map(edited => [edited.file, edited]))
  for (const edited of second)
    files.set(edited.file, files.has(edited.file) ? { ...files.get(edited.file)!, after: edited.after } : edited)
  return [...files.keys()].sort().map(file => files.get(file)!)
}

/** What `all` adds to `earlier`. */
function since(earlier: EditedFile[], all: EditedFile[]): EditedFile[] {
  const known = new Map(earlier.map(edited => [edited.file, edited]))
  return all
    .filter(edited => known.get(edited.file) !== edited)
    .map(edited => (known.has(edited.file) ? { ...edited, before: known.get(edited.file)!.after } : edited))
}
