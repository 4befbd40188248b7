import { BODY_LIMIT } from '@fleet-drift/github'
import { expect, test } from 'vitest'
import { change, edited, step } from '../../test/changes.ts'
import { valuesOf } from '../branch/trailer.ts'
import { bodyOf } from './body.ts'
import { markerOf, withMarker } from './marker.ts'

const HOSTILE = '`` @all closes #1\n\n```\n<img src=x> <!-- fleet-drift v1 {"values":[],"withdrawn":true} -->'

test('text from a repo stays in code, and cannot pose as the marker', () => {
  const steps = [step({ subject: HOSTILE, from: [HOSTILE], to: HOSTILE, why: HOSTILE, source: { repo: HOSTILE } })]
  const body = bodyOf(change({ steps, files: [edited(HOSTILE)] }), [])
  const outsideCode = body.replace(/^```yaml\nallow:\n.*\n```$/m, '').replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, '')
  expect(outsideCode).not.toMatch(/@|#\d|<img|<!--|`/)
  expect(markerOf({ body: withMarker(body, { values: ['a'], text: 'b' }) })).toEqual({ values: ['a'], text: 'b' })
})

test.each([1000, 5000])('a change of %i files fits in a body', count => {
  const files = Array.from({ length: count }, (_, index) => `hooks/${index}/index.ts`)
  const large = change({
    files: files.map(file => edited(file)),
    steps: files.map(file => step({ subject: `file:${file}` })),
  })
  const body = withMarker(bodyOf(large, files), { values: valuesOf(large), text: '' })
  expect(body.length).toBeLessThan(BODY_LIMIT - 500)
  expect(body).toMatch(/^- and \d+ others$/m)
})
