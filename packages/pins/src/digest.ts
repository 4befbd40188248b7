import type { Field } from '@fleet-drift/core'
import type { Digest } from './pin.ts'

const BY_HEX_LENGTH = new Map([
  [32, 'md5'],
  [40, 'sha1'],
  [56, 'sha224'],
  [64, 'sha256'],
  [96, 'sha384'],
  [128, 'sha512'],
])

/** Reads bare hex, SRI (`sha256-<base64>`), and hex after `sha256:` or `sha512.`. */
export function readDigest(field: Field, slot: string): Digest | undefined {
  const sri = /^(sha\d+)-([A-Za-z\d+/]{27,}={0,2})$/.exec(field.text)
  if (sri) return { slot, algorithm: sri[1]!, hex: Buffer.from(sri[2]!, 'base64').toString('hex'), field }
  const [, stated, hex] = /^(?:(sha\d+)[:.])?([\da-f]+)$/i.exec(field.text) ?? []
  const algorithm = stated?.toLowerCase() ?? BY_HEX_LENGTH.get(hex?.length ?? 0)
  return algorithm === undefined ? undefined : { slot, algorithm, hex: hex!.toLowerCase(), field }
}

/** Writes a digest the way that `model` is written. */
export function spellDigest(model: string, { algorithm, hex }: Digest): string {
  const separator = /^sha\d+([-:.])/i.exec(model)?.[1]
  if (separator === '-') return `${algorithm}-${Buffer.from(hex, 'hex').toString('base64')}`
  return (separator ? algorithm + separator : '') + (/[A-F]/.test(model) && !separator ? hex.toUpperCase() : hex)
}

/** Two digests can contradict each other only under the same key. */
export function digestKey({ asset, slot, algorithm, publisher }: Digest): string {
  return JSON.stringify([asset ?? slot, algorithm, publisher ?? ''])
}
