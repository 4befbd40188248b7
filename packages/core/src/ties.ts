// Joins each finding with the places that have to move with it. This happens after `allow` has had its say.
import { uniqueBy } from './collections.ts'
import { withReason, type Finding, type Tie } from './finding.ts'
import { reasonOf, type Reason } from './guard.ts'
import { familyStays, followerStays, leaderStays } from './guards.ts'
import { mostImportantFirst } from './verdict.ts'

/** Gives the reason, as a clause, why the config keeps a place as it is. */
type WhyKept = (finding: Finding) => string | undefined

/** Gives each finding the edits of its ties. If one of them cannot move, the finding gets a reason that names it. */
export function closeOverTies(findings: readonly Finding[], whyKept: WhyKept): Finding[] {
  const closed = findings.map(finding => (finding.ties && finding.edits ? joinTies(finding, whyKept) : finding))
  const keyOf = (rule: string, { subject, file, line }: Tie | Finding): string => `${rule} ${subject} ${line} ${file}`
  // A follower may have a finding of its own, which must not move it ahead of its leader.
  const stayingLeaders = new Map<string, Finding>()
  for (const leader of closed.filter(finding => finding.ties && (!finding.fixable || whyKept(finding)))) {
    for (const tie of leader.ties!) if (tie.kind === 'follower') stayingLeaders.set(keyOf(leader.rule, tie), leader)
  }
  if (stayingLeaders.size === 0) return closed
  return closed.map(finding => {
    const leader = finding.edits && stayingLeaders.get(keyOf(finding.rule, finding))
    if (!leader) return finding
    const place = `${leader.file}:${leader.line}`
    const reason = reasonOf(leaderStays, `it repeats ${place}, which stays`)
    return withReason(finding, { ...reason, action: `Move ${place} to ${leader.wanted} first` })
  })
}

function joinTies(finding: Finding, whyKept: WhyKept): Finding {
  const ties: Tie[] = []
  let objection: Reason | undefined
  for (const tie of finding.ties!) {
    const { subject, file, line } = tie
    const kept = [subject, ...(tie.kind === 'follower' ? [finding.subject] : [])]
      .map(name => whyKept({ ...finding, subject: name, file, line }))
      .find(Boolean)
    if (kept && !tie.strict) continue
    if (kept || !tie.edits) return withReason(finding, objectionOf(tie, kept))
    if (!tie.fixable) objection ??= objectionOf(tie, undefined)
    ties.push(tie)
  }
  const edits = [...finding.edits!, ...ties.flatMap(tie => tie.edits!)]
  const joined = { ...finding, ties, edits }
  if (objection && finding.fixable) return withReason(joined, objection)
  // The change holds the ties' edits, so whoever reviews it needs their reasons too.
  const toReview = ties.flatMap(({ reasons = [] }) => reasons.filter(({ verdict }) => verdict === 'review'))
  if (toReview.length === 0) return joined
  const reasons = uniqueBy([...(finding.reasons ?? []), ...toReview], ({ message }) => message)
  return { ...joined, reasons: mostImportantFirst(reasons) }
}

/** Why a finding cannot move while one of its ties stays. */
function objectionOf(tie: Tie, kept: string | undefined): Reason {
  const [own] = tie.reasons ?? []
  const place = `${tie.file}:${tie.line}`
  const cause = kept ?? own!.message
  if (tie.kind === 'follower') {
    const reason = reasonOf(followerStays, `${place} repeats ${tie.saw} and has to move too, but ${cause}`)
    return { ...reason, action: `Move ${place} to ${tie.wanted} by hand first` }
  }
  const reason = reasonOf(
    familyStays,
    `${tie.subject} at ${place} is of the same family and has to move too, but ${cause}`,
  )
  const inherited = kept ? {} : { verdict: own!.verdict, softens: own!.softens }
  return { ...reason, ...inherited, action: 'Move both by hand' }
}
