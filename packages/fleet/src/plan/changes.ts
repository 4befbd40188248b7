// The changes that end one repo's drift: one for each unit, or one for all.
import {
  plural,
  subjectFilter,
  uniqueBy,
  type Change,
  type EditedFile,
  type Finding,
  type Reason,
  type Snapshot,
} from '@fleet-drift/core'
import { reasonsOfVersions } from '../whole/dangling.ts'
import type { Refused } from './edits.ts'
import { stepsOf } from './steps.ts'
import { addedErrors, reasonsOfWarnings, startOf, tryParts, type PlanContext, type State } from './trial.ts'
import { contentByFile, madeWhole } from './whole.ts'
import { branchOf, fixKeyOf, GROUP_BRANCH, keyOf, unitsOf, type Unit } from './units.ts'

export interface PlanOptions {
  /** Only these subjects, and their warnings too. */
  subjects?: string[]
  /** Also the repo's own errors. */
  fixes?: boolean
  /** Leaves all that needs review. */
  safe?: boolean
  /** Leaves the shared content that does not stand on its own, as `--fix` must, which has no reviewer. */
  onlyWhole?: boolean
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

/** Each change has been tried: with it, the repo has no error that it did not have. */
export async function planRepo(context: PlanContext, snapshot: Snapshot, options: PlanOptions = {}): Promise<RepoPlan> {
  const { canonical, isPrivate } = context
  const named = subjectFilter(options.subjects)
  /** @param only Where just one unit is needed, which spares the guards the others. */
  const unitsIn = async (state: State, only?: Unit): Promise<Unit[]> => {
    const withErrors = new Set(
      state.findings.filter(({ severity }) => severity === 'error').map(({ subject }) => subject),
    )
    const isCarried = (subject: string): boolean => named?.(subject) ?? withErrors.has(subject)
    const drifts = await state.drifts(
      subject => isCarried(subject) && (only?.parts.some(({ finding }) => finding.subject === subject) ?? true),
    )
    const own = options.fixes
      ? state.fixable.filter(finding => named?.(finding.subject) ?? finding.severity === 'error')
      : []
    return unitsOf(
      drifts.filter(({ finding }) => isCarried(finding.subject)),
      own,
      canonical,
      named ?? (() => false),
    )
  }

  const start = await startOf(context, snapshot)
  const units = await unitsIn(start)
  const keys = [
    ...new Set([...start.repo.pins, ...start.repo.copies].map(({ subject }) => keyOf(subject, canonical))),
    ...start.repo.pins.map(({ subject }) => fixKeyOf(subject)),
    ...units.map(({ key }) => key),
  ]
  const changeOf = (
    carried: Unit[],
    result: EditedFile[] | Refused,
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
      ...('text' in result
        ? { files: [], reasons: result.reasons, skipped: result.text }
        : { files: result, reasons: reasonsToReview(carried) }),
    }
  }

  const changes: Change[] = []
  const grouped = new Map<Unit, Change>()
  const without = new Map(options.without)
  const whyWithout = ({ key }: Unit): string | undefined => without.get(branchOf(key, keys))
  for (const unit of units.filter(whyWithout)) changes.push(changeOf([unit], { reasons: [], text: whyWithout(unit)! }))
  let current = start
  for (let waiting = units.filter(unit => !whyWithout(unit)); waiting.length > 0;) {
    const [before, refused] = [current, new Map<Unit, Refused>()]
    for (const planned of waiting) {
      // An earlier edit has moved the spans, or has ended this drift too.
      const found =
        current === start ? planned : (await unitsIn(current, planned)).find(({ key }) => key === planned.key)
      const [unit, result] = found ? await tryUnit(context, current, found, options) : [undefined, current]
      if ('text' in result) {
        refused.set(planned, result)
        continue
      }
      const change = changeOf([unit ?? planned], since(current.files, result.files))
      if (options.group) grouped.set(unit ?? planned, change)
      else if (unit) changes.push({ ...change, notes: notesOn(current, result) })
      if (options.group || options.stacked) current = result
    }
    // One change can clear what held another back.
    waiting = current === before ? [] : [...refused.keys()]
    if (current === before) for (const [unit, refusal] of refused) changes.push(changeOf([unit], refusal))
  }
  if (grouped.size > 0) {
    const whole = changeOf([...grouped.keys()], current.files, GROUP_BRANCH)
    changes.unshift({ ...whole, parts: [...grouped.values()], notes: notesOn(start, current) })
  }
  return { changes, findings: start.findings }
}

/** Gives the unit with all that comes along, and the repo with it made. */
async function tryUnit(
  context: PlanContext,
  state: State,
  asked: Unit,
  { safe, onlyWhole }: PlanOptions,
): Promise<[Unit, State | Refused]> {
  const { parts, reasons } = await madeWhole(context, state, asked.parts)
  const result = await tryParts(context, state, parts)
  if ('text' in result) return [asked, result]
  const ofVersions = reasonsOfVersions(since(state.files, result.files), contentByFile(parts), result.repo)
  const unit = { ...asked, parts, reasons: [...reasons, ...ofVersions, ...reasonsOfWarnings(state, result, parts)] }
  const toReview = safe ? reasonsToReview([unit]) : onlyWhole ? unit.reasons : []
  return [unit, toReview[0] ? { reasons: toReview, text: `It needs review, because ${toReview[0].message}.` } : result]
}

function reasonsToReview(units: readonly Unit[]): Reason[] {
  const all = units.flatMap(({ parts, reasons = [] }) => [
    ...reasons,
    ...parts.flatMap(({ finding }) => finding.reasons ?? []),
  ])
  return uniqueBy(
    all.filter(({ verdict }) => verdict === 'review'),
    ({ message }) => message,
  )
}

function notesOn(before: State, after: State): string[] {
  const subjects = new Set(addedErrors(before, after).map(({ subject }) => subject))
  return [...subjects].map(
    subject =>
      `The repo then has two versions of ${subject}, which \`check\` reports until that subject is synced too.`,
  )
}

/** What `all` adds to `earlier`. */
function since(earlier: EditedFile[], all: EditedFile[]): EditedFile[] {
  const known = new Map(earlier.map(edited => [edited.file, edited]))
  return all
    .filter(edited => known.get(edited.file) !== edited)
    .map(edited => (known.has(edited.file) ? { ...edited, before: known.get(edited.file)!.after } : edited))
}
