// What an earlier release left on a branch and in a pull request is still known for what it is.
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { change, step } from '../test/changes.ts'
import { carries, readTrailer } from './branch/trailer.ts'
import { proposed, proposedAsMuch } from './pull-request/marker.ts'

const sample = name => fs.readFileSync(new URL(`../test/${name}`, import.meta.url), 'utf8')
const moveTo = to => change({ steps: [step({ subject: 'tool:pnpm', to })] })

test('a trailer of version 1', () => {
  const trailer = readTrailer(sample('commit-v1.txt'))
  expect(trailer).toMatchObject({ group: false, steps: [{ subject: 'tool:pnpm', source: 'web' }] })
  expect([carries(trailer, moveTo('10.2.0')), carries(trailer, moveTo('10.3.0'))]).toEqual([true, false])
  expect(trailer.steps[0].to).toBe('10.2.0')
})

test('a marker of version 1', () => {
  const pull = { body: sample('pull-request-v1.txt') }
  expect([proposed(pull, moveTo('10.2.0')), proposed(pull, moveTo('10.3.0'))]).toEqual([true, false])
  expect(['10.1.5', '10.3.0'].map(to => proposedAsMuch(pull, step({ to })))).toEqual([true, false])
})
