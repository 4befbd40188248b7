import { groupBy } from '@fleet-drift/core'
import { isUse, toolOf, type RepoPins, type StatedPin } from '@fleet-drift/pins'
import { withChecksumFiles } from './guards/checksum-file.ts'

/** The repo's `tool:` and `engine:` pins, and the official images of tools, which are compared with them. */
export async function gatherTools({ repo, stated }: RepoPins): Promise<StatedPin[]> {
  const [tools, engines, images] = await Promise.all([stated('tool'), stated('engine'), stated('image')])
  const pins = await withChecksumFiles(repo, withAnnotations(withToolNames(tools)))
  const official = images.filter(toolOf).map((pin): StatedPin => ({ ...pin, advisory: true }))
  return [...pins, ...official, ...engines]
}

/** A variable's name cannot hold a dash or a dot, so `TIDY_UP_VERSION` is for the tool that others call `tidy-up`. */
function withToolNames(tools: readonly StatedPin[]): StatedPin[] {
  const spelling = (pin: StatedPin): string => pin.subject.replace(/[.-]/g, '_')
  const known = tools.filter(pin => pin.origin !== 'variable' && (pin.certain || !isUse(pin)))
  // Declarations come last, so that their spelling is the one kept.
  const ordered = known.sort((a, b) => Number(isUse(b)) - Number(isUse(a)))
  const names = new Map(ordered.map(pin => [spelling(pin), pin.subject]))
  return tools.map(pin => {
    if (!isUse(pin)) return pin
    const guess = pin.origin === 'variable' ? pin.subject.replaceAll('_', '-') : pin.subject
    return { ...pin, subject: names.get(spelling(pin)) ?? guess }
  })
}

/** A `# renovate:` comment on a place that is read anyway adds no pin. It names that place's tool, if nothing else does. */
function withAnnotations(pins: StatedPin[]): StatedPin[] {
  const declared = new Set(pins.filter(pin => !isUse(pin)).map(({ subject }) => subject))
  return [...groupBy(pins, pin => (pin.version ? `${pin.version.start} ${pin.file}` : pin)).values()].flatMap(same => {
    const annotation = same.find(({ origin }) => origin === 'annotation')
    const others = same.filter(pin => pin !== annotation)
    if (!annotation || others.length === 0) return same
    return others.map(pin =>
      pin.certain || declared.has(pin.subject) ? pin : { ...pin, subject: annotation.subject, certain: true as const },
    )
  })
}
