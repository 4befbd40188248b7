import type { RepoRule } from '@fleet-drift/core'
import { needsTag } from '@fleet-drift/ecosystems/actions'
import { pinsOfKind } from '@fleet-drift/pin-reader'
import { contenders, placeOf } from '@fleet-drift/pins'
import { NEW_COMMIT, OLD_COMMIT, workflowUsing } from '../example.ts'
import { manualFinding } from '../pin-finding.ts'

const PINNED = `acme/setup@${NEW_COMMIT} # v6.0.2`

export const actionUnpinned: RepoRule = {
  id: 'version/action-unpinned',
  severity: 'warning',
  summary: 'A repo that pins at least half of its actions by commit pins all of them.',
  why: 'Whoever controls a tag or a branch can move it. One unpinned action gives away what the other pins protect.',
  fix: 'Write the commit in place of the tag, and keep the tag as a comment after it. The SLSA generator, which works only when it is named by tag, is exempt.',
  example: {
    bad: workflowUsing(PINNED, 'acme/lint@v2'),
    good: workflowUsing(PINNED, `acme/lint@${OLD_COMMIT} # v2.1.0`),
  },
  async check(repo) {
    // How a generator or an example writes its pins says nothing of the repo's habit.
    const pins = contenders(
      (await pinsOfKind(repo, 'action')).filter(pin => pin.origin === 'uses' && !needsTag(pin)).map(pin => ({ pin })),
      true,
    ).map(({ pin }) => pin)
    const loose = pins.filter(pin => !pin.commit)
    const pinned = pins.length - loose.length
    if (pinned < loose.length) return []
    return loose.map(pin => {
      const message = `${placeOf(pin)} uses ${pin.source} at ${pin.value}, which can be moved; ${pinned} of the repo's ${pins.length} uses name a commit.`
      const action = `Write ${pin.source}@<commit> # ${pin.value}, with the commit that ${pin.value} points at`
      return manualFinding(pin, { wanted: 'a commit', message }, action)
    })
  },
}
