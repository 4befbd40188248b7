import { shortCommit, type RepoRule } from '@fleet-drift/core'
import { advice, leewayOf } from '@fleet-drift/pin-reader'
import { NEW_COMMIT, workflowUsing } from '../example.ts'
import { doubtfulLabels } from '../labels.ts'
import { placeOf } from '../pin-finding.ts'

const labelled = (...labels: string[]): Record<string, string> =>
  workflowUsing(...labels.map(label => `acme/setup@${NEW_COMMIT} # ${label}`))

export const actionLabel: RepoRule = {
  id: 'version/action-label',
  severity: 'error',
  summary: 'One commit of an action has one version label, and one full label has one commit.',
  why: 'Reviewers and update bots read the label, and GitHub runs the commit. When they part, an old or foreign commit passes for a trusted release.',
  fix: 'Look the tag up in the action’s repo, and correct the label or the commit. The finding sits on the rarer one; which is right cannot be known from here.',
  example: { bad: labelled('v7.0.1', 'v4.6.2'), good: labelled('v7.0.1', 'v7') },
  async check(repo) {
    return (await repo.once(doubtfulLabels)).map(({ pin, other, shared }) => {
      const [commit, otherCommit] = [shortCommit(pin.commit!.text), shortCommit(other.commit!.text)]
      const leeway = leewayOf(pin, undefined)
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
        fix: advice(`Look up the tag ${other.value} in ${pin.source}, and correct the pin that is wrong`, leeway),
        severity: leeway || pin.advisory || other.advisory ? 'warning' : undefined,
        related: [{ file: other.file, line: other.line }],
      }
    })
  },
}
