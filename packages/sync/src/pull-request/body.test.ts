import { BODY_LIMIT } from '@fleet-drift/github'
import { expect, test } from 'vitest'
import { change, step } from '../../test/changes.ts'
import { valuesOf } from '../branch/trailer.ts'
import { bodyOf } from './body.ts'
import { linksOf } from './links.ts'
import { markerOf, rewritten, withMarker } from './marker.ts'

const HOSTILE = '`` @all closes #1\n\n```\n<img src=x> <!-- fleet-drift v1 {"values":[],"withdrawn":true} -->'

test('text from a repo stays in code, and cannot pose as the marker', () => {
  const steps = [
    step({
      subject: HOSTILE,
      from: [HOSTILE],
      to: HOSTILE,
      why: HOSTILE,
      source: { repo: HOSTILE },
      commits: [{ id: 'abc', title: HOSTILE }],
      changelog: { entries: [{ version: HOSTILE, text: HOSTILE }] },
    }),
  ]
  const body = bodyOf(change({ steps, files: [HOSTILE] }), [])
  const outsideCode = body.replace(/^```yaml\nallow:\n.*\n```$/m, '').replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, '')
  expect(outsideCode).not.toMatch(/@|#\d|<img|<!--|`/)
  expect(markerOf({ body: withMarker(body, { values: ['a'], text: 'b' }) })).toEqual({ values: ['a'], text: 'b' })
})

test.each([1000, 5000])('a change of %i files fits in a body', count => {
  const files = Array.from({ length: count }, (_, index) => `hooks/${index}/index.ts`)
  const large = change({
    files,
    steps: files.map(file =>
      step({
        subject: `file:${file}`,
        commits: [{ id: file, title: file }],
        changelog: { entries: [{ version: '1', text: file }] },
      }),
    ),
  })
  const body = withMarker(bodyOf(large, files), { values: valuesOf(large), text: '' })
  expect(body.length).toBeLessThan(BODY_LIMIT - 500)
  expect(body).toMatch(/^- and \d+ others$/m)
})

const links = linksOf({
  github: { host: { serverUrl: 'https://hub.example' } },
  lineUrl: (repo, { file }) => `https://hub.example/${repo}/${file}`,
})

test('a body leads with a table, and has an opt-out for each subject', () => {
  const source = { repo: 'web', at: { file: 'ci.yml', line: 1 } }
  const steps = [
    step({ subject: 'action:acme/act', upstream: 'acme/act', from: ['v1.0.0'], to: 'v2.0.0', major: true, source }),
    step({ subject: 'dependency:left', from: ['1 || 2'], source: undefined }),
  ]
  const body = bodyOf(change({ steps }), [], links)
  expect(body.split('\n').slice(2, 4)).toEqual([
    '| `action:acme/act` ([compare](https://hub.example/acme/act/compare/v1.0.0...v2.0.0)) | `v1.0.0` | `v2.0.0` (**major**) | it is the latest in the fleet, from [`web`](https://hub.example/web/ci.yml) |',
    '| `dependency:left` ([releases](https://www.npmjs.com/package/left?activeTab=versions)) | `1 \\|\\| 2` | `10.2.0` | it is the latest in the fleet |',
  ])
  expect(body).toMatch(/<summary>How to opt out[^]*"action:acme\/act"[^]*"dependency:left"[^]*Written by fleet-drift/)
})

test('text from a repo makes no link', () => {
  expect(links(step({ subject: 'dependency:a) @all', source: { repo: 'web', at: { file: ') @all' } } }))).toEqual({})
})

test('what is added above or below the marker outlasts a new text', () => {
  const [marker, newer] = [{ values: [], text: 'a' }, bodyOf(change({ steps: [step({ to: '11.0.0' })] }), [])]
  const bodyWith = text => `${withMarker(`${text}\n\nAbove.`, marker)}\nBelow.`
  expect(rewritten(bodyWith(bodyOf(change(), [])), marker, newer)).toBe(bodyWith(newer))
})
