// What a pin's role, reach and owner mean for one that differs. Every rule, `--fix` and `sync` go by this.
import { folderOf, type Limit, type Pin } from '@fleet-drift/core'
import { takingBack } from '@fleet-drift/workspace'
import { constraintOf } from './versions/constraint.ts'
import { rangesMeet } from './versions/range.ts'
import { isMajorStep, type Version } from './versions/version.ts'

/** Why a difference is only a warning. */
export interface Leeway {
  /** As a clause. */
  why: string
  /** How to have it treated as any other pin, as a clause. */
  overrule?: string
  /** Whether an edit may still move it. */
  movable: boolean
  /** Where a person makes the change, if not here by hand. */
  where?: string
}

const BY_CHOICE = 'an `allow` entry records that it is meant'

/** Undefined for a pin that simply has to move. */
export function leewayOf(pin: Pin, wanted: Version | undefined): Leeway | undefined {
  const { owner, ownerName, side } = pin
  if (owner === 'generator') {
    return {
      why: `the file is generated${ownerName ? ` (${ownerName})` : ''}`,
      overrule: '`-linguist-generated` for it in .gitattributes overrules that',
      movable: false,
      where: 'in what it is generated from',
    }
  }
  if (pin.held !== undefined) return { why: pin.held, overrule: BY_CHOICE, movable: false }
  const limit = limitsPassed(pin, wanted).find(({ meant }) => meant)
  if (limit) return { why: limit.why, overrule: limit.overrule ?? BY_CHOICE, movable: false }
  if (side) {
    const overrule = takingBack(side.folder)
    if (side.ownVersion)
      return { why: `a version file in ${side.folder} governs its own folder`, overrule, movable: false }
    return isMajorFor(pin, wanted)
      ? { why: `${side.folder} is a side folder, where no edit crosses a major`, overrule, movable: false }
      : { why: `${side.folder} is a side folder, so this is a warning`, overrule, movable: true }
  }
  return pin.follows && !pin.strict
    ? { why: 'it only repeats the version of the repo, so this is a warning', movable: true }
    : undefined
}

export function limitsPassed({ limits = [] }: Pin, wanted: Version | undefined): Limit[] {
  return wanted ? limits.filter(({ range }) => !rangesMeet(range, wanted.text)) : []
}

export function isMajorFor(pin: Pin, wanted: Version | undefined): boolean {
  const own = constraintOf(pin)?.version
  return own !== undefined && wanted !== undefined && isMajorStep(own, wanted)
}

/** A finding's fix: what to do and, where that is not the usual, why. */
export function advice(action: string, reason: Pick<Leeway, 'why' | 'overrule'> | undefined): string {
  return reason ? `${action}: ${reason.why}${reason.overrule ? `; ${reason.overrule}` : ''}.` : `${action}.`
}

/** The fix for a pin that no edit moves. */
export function byHand(
  { command, file }: Pin,
  wanted: string,
  leeway: Leeway | undefined,
  refusal: string | undefined,
): string {
  // The version comes from another repo, and the line may be pasted into a shell.
  const version = /^[\^=]*([\w.+-]+)$/.exec(wanted)?.[1]
  if (command !== undefined && version !== undefined && leeway?.movable !== false)
    return advice(
      `Run \`${command.replace('{}', version)}\`${file.includes('/') ? ` in ${folderOf(file)}` : ''}`,
      leeway,
    )
  const reason = leeway?.movable === false || refusal === undefined ? leeway : { why: refusal }
  return advice(`Move it to ${wanted} ${leeway?.where ?? 'by hand'}`, reason)
}
