import { expect, test } from 'vitest'
import { diffLines, palette } from './terminal.ts'

test('a long line of a diff is cut so that its change stays in view', () => {
  const [start, end] = ['a'.repeat(300), 'z'.repeat(300)]
  const lines = diffLines(` ${start}\n-${start} old ${end}\n+${start} new ${end}\n+${end}\n more`, palette(false), 4)
  expect(lines.map(line => line.replace(/a{9,}/, 'A').replace(/z{9,}/, 'Z'))).toEqual([
    ' A…',
    '-…A old Z…',
    '+…A new Z…',
    '+Z…',
    '… 1 more line',
  ])
})
