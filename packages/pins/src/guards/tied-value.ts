import { cautioned, type PinGuard } from '../guard.ts'
import type { FoundPin } from '../pin.ts'

export const tiedValue: PinGuard = {
  code: 'tied-value',
  summary:
    'A checksum, commit or tag near the pin belongs to its old version, and no edit can replace it. Moving the version alone would make the two disagree.',
  verdict: 'never',
  example: {
    files: {
      '.tool-versions': 'zig 0.15.2\n',
      Dockerfile: `FROM alpine\nARG ZIG_VERSION=0.15.1\nARG ZIG_SHA256=${'5d41402a'.repeat(8)}\n`,
    },
  },
}

/** @param what Such as "its checksum". */
export function withUnreadableValue<T extends Pick<FoundPin, 'cautions'>>(pin: T, what: string): T {
  return cautioned(pin, tiedValue, `${what} is in a form that fleet-drift cannot replace`)
}
