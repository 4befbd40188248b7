import type { Draft, Pin, Tie } from '@fleet-drift/core'
import { advice, byHand, isMajorFor, leewayOf, type Leeway, type Move, type Version } from '@fleet-drift/pin-reader'

interface Disagreement {
  /** The pin that must change. */
  pin: Pin
  /** The pin that it disagrees with. */
  other: { file: string; line: number }
  wanted: string
  /** What `wanted` stands for, if it is a version. */
  version?: Version
  message: string
  move: Move
  ties?: Tie[]
  saw?: string
  line?: number
  /** Why it is only a warning, where the pin itself gives no reason. */
  leeway?: Leeway
}

export function placeOf({ file, line }: { file: string; line: number }): string {
  return `${file}:${line}`
}

/** A finding on a pin, fixable if its move was not refused. */
export function pinFinding(disagreement: Disagreement): Draft {
  const { pin, other, wanted, version, message, move, saw = pin.value, line = pin.line } = disagreement
  const leeway = leewayOf(pin, version) ?? disagreement.leeway ?? advisory(pin, version)
  const edits = move.edits?.length && leeway?.movable !== false ? move.edits : undefined
  const major = isMajorFor(pin, version) || undefined
  return {
    file: pin.file,
    line,
    subject: pin.subject,
    saw,
    wanted,
    message: major ? `${message} That is a major step.` : message,
    fix: edits
      ? advice(`Run \`fleet-drift check --fix\` to move it to ${wanted}`, leeway)
      : byHand(pin, wanted, leeway, move.refusal),
    related: [{ file: other.file, line: other.line }],
    edits,
    ties: disagreement.ties,
    major,
    severity: leeway && 'warning',
  }
}

/** Inside one repo, such a place is an error only where the difference is known to break something. */
function advisory(pin: Pin, wanted: Version | undefined): Leeway | undefined {
  if (!pin.advisory || pin.strict) return undefined
  return { why: 'nothing is known to break while they differ, so this is a warning', movable: !isMajorFor(pin, wanted) }
}

/** A finding on a pin that only a person can settle, by doing `action`. */
export function manualFinding(pin: Pin, other: Pin, message: string, action: string): Draft {
  const finding = pinFinding({ pin, other, wanted: other.value, message, move: { edits: [] } })
  return { ...finding, fix: advice(action, leewayOf(pin, undefined)) }
}

/** Nothing is pulled back: not a prerelease, nor what may not win. The repo still has two versions, which is worth a warning. */
export function aheadFinding(pin: Pin, winner: Pin, message: string): Draft {
  const action = `Use either ${pin.value} or ${winner.value} in both places`
  return { ...manualFinding(pin, winner, message, action), severity: 'warning' }
}
