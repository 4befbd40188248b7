import type { ReportedFinding } from './contract.ts'
import type { Finding } from './finding.ts'
import { toReportedReasons } from './guard.ts'
import { impactOf, messageWithImpact } from './impact.ts'

/** A finding as the JSON has it. */
export function toReported(finding: Finding): ReportedFinding {
  const { rule, severity, repo, file, line, subject, saw, wanted, fix, fixable, related, why, diff } = finding
  const reported: ReportedFinding = {
    rule,
    severity,
    impact: impactOf(finding),
    repo,
    file,
    line,
    subject,
    saw,
    wanted,
    message: messageWithImpact(finding),
    fix,
    fixable,
    reasons: toReportedReasons(finding.reasons),
    related,
  }
  if (finding.major) reported.major = true
  if (why !== undefined) reported.why = why
  if (diff !== undefined) reported.diff = diff
  return reported
}
