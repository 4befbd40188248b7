import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decode, encode, isBinary, mentions } from './encoding.ts'

test('any bytes survive decoding and encoding', () => {
  const marks = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff], [0x61, 0])
  fc.assert(
    fc.property(marks, fc.uint8Array(), (mark, rest) => {
      const bytes = Buffer.from([...mark, ...rest])
      const decoded = decode(bytes)
      expect(encode(decoded.text, decoded)).toEqual(bytes)
    }),
    { seed: 1, numRuns: 2000 },
  )
})

test.each([
  ['UTF-8', Buffer.from('price: 5 €, café')],
  ['UTF-8 with a mark', Buffer.from('\ufeffprice: 5 €, café')],
  ['UTF-16 LE', Buffer.from('\ufeffprice: 5 €, café', 'utf16le')],
  ['UTF-16 BE', Buffer.from('\ufeffprice: 5 €, café', 'utf16le').swap16()],
  ['UTF-16 with no mark', Buffer.from('price: 5 €, café', 'utf16le')],
  ['Windows-1252', Buffer.from('price: 5 \x80, caf\xe9', 'latin1')],
])('%s is text', (_, bytes) => {
  expect([decode(bytes).text, isBinary(bytes), mentions(bytes, 'price')]).toEqual(['price: 5 €, café', false, true])
})
