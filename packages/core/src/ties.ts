// A change is the closure of its ties. `--fix` and `sync` both take their edits from findings that have been through here.
import type { Finding, Tie } from './finding.ts'

/** Why the config keeps a place as it is, as a clause. */
type WhyKept = (finding: Finding) => string | undefined

/** Gives each fixable finding the edits of its ties, or takes its own away and says what holds it. */
export function closeOverTies(findings: readonly Finding[], whyKept: WhyKept): Finding[] {
  const closed = findings.map(finding => (finding.ties && finding.edits ? close(finding, whyKept) : finding))
  const keyOf = (rule: string, { subject, file, line }: Tie | Finding): string => `${rule} ${subject} ${line} ${file}`
  // A follower may have a finding of its own. It does not run ahead of what it follows.
  const stayingLeaders = new Map<string, Finding>()
  for (const leader of closed.filter(finding => finding.ties && (!finding.edits || whyKept(finding)))) {
    for (const tie of leader.ties!) if (tie.kind === 'follower') stayingLeaders.set(keyOf(leader.rule, tie), leader)
  }
  if (stayingLeaders.size === 0) return closed
  return closed.map(finding => {
    const leader = finding.edits && stayingLeaders.get(keyOf(finding.rule, finding))
    const first = `Move ${leader?.file}:${leader?.line} to ${leader?.wanted} first`
    return leader ? refused(finding, first, `it repeats ${leader.file}:${leader.line}, which stays`) : finding
  })
}

/** The finding without its edit. */
export function refused(finding: Finding, action: string, refusal: string): Finding {
  return { ...finding, fixable: false, edits: undefined, refusal, fix: `${action}: ${refusal}.` }
}

function close(finding: Finding, whyKept: WhyKept): Finding {
  const ties: Tie[] = []
  for (const tie of finding.ties!.filter(({ ifPeers }) => !ifPeers)) {
    const { subject, file, line } = tie
    const kept = [subject, ...(tie.kind === 'follower' ? [finding.subject] : [])]
      .map(name => whyKept({ ...finding, subject: name, file, line }))
      .find(Boolean)
    if (kept && !tie.strict) continue
    const obstacle = kept ?? tie.refusal
    if (obstacle === undefined) ties.push(tie)
    else if (tie.kind === 'follower') {
      const refusal = `${file}:${line} repeats ${tie.saw} and has to move too, but ${obstacle}`
      return refused(finding, `Move ${file}:${line} to ${tie.wanted} by hand first`, refusal)
    } else {
      const refusal = `${subject} at ${file}:${line} is of its family and has to move too, but ${obstacle}`
      return refused(tie.meant ? { ...finding, severity: 'warning' } : finding, 'Move both by hand', refusal)
    }
  }
  return { ...finding, ties, edits: [...finding.edits!, ...ties.flatMap(({ edits }) => edits!)] }
}
