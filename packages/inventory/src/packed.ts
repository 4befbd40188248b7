import { deflateRawSync, inflateRawSync } from 'node:zlib'
import type { Pin } from '@fleet-drift/pins'
import type { Inventory } from './inventory.ts'

/**
 * The same inventory, with its pins kept compressed and unpacked on each use. Pins are nearly all of a fleet's memory,
 * and starting git gets slower as the process grows.
 */
export function packed({ pins, ...rest }: Inventory): Inventory {
  // Copied, because zlib hands out a slice of a far larger buffer.
  const bytes = Buffer.from(deflateRawSync(JSON.stringify(pins), { level: 1 }))
  // A string that was cut from a file keeps the whole file alive, and a clone of it does not.
  return {
    ...structuredClone(rest),
    get pins(): Pin[] {
      return JSON.parse(inflateRawSync(bytes).toString())
    },
  }
}
