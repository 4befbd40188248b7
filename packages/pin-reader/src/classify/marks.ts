import type { Limit, Pin } from '@fleet-drift/core'

/** The first reason stands. */
export function hold(pin: Pin, why: string): void {
  if (pin.role === 'pin') Object.assign(pin, { role: 'held', held: why })
}

export function limit(pin: Pin, added: Limit): void {
  pin.limits = [...(pin.limits ?? []), added]
}
