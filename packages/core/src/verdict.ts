// The one place where reasons become a severity and a verdict. `check --fix`, `check --targets --fix` and `sync` all go by it.
import type { Severity } from './contract.ts'
import type { Edit } from './edit.ts'
import type { Reason, Verdict } from './guard.ts'

const STRICTNESS: Record<Verdict, number> = { safe: 0, review: 1, never: 2 }

/** The strictest reason wins. A move with no reason against it is safe. */
export function verdictOf(reasons: readonly Reason[] = []): Verdict {
  let strictest: Verdict = 'safe'
  for (const { verdict } of reasons) if (STRICTNESS[verdict] > STRICTNESS[strictest]) strictest = verdict
  return strictest
}

/** The circumstances in which a move is proposed. */
export interface Terms {
  /** The severity of the finding if no reason softens it. */
  severity: Severity
  /** A policy asks for that severity, so only a reason that always softens can lower it. */
  isEnforced?: boolean
  /** Whether the command makes a move that needs review: `sync` does, and `--fix` does for a major under `major: true`. */
  acceptsReview: boolean
  /** Its edits are worked out only when a change is planned, as those of shared content are. */
  hasLateEdits?: boolean
  /** The advice if the command makes the edit, such as "Run `fleet-drift sync`". */
  automatic: string
  /** The advice if a person has to. */
  manual: string
}

/** What a finding says about its move. */
export interface Conclusion {
  severity: Severity
  fixable: boolean
  /** Absent if the verdict is `never`. */
  edits: Edit[] | undefined
  fix: string
  reasons: Reason[] | undefined
}

export function conclude(found: readonly Reason[], proposed: Edit[] | undefined, terms: Terms): Conclusion {
  const reasons = mostImportantFirst(found)
  const verdict = reasons[0]?.verdict ?? 'safe'
  const isSoftened = reasons.some(
    ({ softens }) => softens === 'always' || (softens === 'by-default' && !terms.isEnforced),
  )
  const edits = verdict === 'never' || proposed?.length === 0 ? undefined : proposed
  const isAccepted = verdict === 'safe' || (verdict === 'review' && terms.acceptsReview)
  const fixable = isAccepted && (edits !== undefined || terms.hasLateEdits === true)
  return {
    severity: isSoftened ? 'warning' : terms.severity,
    fixable,
    edits,
    fix: adviceOf(fixable ? terms.automatic : (reasons[0]?.action ?? terms.manual), reasons[0], fixable),
    reasons: reasons.length > 0 ? reasons : undefined,
  }
}

/** Whether the place may be left as it is while the other places of its subject move. */
export function mayStay(reasons: readonly Reason[] = []): boolean {
  return reasons.some(({ softens, isChosen }) => softens !== undefined || isChosen)
}

function adviceOf(action: string, reason: Reason | undefined, isMade: boolean): string {
  if (!reason) return `${action}.`
  const hint = reason.hint === undefined ? '' : ` ${reason.hint}`
  if (reason.verdict === 'safe') return `${action}. This is only a warning, because ${reason.message}.${hint}`
  if (isMade) return `${action}. Review the change, because ${reason.message}.`
  return `${action}: ${reason.message}.${hint}`
}

/**
 * Among equally strict reasons, a deliberate choice comes first. One that offers a command comes last, since the
 * command would ignore the others.
 */
export function mostImportantFirst(reasons: readonly Reason[]): Reason[] {
  return reasons.toSorted(
    (a, b) =>
      STRICTNESS[b.verdict] - STRICTNESS[a.verdict] ||
      Number(b.softens === 'always') - Number(a.softens === 'always') ||
      Number(a.action !== undefined) - Number(b.action !== undefined),
  )
}
