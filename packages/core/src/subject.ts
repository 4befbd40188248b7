import { matchesName, type Matcher } from './glob.ts'

/** The `tool` of `tool:go`. */
export function kindOf(subject: string): string {
  return subject.slice(0, subject.indexOf(':'))
}

/** Whether a subject is canonical content, and no pin. */
export function isContent(subject: string): boolean {
  return /^(?:file|block|script|key):/.test(subject)
}

/** A subject without its kind. */
export function thingOf(subject: string): string {
  return subject.slice(subject.indexOf(':') + 1)
}

/** What `--subject` lets through. A pattern with no kind, such as `zig`, matches that name under any kind. */
export function subjectFilter(patterns: readonly string[] | undefined): Matcher | undefined {
  return (
    patterns &&
    (subject => patterns.some(pattern => matchesName(pattern, subject) || matchesName(pattern, thingOf(subject))))
  )
}
