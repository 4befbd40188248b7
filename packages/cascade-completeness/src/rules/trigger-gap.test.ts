import { findingsOf, lines, workflow } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { triggerGap } from './trigger-gap.ts'

const CI = '.github/workflows/ci.yml'
const composite = (...steps) => lines('runs:', '  using: composite', `  steps: [${steps.join(', ')}]`)
const files = {
  'outer/action.yml': composite('{ uses: ./inner }'),
  'inner/action.yml': composite(),
  'app/Dockerfile': lines('FROM scratch', 'COPY app shared /'),
  'shared/a': '\n',
  'label.js': '\n',
}

async function found(paths, step) {
  const ci = workflow(step).replace(
    'on: push',
    `on: { push: { paths: &p ${JSON.stringify(paths)} }, pull_request: { paths: *p } }`,
  )
  return (await findingsOf([triggerGap], { ...files, [CI]: ci })).map(({ severity, wanted }) => `${severity} ${wanted}`)
}

const BUILD = '- run: docker build -f app/Dockerfile .'

test.each([
  ['nested actions', [CI, 'app/**', 'outer/**'], '- uses: ./outer', ['error inner/**']],
  ['a filter that does not watch its own workflow either', ['app/**'], '- uses: ./outer', ['warning outer/**']],
  ['a negation on purpose', ['**', '!inner/**'], '- uses: ./outer', []],
  ['a workflow that only tests itself', [CI], '- uses: ./inner', ['warning inner/**']],
  ['a build input', ['app/**'], BUILD, ['error shared/**']],
  ['a watched build', ['app/**', 'shared/*'], BUILD, []],
  ['a build that the filter is not about', ['label.js'], BUILD, ['warning app/**']],
  ['a script that builds nothing', ['app/**'], '- run: node label.js', []],
])('%s', async (_, paths, step, wanted) => {
  expect(await found(paths, step)).toEqual(wanted)
})

test('the gaps of a workflow that also runs on a schedule are one warning', async () => {
  const filter = `{ paths: [${CI}, app/**] }`
  const on = `on: { push: ${filter}, pull_request: ${filter}, schedule: [{ cron: 0 0 * * * }] }`
  const ci = workflow('- uses: ./inner', BUILD).replace('on: push', on)
  expect(await findingsOf([triggerGap], { ...files, [CI]: ci })).toMatchObject([
    { severity: 'warning', message: expect.stringMatching(/inner.*shared/), fix: expect.stringContaining('schedule') },
  ])
})
