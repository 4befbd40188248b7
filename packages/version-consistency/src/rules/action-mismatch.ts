import { groupBy, type Draft, type RepoRule } from '@fleet-drift/core'
import {
  actionPins,
  agree,
  floatingTags,
  latest,
  leewayOf,
  movePin,
  newValueFrom,
  trails,
  versioned,
  type Versioned,
} from '@fleet-drift/pin-reader'
import { workflowUsing } from '../example.ts'
import { doubtfulLabels } from '../labels.ts'
import { aheadFinding, pinFinding, placeOf } from '../pin-finding.ts'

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
    const [pins, doubts] = await Promise.all([repo.once(actionPins), repo.once(doubtfulLabels)])
    // A label that its own commit contradicts says nothing about the version.
    const mislabelled = new Set(doubts.filter(({ shared }) => shared === 'commit').map(({ pin }) => pin))
    const trusted = versioned(pins.filter(pin => !mislabelled.has(pin)))
    return [...groupBy(trusted, ({ pin, constraint }) => `${pin.subject} ${constraint.family}`).values()].flatMap(
      mismatches,
    )
  },
}

function mismatches(group: Versioned[]): Draft[] {
  const winners = latest(group)
  const { pin: other, constraint: winner } = winners[0]!
  const newValue = { ...newValueFrom(winners.map(({ pin }) => pin)), tags: floatingTags(group, winner) }
  return group.flatMap(({ pin, constraint }) => {
    const message = `${pin.source} is ${pin.value} at ${placeOf(pin)}, but ${other.value} at ${placeOf(other)}.`
    if (trails(constraint, winner))
      return pinFinding({
        pin,
        other,
        wanted: other.value,
        version: winner.version,
        message,
        move: movePin(pin, newValue),
      })
    return !agree(constraint, winner) && (pin.advisory || leewayOf(pin, undefined))
      ? aheadFinding(pin, other, message)
      : []
  })
}
