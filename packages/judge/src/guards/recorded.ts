// Inventories of format 1 and 2 stored the reasons against a move as sentences with no code.
import { KEPT_ON_PURPOSE } from '@fleet-drift/core'
import type { PinGuard } from '@fleet-drift/pins'

const HOW = 'Write the inventories again with this release to see which guard it is.'

export const recorded: Record<'hold' | 'blocker', PinGuard> = {
  hold: {
    code: 'recorded-hold',
    summary: `An inventory from an earlier release says that the pin is kept on purpose. ${HOW}`,
    ...KEPT_ON_PURPOSE,
  },
  blocker: {
    code: 'recorded-blocker',
    summary: `An inventory from an earlier release says that the pin cannot move. ${HOW}`,
    verdict: 'never',
  },
}
