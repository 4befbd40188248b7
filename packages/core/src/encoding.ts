import { isUtf8 } from 'node:buffer'
import { Unreadable } from './errors.ts'

export interface Encoding {
  charset: 'utf8' | 'utf16le' | 'utf16be' | 'windows-1252'
  bom: boolean
}

export interface Decoded extends Encoding {
  /** Without the byte-order mark. Every offset in the product is an index into this string. */
  text: string
}

// Bytes 0x80 to 0x9f. The five that Windows leaves undefined keep their code, so that every byte survives a round trip.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

/** Decodes so that `encode` gives back the same bytes. */
export function decode(bytes: Buffer): Decoded {
  const wide = detectUtf16(bytes)
  if (wide) {
    const units = wide.charset === 'utf16be' ? Buffer.from(bytes).swap16() : bytes
    return { ...wide, text: units.toString('utf16le', wide.bom ? 2 : 0) }
  }
  const bom = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf
  const start = bom ? 3 : 0
  if (isUtf8(bytes)) return { charset: 'utf8', bom, text: bytes.toString('utf8', start) }
  const text = bytes.toString('latin1', start).replace(/[\x80-\x9f]/g, char => WINDOWS_1252[char.charCodeAt(0) - 0x80]!)
  return { charset: 'windows-1252', bom, text }
}

export function encode(text: string, { charset, bom }: Encoding): Buffer {
  const mark = bom ? '\ufeff' : ''
  if (charset === 'utf8') return Buffer.from(mark + text)
  if (charset === 'utf16le') return Buffer.from(mark + text, 'utf16le')
  if (charset === 'utf16be') return Buffer.from(mark + text, 'utf16le').swap16()
  const narrow = text.replace(/[\u0100-\uffff]/g, char => {
    const index = WINDOWS_1252.indexOf(char)
    if (index < 0) throw new Unreadable(`its encoding, Windows-1252, has no "${char}"`, 0, 'Save the file as UTF-8.')
    return String.fromCharCode(0x80 + index)
  })
  return Buffer.concat([Buffer.from(mark), Buffer.from(narrow, 'latin1')])
}

/** Git's test, a NUL near the start, except that UTF-16 counts as text. */
export function isBinary(bytes: Buffer): boolean {
  return bytes.subarray(0, 8000).includes(0) && !detectUtf16(bytes)
}

/** Looks for ASCII text without decoding the file. */
export function mentions(bytes: Buffer, needle: string): boolean {
  return detectUtf16(bytes) ? decode(bytes).text.includes(needle) : bytes.includes(needle, 0, 'latin1')
}

function detectUtf16(bytes: Buffer): Encoding | undefined {
  if (bytes.length % 2 !== 0) return undefined
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { charset: 'utf16le', bom: true }
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { charset: 'utf16be', bom: true }
  if (bytes[0] !== 0 && bytes[1] !== 0) return undefined
  // With no mark, the file must open with plain ASCII in every other byte.
  const low = bytes[0] === 0 ? 1 : 0
  for (let at = 0; at < Math.min(bytes.length, 16); at += 2) {
    if (bytes[at + 1 - low] !== 0 || bytes[at + low]! < 9 || bytes[at + low]! > 126) return undefined
  }
  return { charset: low === 0 ? 'utf16le' : 'utf16be', bom: false }
}
