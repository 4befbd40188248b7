import { reasonOf, shortCommit, type RepoRule } from '@fleet-drift/core'
import { constraintOf } from '@fleet-drift/ecosystems'
import { reasonsToDiffer } from '@fleet-drift/judge'
import { placeOf, type Pin } from '@fleet-drift/pins'
import { NEW_COMMIT, workflowUsing } from '../example.ts'
import { retagged } from '../guards.ts'
import { doubtfulLabels } from '../labels.ts'
import { manualFinding } from '../pin-finding.ts'

const labelled = (...labels: string[]): Record<string, string> =>
  workflowUsing(...labels.map(label => `acme/setup@${NEW_COMMIT} # ${label}`))

function mayBeRetagged(...pins: [Pin, Pin]): boolean {
  const [earlier, later] = pins.map(pin => constraintOf(pin)!.version.numbers).sort((a, b) => a[0]! - b[0]!)
  return later![0] === earlier![0]! + 1 && later!.slice(1).every(number => number === 0)
}

export const actionLabel: RepoRule = {
  id: 'version/action-label',
  severity: 'error',
  summary: 'One commit of an action has one version label, and one full label has one commit.',
  why: 'Reviewers and update bots read the label, and GitHub runs the commit. When they part, an old or foreign commit passes for a trusted release.',
  breaks: 'One of the two labels is false, so a reviewer cannot tell which code runs.',
  fix: 'Look the tag up in the action’s repo, and correct the label or the commit. The finding sits on the rarer one; which is right cannot be known from here. A release beside the first of the next major gets a warning, since one commit may have both tags.',
  example: { bad: labelled('v7.0.1', 'v4.6.2'), good: labelled('v7.0.1', 'v7') },
  async check(repo) {
    return (await repo.once(doubtfulLabels)).map(({ pin, other, shared }) => {
      const [commit, otherCommit] = [shortCommit(pin.commit!.text), shortCommit(other.commit!.text)]
      const reasons = reasonsToDiffer(pin)
      if (shared === 'commit' && mayBeRetagged(pin, other))
        reasons.push(reasonOf(retagged, 'one commit may have both tags'))
      const difference =
        shared === 'commit'
          ? {
              wanted: other.value,
              message: `${pin.source}@${commit} is labelled ${pin.value} at ${placeOf(pin)}, but ${other.value} at ${placeOf(other)}.`,
            }
          : {
              saw: pin.commit!.text,
              wanted: other.commit!.text,
              message: `${pin.source} ${pin.value} is ${commit} at ${placeOf(pin)}, but ${otherCommit} at ${placeOf(other)}.`,
            }
      const action = `Look up the tag ${other.value} in ${pin.source}, and correct the pin that is wrong`
      const finding = manualFinding(pin, { other, ...difference }, action, reasons)
      // What an advisory pin states is never the ground for an error.
      return other.advisory ? { ...finding, severity: 'warning' as const } : finding
    })
  },
}
