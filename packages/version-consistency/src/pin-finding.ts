import type { Draft, Pin } from '@fleet-drift/core'
import type { Move } from '@fleet-drift/pin-reader'

interface Disagreement {
  /** The pin that must change. */
  pin: Pin
  /** The pin that it disagrees with. */
  other: { file: string; line: number }
  wanted: string
  message: string
  move: Move
  saw?: string
  line?: number
}

export function placeOf({ file, line }: { file: string; line: number }): string {
  return `${file}:${line}`
}

/** A finding on a pin, fixable if its move was not refused. */
export function pinFinding({
  pin,
  other,
  wanted,
  message,
  move,
  saw = pin.value,
  line = pin.line,
}: Disagreement): Draft {
  const edits = move.edits?.length && !pin.soft ? move.edits : undefined
  const refusal = pin.soft ? 'it may differ on purpose' : move.refusal
  return {
    file: pin.file,
    line,
    subject: pin.subject,
    saw,
    wanted,
    message,
    fix: edits
      ? `Run \`fleet-drift check --fix\` to move it to ${wanted}.`
      : `Move it to ${wanted} by hand${refusal ? `: ${refusal}` : ''}.`,
    related: [{ file: other.file, line: other.line }],
    edits,
    severity: pin.soft && 'warning',
  }
}

/** A prerelease never wins, and nothing pulls it back. The repo still has two versions, which is worth a warning. */
export function aheadFinding(pin: Pin, winner: Pin, message: string): Draft {
  return {
    ...pinFinding({ pin, other: winner, wanted: winner.value, message, move: { edits: [] } }),
    severity: 'warning',
    fix: `Use either ${pin.value} or ${winner.value} in both places.`,
  }
}
