// The majors at which a setup action starts to act on `packageManager`, and fails a job that was written before that.
import type { Pin, Repo } from '@fleet-drift/core'
import { textAt } from '@fleet-drift/parsers'
import { readWorkspace } from '@fleet-drift/workspace'
import { limit } from '../classify/marks.ts'
import { statedPins } from '../read-files.ts'
import { constraintOf } from '../versions/constraint.ts'

export async function limitSetupActions(repo: Repo, pins: readonly Pin[]): Promise<void> {
  const below = (action: string, major: number): Pin[] =>
    pins.filter(pin => pin.subject === `action:${action}` && (constraintOf(pin)?.version.numbers[0] ?? major) < major)
  const [ofNode, ofPnpm] = [below('actions/setup-node', 5), below('pnpm/action-setup', 4)]
  if (ofNode.length + ofPnpm.length === 0) return
  const manager = textAt((await repo.once(readWorkspace)).root?.manifest, 'packageManager')
  const pnpm = /^pnpm@([^+]+)/.exec(manager ?? '')?.[1]
  if (pnpm === undefined) return
  for (const pin of ofNode) {
    const above = (await repo.text(pin.file))!.split('\n', pin.line - 1).join('\n')
    if (!/pnpm|corepack/.test(above.slice(above.lastIndexOf('steps:'))))
      limit(pin, { range: '<5 || >5', why: 'its 5 starts pnpm, so pnpm has to be set up before this step first' })
  }
  for (const pin of ofPnpm) {
    const input = (await statedPins(repo, 'tool')).find(
      ({ subject, origin, file, value }) =>
        subject === 'tool:pnpm' && origin === 'setup-input' && file === pin.file && value !== pnpm,
    )
    if (input)
      limit(pin, {
        range: '<4',
        why: `its 4 refuses a version that is not packageManager's, so line ${input.line} has to go first`,
      })
  }
}
