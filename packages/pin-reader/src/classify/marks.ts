import type { Limit, Pin, Repo } from '@fleet-drift/core'

/** The first reason stands. */
export function hold(pin: Pin, why: string): void {
  if (pin.role === 'pin') Object.assign(pin, { role: 'held', held: why })
}

export function limit(pin: Pin, added: Limit): void {
  pin.limits = [...(pin.limits ?? []), added]
}

/** Go names a commit with no release as `v0.0.0-<time>-<commit>`. */
export function holdPseudoVersions(_repo: Repo, pins: readonly Pin[]): void {
  for (const pin of pins)
    if (pin.subject.startsWith('go:') && /\d{14}-[\da-f]{12}/.test(pin.value))
      hold(pin, 'it names a commit, and no release')
}
