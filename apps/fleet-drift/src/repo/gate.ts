import type { Finding } from '@fleet-drift/core'
import { judgeBy, type Canon, type Decision, type Member } from '@fleet-drift/fleet'
import { readTargets } from '../stored/targets-file.ts'

/** A targets file, ready to judge a repo. */
export interface Gate {
  canon: Canon
  decision: Decision
  findingsOf(member: Member): Finding[]
}

export async function openGate(place: string, cwd: string): Promise<Gate> {
  const { canon, targets } = await readTargets(place, cwd)
  const decision = { targets, conflicts: [], contents: new Map() }
  const judge = judgeBy(decision, canon)
  return {
    canon,
    decision,
    findingsOf: member =>
      judge(member).map(({ finding, target }) => {
        // With no `from`, content that the fleet has never seen may be its next version.
        if (target.kind === 'content' && !target.named && !finding.fixable) return { ...finding, severity: 'warning' }
        return finding.fixable && finding.severity === 'error'
          ? { ...finding, fix: 'Run the same `fleet-drift check` with `--fix`.' }
          : finding
      }),
  }
}
