import { expect, test } from 'vitest'
import { asSaved } from './as-saved.ts'

const MIRROR = 'https://mirror.example/npm/'
const entry = (base, name) => `resolved "${base}${name}/-/${name.split('/').pop()}-1.0.0.tgz"\n`

test("a mirror's address gives way to the registry that the lockfile uses", () => {
  const old =
    entry('https://own.example/', '@a/x') +
    entry('https://own.example/', '@a/y') +
    entry('https://usual.example/', 'left')
  expect(asSaved(entry(MIRROR, 'right'), old.replaceAll('\n', '\r\n'), MIRROR)).toBe(
    entry('https://usual.example/', 'right').replace('\n', '\r\n'),
  )
})

test('a lockfile that already names the mirror keeps it', () => {
  const old = entry('https://usual.example/', 'a') + entry('https://usual.example/', 'b') + entry(MIRROR, 'c')
  expect(asSaved(entry(MIRROR, 'right'), old, MIRROR)).toBe(entry(MIRROR, 'right'))
})
