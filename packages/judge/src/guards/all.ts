import { ecosystems } from '@fleet-drift/ecosystems'
import { readingGuards } from '@fleet-drift/pin-reader'
import { tiedValue, type PinGuard } from '@fleet-drift/pins'
import { leftBehind } from '../proofs/left-behind.ts'
import { changedInputs, noPrecedent, pathGone } from '../proofs/precedent.ts'
import { editingGuards } from './editing.ts'
import { notInspected } from './not-inspected.ts'
import { placeGuards } from './place.ts'
import { recorded } from './recorded.ts'

/** Every guard of pins. */
export const pinGuards: readonly PinGuard[] = [
  ...placeGuards,
  ...readingGuards,
  ...editingGuards,
  tiedValue,
  leftBehind,
  noPrecedent,
  changedInputs,
  pathGone,
  notInspected,
  ...ecosystems.flatMap(({ guards = [] }) => guards),
  ...Object.values(recorded),
]

const byCode = new Map(pinGuards.map(guard => [guard.code, guard]))

export function guardNamed(code: string): PinGuard {
  // An inventory of a later release may hold a code that this one lacks.
  return byCode.get(code) ?? { ...recorded.blocker, code }
}
