import { conclude, shellWord, type Conclusion, type Draft, type Reason, type Repo } from '@fleet-drift/core'
import { partsOfFinding, reasonsToDiffer, type Judged } from '@fleet-drift/judge'
import type { Pin } from '@fleet-drift/pins'

/** What a rule has to say about one place. */
export interface Difference extends Pick<Draft, 'wanted' | 'message' | 'breaks'> {
  /** The place that it disagrees with. */
  other?: { file: string; line: number }
  /** These two default to the pin's. */
  saw?: string
  line?: number
}

/** `--fix` makes a move that needs review only if it is a major, and the config asks for those. */
export function fixAccepts({ settings }: Repo): (move: Judged) => boolean {
  return ({ isMajor }) => isMajor && settings.major === true
}

/** @param subject For a move that a plain `--fix` leaves. */
export function adviceFor(wanted: string, subject?: string): { severity: 'error'; automatic: string; manual: string } {
  const only = subject === undefined ? '' : ` --subject ${shellWord(subject)}`
  return {
    severity: 'error',
    automatic: `Run \`fleet-drift check --fix${only}\` to move it to ${wanted}`,
    manual: `Move it to ${wanted} by hand`,
  }
}

/** A finding that proposes a move. */
export function moveFinding(repo: Repo, judged: Judged, difference: Difference): Draft {
  const message = judged.isMajor ? `${difference.message} That is a major step.` : difference.message
  const subject = judged.reasons.some(({ needsSubject }) => needsSubject) ? judged.pin.subject : undefined
  const parts = partsOfFinding(judged, adviceFor(difference.wanted, subject), fixAccepts(repo))
  return draftOf(judged.pin, { ...difference, message }, parts)
}

/** A finding that only a person can settle, by doing `action`. */
export function manualFinding(
  pin: Pin,
  difference: Difference,
  action: string,
  reasons: readonly Reason[] = reasonsToDiffer(pin),
): Draft {
  const terms = { severity: 'error', acceptsReview: false, automatic: action, manual: action } as const
  const withAction = reasons.map(reason => ({ ...reason, action }))
  return draftOf(pin, difference, conclude(withAction, undefined, terms))
}

/** Nothing is moved back, neither a prerelease nor a pin that may not win. Two versions are still worth a warning. */
export function aheadFinding(pin: Pin, other: Pick<Pin, 'file' | 'line' | 'value'>, message: string): Draft {
  const action = `Use either ${pin.value} or ${other.value} in both places`
  return { ...manualFinding(pin, { other, wanted: other.value, message }, action), severity: 'warning' }
}

export function draftOf(
  { file, line, subject, value }: Pick<Pin, 'file' | 'line' | 'subject' | 'value'>,
  { other, ...difference }: Difference,
  { severity, ...conclusion }: Conclusion,
): Draft {
  const related = other ? [{ file: other.file, line: other.line }] : []
  // The config decides the severity of whatever no guard softens.
  return {
    file,
    line,
    subject,
    saw: value,
    ...difference,
    ...conclusion,
    related,
    severity: severity === 'warning' ? severity : undefined,
  }
}
