import { groupBy, type RepoRule } from '@fleet-drift/core'
import { constraintOf } from '@fleet-drift/ecosystems'
import { reasonsToDiffer } from '@fleet-drift/judge'
import { pinsOfKind } from '@fleet-drift/pin-reader'
import { workflowUsing } from '../example.ts'
import { doubtfulLabels } from '../labels.ts'
import { mismatches } from '../mismatches.ts'
import { aheadFinding } from '../pin-finding.ts'

export const actionMismatch: RepoRule = {
  id: 'version/action-mismatch',
  severity: 'error',
  summary: 'A repo uses one version of each action.',
  why: 'The workflow that was left behind keeps a retired runtime and old faults, and it is often the one that runs least: the release.',
  fix: 'Move the older use to the latest. `check --fix` moves commit and label together, and never turns a commit into a tag.',
  example: {
    bad: workflowUsing('acme/setup@v6', 'acme/setup@v4'),
    good: workflowUsing('acme/setup@v6', 'acme/setup@v6'),
  },
  async check(repo) {
    const [pins, doubts] = await Promise.all([pinsOfKind(repo, 'action'), repo.once(doubtfulLabels)])
    // A label that its own commit contradicts says nothing about the version.
    const mislabelled = new Set(doubts.filter(({ shared }) => shared === 'commit').map(({ pin }) => pin))
    const trusted = pins.filter(pin => constraintOf(pin) && !mislabelled.has(pin))
    return mismatches(repo, {
      pins,
      groups: groupBy(trusted, pin => `${pin.subject} ${constraintOf(pin)!.family}`).values(),
      // Any other pin that is ahead is a prerelease, which a workflow may well try out.
      whenAhead: ({ pin }, [winner], message) =>
        reasonsToDiffer(pin).length > 0 ? [aheadFinding(pin, winner!.pin, message)] : [],
    })
  },
}
