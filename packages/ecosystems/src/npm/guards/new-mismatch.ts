import { groupBy, getOrInsert } from '@fleet-drift/core'
import type { Inspection, Move, PinGuard } from '@fleet-drift/pins'
import { firstObjection, upgradesOf, type UpgradeCheck } from '../upgrade.ts'
import { readUses } from '../uses.ts'
import { winnerOf } from '../winner.ts'
import { members, needs } from './examples.ts'
import { needsLaterNode } from './in-lockfile.ts'
import { needsMigration } from './migration.ts'
import { leavesNarrowRange, narrowRange } from './narrow-range.ts'
import { hasTwinFolder } from './neighbours.ts'
import { bindsUsers, shipped } from './shipped.ts'

/** The checks that hold a move whatever its neighbours do. */
const CHECKS: UpgradeCheck[] = [needsLaterNode, leavesNarrowRange, bindsUsers, hasTwinFolder, needsMigration]

export const newMismatch: PinGuard = {
  code: 'new-precedent',
  summary:
    'Another member is left on the old version only because of how the winner is written, or who ships it. Once this pin had the winning version, that would no longer hold, and a second `--fix` would move the other member too.',
  verdict: 'review',
  softens: 'by-default',
  dependsOnOthers: true,
  example: {
    files: {
      ...members({ a: needs({ zod: '3.1.0' }), b: needs({ zod: '3.2.0' }), c: needs({ zod: '^3.5.0' }) }),
      'a/index.ts': "import 'zod'\n",
    },
  },
  async inspect(move, inspection) {
    if (!move.winners || !inspection.moveOf(move.pin)) return undefined
    const exposed = await getOrInsert(exposedByRound, inspection, findExposed)
    const file = exposed.get(move.winners)
    return file && `${file} is meant to stay behind, but after this move a second --fix would raise it too`
  },
}

const exposedByRound = new WeakMap<Inspection, Promise<Map<Move['winners'], string>>>()

/** For each package, a manifest whose blocked move the other moves would unblock. */
async function findExposed(inspection: Inspection): Promise<Map<Move['winners'], string>> {
  const uses = await inspection.once(readUses)
  const dependsOnWinner = (move: Move): boolean =>
    inspection.reasonsAgainst(move).some(({ code }) => code === narrowRange.code || code === shipped.code)
  const exposed = new Map<Move['winners'], string>()
  for (const [winners, moves] of groupBy(inspection.moves, move => move.winners)) {
    const moved = moves.filter(({ pin }) => inspection.moveOf(pin)).map(({ pin }) => pin)
    if (!winners || moved.length === 0) continue
    for (const blocked of moves.filter(dependsOnWinner)) {
      const winner = winnerOf([...winners, ...moved].flatMap(uses.ofPin))
      const upgrades = (await upgradesOf(blocked, inspection)).map(upgrade => ({ ...upgrade, winner }))
      const objections = await Promise.all(CHECKS.map(check => firstObjection(upgrades, check)))
      if (objections.some(Boolean)) continue
      exposed.set(winners, upgrades[0]!.asker.file)
      break
    }
  }
  return exposed
}
