import { constraintFor } from '@fleet-drift/ecosystems'
import { toolOf, trails } from '@fleet-drift/pins'
import type { VersionTarget } from '../target.ts'
import type { FleetPin } from './fleet-pin.ts'

/** An official image is behind its tool too. Its target, which is for one variant, rises to the tool's if that is later. */
export function raisedToTool(
  target: VersionTarget,
  images: readonly FleetPin[],
  bySubject: ReadonlyMap<string | undefined, VersionTarget[]>,
): VersionTarget {
  const { pin } = images[0]!
  if (pin.origin !== 'image' || target.named || target.major !== undefined) return target
  const tool = bySubject.get(toolOf(pin))?.findLast(({ scope, major }) => scope === '' && major === undefined)
  const [own, wanted] = [target, tool].map(held => held && constraintFor(held.subject, held.newValue.version))
  // Inside one repo, `version/tool-mismatch` says so.
  const isOwn = target.alone && images.every(({ repo }) => repo.name === tool?.source?.repo)
  if (!tool || !own || !wanted || isOwn || !trails(own, wanted)) return target
  const why = `${tool.why}, as ${tool.subject}`
  return { ...target, newValue: { version: wanted.version.text }, source: tool.source, why, alone: undefined }
}
