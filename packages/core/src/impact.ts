// What comes of a finding, and so where it stands in a report and whether it fails a gate.
import type { Impact } from './contract.ts'
import type { Finding } from './finding.ts'

/** What makes the exit status 1. */
export const THRESHOLDS = ['breaks', 'error', 'warning', 'never'] as const
export type Threshold = (typeof THRESHOLDS)[number]

export function impactOf({ breaks, isCosmetic, reasons }: Finding): Impact {
  if (breaks !== undefined) return 'breaks'
  return isCosmetic || reasons?.some(reason => reason.isCosmetic) ? 'cosmetic' : 'differs'
}

export function messageWithImpact({ message, breaks }: Finding): string {
  return breaks === undefined ? message : `${message} ${breaks}`
}

/** A rule that the config has lowered to a warning fails no gate but the strictest, even where it breaks. */
export function fails(finding: Finding, threshold: Threshold = 'error'): boolean {
  if (threshold === 'never' || threshold === 'warning') return threshold === 'warning'
  return finding.severity === 'error' && (threshold === 'error' || finding.breaks !== undefined)
}

/** Lower is more pressing: what breaks, then errors, then warnings, each with majors first and cosmetic findings last. */
export function rankOf(finding: Finding): number {
  const impact = impactOf(finding)
  if (impact === 'breaks') return finding.severity === 'error' ? 0 : 1
  const ofSeverity = finding.severity === 'error' ? 2 : 5
  return ofSeverity + (impact === 'cosmetic' ? 2 : finding.major ? 0 : 1)
}

export function mostPressingFirst<T extends Finding>(findings: readonly T[]): T[] {
  return findings.toSorted((a, b) => rankOf(a) - rankOf(b))
}
