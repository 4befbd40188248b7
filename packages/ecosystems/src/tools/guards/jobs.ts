// A job may run another version of a tool than the one that its repo declares.
import { groupBy, KEPT_ON_PURPOSE } from '@fleet-drift/core'
import {
  agree,
  isJobsOwn,
  isUse,
  latest,
  repeats,
  toolOf,
  trails,
  withConstraints,
  workflowWith,
  type Mark,
  type PinGuard,
  type Versioned,
} from '@fleet-drift/pins'
import { toolVersionOf } from '../versioning.ts'

const setupGo = (version: string): string => `{ uses: actions/setup-go@v6, with: { go-version: ${version} } }`

export const checkedByScript: PinGuard = {
  code: 'checked-by-script',
  summary: 'A script in the same workflow names this exact version, most likely to check that it is the one running.',
  ...KEPT_ON_PURPOSE,
  holds: true,
  example: {
    files: { '.go-version': '1.24.2\n', ...workflowWith(setupGo('1.24.1'), 'run: go version | grep 1.24.1') },
  },
}

export const jobVersion: PinGuard = {
  code: 'job-version',
  summary:
    'A job, a command or an image runs another version of a tool than the repo declares, which is often deliberate. Where the repo declares none, the latest of them counts as its version. The values of a matrix are held in the same way, and are not reported at all.',
  ...KEPT_ON_PURPOSE,
  holds: true,
  example: { files: { '.go-version': '1.24.2\n', ...workflowWith(setupGo('1.23.4')) } },
  detect(pins, mark) {
    for (const pin of pins) if (pin.origin === 'matrix') mark(pin, 'it is one value of a matrix')
    const tools = withConstraints(pins.filter(toolOf), toolVersionOf)
    for (const group of groupBy(tools, ({ pin }) => toolOf(pin)).values()) sortUses(group, mark)
  },
}

/** Each use either follows the repo's version, or is held. */
function sortUses(group: readonly Versioned[], mark: Mark): void {
  const free = group.filter(
    ({ pin, constraint }) => pin.role === 'pin' && pin.reach === 'product' && constraint.kind !== 'range',
  )
  const declared = free.filter(({ pin }) => !isUse(pin))
  const isDeclared = group.some(({ pin }) => !isUse(pin) && pin.reach === 'product')
  const packageManager = declared.find(({ pin }) => pin.origin === 'package-manager')
  const [newest] = latest(free, true)
  for (const { pin, constraint } of group) {
    // A setup action can refuse a version only for differing from `packageManager`.
    if (!packageManager) delete pin.strict
    if (pin.consequence && (!packageManager || agree(constraint, packageManager.constraint))) delete pin.consequence
    if (pin.role !== 'pin' || !(isJobsOwn(pin) || (isUse(pin) && !isDeclared))) continue
    if (pin.strict || declared.some(other => repeats(constraint, other.constraint))) pin.follows = true
    else if (isDeclared || (newest && trails(constraint, newest.constraint)))
      mark(pin, `${pin.origin === 'image' ? 'an image' : 'a job'} may run another version on purpose`)
  }
}
