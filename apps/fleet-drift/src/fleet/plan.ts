import {
  addedFindings,
  applyEdits,
  overlay,
  plural,
  Repo,
  type Change,
  type EditedFile,
  type Finding,
  type Snapshot,
} from '@fleet-drift/core'
import {
  branchOf,
  GROUP_BRANCH,
  judgeBy,
  keyOf,
  moveOf,
  stepsOf,
  unitsOf,
  type Canon,
  type Decision,
  type Drift,
  type Unit,
} from '@fleet-drift/fleet'
import type { Config } from '../config/config.ts'
import { examine, type Brief, type Inventory } from '../repo/examine.ts'
import { settle } from '../repo/settle.ts'
import { allRules, isSelected } from '../rules.ts'
import { subjectFilter, type Survey } from './survey.ts'

/** A survey is one. So is a targets file, with the brief of the repo that is checked against it. */
export interface PlanContext {
  decision: Pick<Decision, 'targets' | 'contents' | 'conflicts'>
  brief: Brief
  config: Config
  repos: Survey['repos']
}

export interface PlanOptions {
  /** Only these subjects, and their warnings too. */
  subjects?: string[]
  only?: string[]
  /** One change for all that can be made. */
  group?: boolean
  /** Each change is made on top of those before it, as writing them all to one work tree needs. */
  stacked?: boolean
}

export interface RepoPlan {
  changes: Change[]
  /** All that is reported of the snapshot as it is, for every subject. */
  findings: Finding[]
}

/** A repo, perhaps with edits laid over it, after a full check. */
interface State {
  snapshot: Snapshot
  /** Against the snapshot that was given. */
  files: EditedFile[]
  inventory: Inventory
  findings: Finding[]
  drifts: Drift[]
}

// What an edit can make necessary. Any other new error means that the edit is wrong for this repo.
const CONSEQUENCES = new Set(['cascade/version-bump', 'convention/mirror-dir', 'version/citation'])
const MAX_ROUNDS = 4

/** The changes that end one repo's drift. Each has been checked: with it, the repo has no error that it did not have. */
export async function planRepo(
  context: PlanContext,
  repo: { name: string; url?: string },
  snapshot: Snapshot,
  options: PlanOptions = {},
): Promise<RepoPlan> {
  const canon: Canon = context.brief.canon ?? {}
  const judge = judgeBy(context.decision, canon)
  const rules = allRules()
  const conflicts = context.decision.conflicts.filter(finding => finding.repo === repo.name)

  const stateOf = async (files: EditedFile[]): Promise<State> => {
    const edited = files.length > 0 ? overlay(snapshot, files) : snapshot
    const base = files.length > 0 ? { snapshot, changed: files.map(({ file }) => file) } : undefined
    const inventory = {
      ...(await examine(repo.name, edited, { ...context.brief, only: undefined }, base)),
      url: repo.url,
    }
    const drifts = judge(inventory)
    const compared = new Map([[repo.name, [...drifts.map(({ finding }) => finding), ...conflicts]]])
    const scope = { rules, audit: { config: context.config, name: repo.name, isWhole: false } }
    // Settled apart, so that a `version/*` error that an edit causes is not hidden behind a `fleet/*` finding.
    const own = settle([inventory], new Map(), scope).findings
    const fleet = settle([inventory], compared, scope).findings.filter(({ rule }) => rule.startsWith('fleet/'))
    const reported = new Map(fleet.map(finding => [keyOfFinding(finding), finding]))
    const open = drifts.flatMap(drift => {
      const finding = reported.get(keyOfFinding(drift.finding))
      return finding && isSelected(finding.rule, options.only) ? [{ ...drift, finding }] : []
    })
    return { snapshot: edited, files, inventory, findings: [...own, ...fleet], drifts: open }
  }

  const named = subjectFilter(options.subjects)
  const unitsIn = ({ drifts }: State): Unit[] =>
    unitsOf(
      drifts.filter(({ finding }) => named?.(finding.subject) ?? true),
      canon,
      named ?? (() => false),
    )

  const attempt = async (before: State, unit: Unit): Promise<State | string> => {
    const move = await moveOf(new Repo(before.snapshot), unit.drifts, canon)
    if (!move.edits) return `${move.refusal}.`
    let [state, edits] = [before, move.edits]
    for (let round = 1; ; round++) {
      state = await stateOf(merged(state.files, await applyEdits(state.snapshot, edits)))
      const errors = ({ findings }: State): Finding[] =>
        findings.filter(({ rule, severity }) => severity === 'error' && !rule.startsWith('fleet/'))
      const added = addedFindings(errors(before), errors(state))
      const blocker = added.find(
        finding => round === MAX_ROUNDS || !finding.edits || !isConsequence(finding, state.inventory),
      )
      if (blocker) return `It would cause ${blocker.rule}: ${blocker.message} ${blocker.fix}`
      if (added.length === 0) break
      edits = added.flatMap(finding => finding.edits!)
    }
    return unitsIn(state).some(({ key }) => key === unit.key)
      ? 'The edit would not end the drift. Make the change by hand.'
      : state
  }

  const start = await stateOf([])
  const units = unitsIn(start)
  const keys = [
    ...new Set([...start.inventory.pins, ...start.inventory.copies].map(({ subject }) => keyOf(subject, canon))),
    ...units.map(({ key }) => key),
  ]
  const isPrivate = (name: string): boolean =>
    context.repos.some(other => other.spec.name === name && other.private === true)
  const changeOf = (
    parts: Unit[],
    result: EditedFile[] | string,
    branch: string = branchOf(parts[0]!.key, keys),
  ): Change => {
    const drifts = parts.flatMap(unit => unit.drifts)
    const subjects = [...new Set(drifts.map(({ finding }) => finding.subject))].sort()
    return {
      repo: repo.name,
      subjects,
      thing: parts.length === 1 ? parts[0]!.thing : plural(subjects.length, 'update'),
      branch,
      steps: stepsOf(drifts, isPrivate),
      findings: drifts.map(({ finding }) => finding),
      ...(typeof result === 'string' ? { files: [], skipped: result } : { files: result }),
    }
  }

  const changes: Change[] = []
  const grouped: Unit[] = []
  let current = start
  for (const planned of units) {
    // An earlier edit has moved the spans, or has ended this drift too.
    const unit = current === start ? planned : unitsIn(current).find(({ key }) => key === planned.key)
    const result = unit ? await attempt(current, unit) : current
    if (typeof result === 'string') changes.push(changeOf([planned], result))
    else {
      if (options.group) grouped.push(planned)
      else if (unit) changes.push(changeOf([planned], since(current.files, result.files)))
      if (options.group || options.stacked) current = result
    }
  }
  if (grouped.length > 0) changes.unshift(changeOf(grouped, current.files, GROUP_BRANCH))
  return { changes, findings: start.findings }
}

function keyOfFinding({ rule, file, line, subject, saw }: Finding): string {
  return JSON.stringify([rule, file, line, subject, saw])
}

function isConsequence({ rule, file, line }: Finding, { pins }: Inventory): boolean {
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
