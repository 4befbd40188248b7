import { captured, fieldOf, itemsAt, type MapNode } from '@fleet-drift/parsers'
import { versionPin, type FoundPin } from './reader.ts'

const LABEL = /^(ubuntu|macos|windows)-(\d+(?:\.\d+)?)(-[a-z][a-z\d-]*)?$/di
/** From the next release on, a plain macOS label is another architecture. */
const LAST_INTEL_MACOS = 13

/** GitHub's numbered labels. What follows the number, such as `-arm`, is a variant. */
export function runnerPins(job: MapNode): FoundPin[] {
  return itemsAt(job, 'runs-on').flatMap(item => {
    const field = item.kind === 'scalar' ? fieldOf(item) : undefined
    const match = field && !field.escaped && LABEL.exec(field.text)
    if (!match) return []
    const system = match[1]!.toLowerCase()
    const pin: FoundPin = {
      ...versionPin(`runner:${system}`, captured(field, match, 2)!),
      variant: match[3],
      advisory: true,
    }
    const isIntel = system === 'macos' && !match[3] && Number(match[2]) <= LAST_INTEL_MACOS
    return [
      isIntel ? { ...pin, variant: '-intel', stuck: 'later Intel runners have a label that ends in -intel' } : pin,
    ]
  })
}
