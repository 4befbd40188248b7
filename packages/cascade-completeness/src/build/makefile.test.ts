import { fuzzRuns, lines } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { MakeVariables } from './make-variables.ts'
import { parseMakefile } from './makefile.ts'

function included(text) {
  const variables = new MakeVariables('/w', new Map())
  return parseMakefile(text)
    .filter(({ kind }) => kind !== 'rule')
    .flatMap(statement =>
      statement.kind === 'assign' ? (variables.assign(statement) ?? []) : variables.expand(statement.text).texts,
    )
}

test.each([
  [['A = $(B)/x', 'B := lib', 'include ${A}.mk # why'], ['lib/x.mk']],
  [['A := a', 'A ?= b', 'A += \\', 'c', '-include $(A)'], ['a c']],
  [
    ['A = a', 'ifeq ($(OS),x)', 'A = b', 'endif', 'sinclude $(A)'],
    ['a', 'b'],
  ],
  [['include $(abspath $(dir lib/x.mk)../y.mk)'], ['/w/y.mk']],
  [['all:', '\tinclude a', 'define X', 'include b', 'endef', '# include c', 'include = d'], []],
  [['A = $(A)$(A)', 'include $(subst a,b,$(A))'], ['\0']],
])('%j', (rows, wanted) => {
  expect(included(lines(...rows))).toEqual(wanted)
})

test('any text is read, and every expansion ends', () => {
  const piece = fc.constantFrom(
    ...'A B $(A) $(B) $( ${ ) } $ = := += : \\ # include define endef ifeq endif dir'.split(' '),
    '\n',
    '\n',
    '\t',
    ' ',
  )
  const property = fc.property(fc.array(piece, { maxLength: 40, size: 'max' }), pieces => {
    expect(included(`${pieces.join('')}\ninclude $(A)`).join('').length).toBeLessThan(1 << 24)
  })
  fc.assert(property, { seed: 4, numRuns: fuzzRuns(1800) })
})
