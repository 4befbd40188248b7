import { shortCommit, type Pin, type RepoRule } from '@fleet-drift/core'
import { advice, constraintOf, leewayOf } from '@fleet-drift/pin-reader'
import { NEW_COMMIT, workflowUsing } from '../example.ts'
import { doubtfulLabels } from '../labels.ts'
import { placeOf } from '../pin-finding.ts'

const labelled = (...labels: string[]): Record<string, string> =>
  workflowUsing(...labels.map(label => `acme/setup@${NEW_COMMIT} # ${label}`))

/** A minor that turned out to break its users is often tagged again, as the first release of the next major. */
function mayBeRetagged(...pins: [Pin, Pin]): boolean {
  const [earlier, later] = pins.map(pin => constraintOf(pin)!.version.numbers).sort((a, b) => a[0]! - b[0]!)
  return later![0] === earlier![0]! + 1 && later!.slice(1).every(number => number === 0)
}

export const actionLabel: RepoRule = {
  id: 'version/action-label',
  severity: 'error',
  summary: 'One commit of an action has one version label, and one full label has one commit.',
  why: 'Reviewers and update bots read the label, and GitHub runs the commit. When they part, an old or foreign commit passes for a trusted release.',
  fix: 'Look the tag up in the action’s repo, and correct the label or the commit. The finding sits on the rarer one; which is right cannot be known from here. A release beside the first of the next major gets a warning, since one commit may have both tags.',
  example: { bad: labelled('v7.0.1', 'v4.6.2'), good: labelled('v7.0.1', 'v7') },
  async check(repo) {
    return (await repo.once(doubtfulLabels)).map(({ pin, other, shared }) => {
      const [commit, otherCommit] = [shortCommit(pin.commit!.text), shortCommit(other.commit!.text)]
      const leeway = leewayOf(pin, undefined)
      const isRetag = shared === 'commit' && mayBeRetagged(pin, other)
      const lookUp = `Look up the tag ${other.value} in ${pin.source}, and correct the pin that is wrong`
      return {
        file: pin.file,
        line: pin.line,
        subject: pin.subject,
        saw: shared === 'commit' ? pin.value : pin.commit!.text,
        wanted: shared === 'commit' ? other.value : other.commit!.text,
        message:
          shared === 'commit'
            ? `${pin.source}@${commit} is labelled ${pin.value} at ${placeOf(pin)}, but ${other.value} at ${placeOf(other)}.`
            : `${pin.source} ${pin.value} is ${commit} at ${placeOf(pin)}, but ${otherCommit} at ${placeOf(other)}.`,
        fix: isRetag ? `${lookUp}: one commit may have both tags, so this is a warning.` : advice(lookUp, leeway),
        severity: isRetag || leeway || pin.advisory || other.advisory ? 'warning' : undefined,
        related: [{ file: other.file, line: other.line }],
      }
    })
  },
}
