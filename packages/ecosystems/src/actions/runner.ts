import { captured, fieldOf, itemsAt, type MapNode } from '@fleet-drift/parsers'
import { cautioned, fleetOf, versionPin, type FoundPin, type PinGuard } from '@fleet-drift/pins'

const LABEL = /^(ubuntu|macos|windows)-(\d+(?:\.\d+)?)(-[a-z][a-z\d-]*)?$/di
/** From the next release on, a plain macOS label is another architecture. */
const LAST_INTEL_MACOS = 13

const runningOn = (label: string): Record<string, string> => ({
  '.github/workflows/ci.yml': `jobs:\n  test:\n    runs-on: ${label}\n`,
})

export const intelRunner: PinGuard = {
  code: 'intel-runner',
  summary:
    'Up to macOS 13, a plain runner label means an Intel machine. Later plain labels mean Apple silicon, so changing the number would change the architecture.',
  verdict: 'never',
  example: fleetOf({ api: runningOn('macos-15-intel'), web: runningOn('macos-13') }),
}

/** The numbered label of a runner that GitHub hosts. What follows the number, such as `-arm`, is a variant. */
export function runnerPins(job: MapNode): FoundPin[] {
  // A hosted runner has one label. A job that asks for several waits for a self-hosted runner that has them all.
  const [label, another] = itemsAt(job, 'runs-on')
  const field = label?.kind === 'scalar' && !another ? fieldOf(label) : undefined
  const match = field && !field.escaped && LABEL.exec(field.text)
  if (!match) return []
  const system = match[1]!.toLowerCase()
  const pin: FoundPin = {
    ...versionPin(`runner:${system}`, captured(field, match, 2)!),
    variant: match[3],
    advisory: true,
  }
  const isIntel = system === 'macos' && !match[3] && Number(match[2]) <= LAST_INTEL_MACOS
  if (!isIntel) return [pin]
  return [cautioned({ ...pin, variant: '-intel' }, intelRunner, 'later Intel runners have a label that ends in -intel')]
}
