import type { ReportedReason } from './contract.ts'

/**
 * What may be done with a move.
 * - `safe`: it is made.
 * - `review`: nothing shows that it breaks, but a person should look. `--fix` leaves it, and `sync` opens a draft.
 * - `never`: it is known to break something, or the old value is kept on purpose.
 */
export type Verdict = 'safe' | 'review' | 'never'

/** What a guard does to a move that it objects to. */
export interface Effect {
  verdict: Verdict
  /** It makes the finding a warning: `always`, or `by-default` unless a policy gives the subject a severity. */
  softens?: 'always' | 'by-default'
  /** The user asked for such moves to be left, so one that is left holds back no other. */
  isChosen?: true
  /** The two versions install and run the same thing. */
  isCosmetic?: true
  /** A plain `--fix` leaves the move, and makes it only if `--subject` names it. */
  needsSubject?: true
  /** What to do in place of editing by hand, such as "Run `go get example.com/a@v1.2.0`". */
  action?: string
  /** A sentence that says how to overrule the guard. */
  hint?: string
}

/** A named objection to a move. `explain` and the page of guards are made from these objects. */
export interface Guard extends Effect {
  code: string
  /** When it objects and why, in a sentence or two. */
  summary: string
  /** Only a guard that no files can trigger has none. */
  example?: GuardExample
}

/** Files on which a command gives the guard's reason. A test runs each example. */
export interface GuardExample {
  /** Text by path. For `sync`, each top folder is a repo. */
  files: Record<string, string>
  /** Where history matters: the files as they were one commit before. */
  earlier?: Record<string, string>
  /** The tags of that commit and of the last one, where those matter. */
  tags?: [earlier: string, last: string]
  /** The default is `check`. A `sync` is run for every subject. */
  command?: 'check' | 'check --no-major' | 'sync'
}

/** One guard's objection to one move. Plain data. */
export interface Reason extends ReportedReason, Effect {}

/** @param message A clause in lower case with no full stop, since it is shown after a colon. */
export function reasonOf(guard: Guard, message: string): Reason {
  const { code, verdict, softens, isChosen, isCosmetic, needsSubject, action, hint } = guard
  return { code, message, verdict, softens, isChosen, isCosmetic, needsSubject, action, hint }
}

export function toReportedReasons(reasons: readonly Reason[] = []): ReportedReason[] {
  return reasons.map(({ code, message }) => ({ code, message }))
}

/** The effect of a guard that protects a version which was chosen on purpose. */
export const KEPT_ON_PURPOSE: Effect = {
  verdict: 'never',
  softens: 'always',
  hint: 'If this is intended, add an `allow` entry to the config.',
}
