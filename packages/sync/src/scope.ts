// A branch that is missing from a plan is not always unneeded: the run may never have looked at what it is about.
import type { Change, Finding } from '@fleet-drift/core'
import { carries, type Trailer } from './branch/trailer.ts'
import { inert } from './title.ts'
import { isAtMost } from './values.ts'

/** What a run looked at. */
export interface Scope {
  group: boolean
  /** Whether `--subject` and `--only` let this subject through. */
  includes(subject: string): boolean
  /** The repos that were read with no file unreadable. */
  whole: ReadonlySet<string>
  /** The repos that could not be read. */
  failed: ReadonlySet<string>
  /** False if the repos were picked one by one on the command line, and so may be only part of the fleet. */
  isFleet: boolean
}

/** What the default branch makes of a branch's commit. */
export interface Standing {
  files: readonly string[]
  /** The default branch already holds every one of them as the commit has it. */
  absorbed: boolean
}

/** Why this run may not replace the commit: its own would hold less, or an older value. */
export function whyNotReplace(trailer: Trailer, change: Change, scope: Scope): string | undefined {
  if (carries(trailer, change)) return undefined
  const { steps } = trailer
  const unasked = steps.find(({ subject }) => !scope.includes(subject) && !change.subjects.includes(subject))
  if (unasked) return `Its branch also carries ${unasked.subject}, which this run leaves out. Run without the filter.`
  const isKept = ({ subject, to }: Trailer['steps'][number]): boolean =>
    to !== undefined && change.steps.some(step => step.subject === subject && isAtMost(to, inert(step.to)))
  const doubted = steps.find(step => !isKept(step) && !wasRead(step, change, scope))
  if (!doubted) return undefined
  return `Its branch carries a value of ${doubted.subject} from ${doubted.source ?? 'a repo'} that this run may not have read in full, and would lose it. Run again with every repo.`
}

/** A source that the commit does not name may be any repo of the fleet. A value that the config names needs none. */
function wasRead(
  { subject, source }: Trailer['steps'][number],
  { steps }: Change,
  { whole, isFleet, failed }: Scope,
): boolean {
  if (source !== undefined)
    return whole.has(source) || steps.some(step => step.subject === subject && step.source?.repo === source)
  return (isFleet && failed.size === 0) || steps.every(step => step.named)
}

/** Whether a branch that no change of the plan wants is known to be of no more use. */
export function isObsolete(trailer: Trailer, standing: Standing, findings: readonly Finding[], scope: Scope): boolean {
  const { group, steps } = trailer
  // One package of a family speaks for all of it, as it did when the branch was made.
  const isFamily = !group && steps.every(({ subject }) => subject.startsWith('dependency:'))
  const isAsked = steps[isFamily ? 'some' : 'every'](step => scope.includes(step.subject))
  if (group !== scope.group || scope.failed.size > 0 || !isAsked) return false
  if (standing.absorbed) return true
  const subjects = new Set(steps.map(({ subject }) => subject))
  const isOpenQuestion = ({ rule, fixable, repo, subject, file }: Finding): boolean => {
    if (rule === 'input/unreadable') return standing.files.includes(file)
    if (rule.startsWith('fleet/')) return rule !== 'fleet/forked' && subjects.has(subject)
    // A run with `--fixes` made the branch, and the finding still stands.
    return fixable && steps.some(step => step.subject === subject && step.source === repo)
  }
  if (findings.some(isOpenQuestion)) return false
  return steps.every(({ source }) => (source === undefined ? scope.isFleet : scope.whole.has(source)))
}
