import { findingsOf, lines, workflow, workspace } from '@fleet-drift/test-support'
import { describe, expect, test } from 'vitest'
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
  ['a script that builds nothing', ['app/**'], '- run: node label.js', ['warning label.js']],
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

const shown = async more =>
  (await findingsOf([triggerGap], { ...files, ...more })).map(
    ({ severity, file, line, wanted }) => `${severity} ${file}:${line} ${wanted}`,
  )

test('`paths-ignore` may hide an input', async () => {
  const ci = ignored => ({ [CI]: workflow(BUILD).replace('on: push', `on: { push: { paths-ignore: [${ignored}] } }`) })
  expect(await shown(ci('shared/**'))).toEqual([`warning ${CI}:1 shared/**`])
  expect(await shown(ci('label.js, gone/**'))).toEqual([])
})

describe('a paths-filter', () => {
  const ci = (condition, ...rows) => ({
    [CI]: workflow(
      '- uses: dorny/paths-filter@v3',
      '  id: changed',
      '  with:',
      ...rows.map(row => `    ${row}`),
      BUILD,
      `  if: ${condition.replace(/@/g, 'steps.changed.outputs.')}`,
    ),
  })
  const FILTERS = [
    'filters: |',
    '  shared: &shared ["shared/**"]',
    '  app: ["app/**"]',
    '  both: [*shared, { added|modified: "{app,web}/**" }]',
  ]

  test.each([
    ["@app == 'true'", [`error ${CI}:11 shared/**`]],
    ["@both == 'true'", []],
    ["fromJSON(@app) || @shared == 'true'", []],
    ["@app == 'false'", []],
  ])('decides by %s', async (condition, wanted) => {
    expect(await shown(ci(condition, ...FILTERS))).toEqual(wanted)
  })

  test('may stand in a file', async () => {
    const more = { ...ci("@app == 'true'", 'filters: filters.yml'), 'filters.yml': 'docs: []\napp: app/**\n' }
    expect(await shown(more)).toEqual(['error filters.yml:2 shared/**'])
  })

  test('matches all else with a negation, unless every pattern must match', async () => {
    const filters = ['filters: |', '  app: ["app/**", "!app/*.md"]']
    expect(await shown(ci("@app == 'true'", ...filters))).toEqual([])
    expect(await shown(ci("@app == 'true'", ...filters, 'predicate-quantifier: every'))).toEqual([
      `error ${CI}:10 shared/**`,
    ])
  })
})

describe('a workspace', () => {
  const parts = ['a', 'b', 'c', 'd']
  const members = {
    ...workspace({ web: { scripts: { prepack: 'tsup main.ts' }, dependencies: { kit: '*' } }, kit: {} }),
    'packages/web/main.ts': parts.map(name => `import 'kit/${name}'\n`).join(''),
    'packages/web/wrangler.json': { main: 'main.ts' },
    ...Object.fromEntries(parts.map(name => [`packages/kit/${name}.ts`, '\n'])),
    'pnpm-lock.yaml': '\n',
  }
  const ci = (...steps) => workflow(...steps).replace('on: push', 'on: { push: { paths: [packages/web/**] } }')

  test("a worker's imports from one package are one error", async () => {
    const deploy = ci('- uses: cloudflare/wrangler-action@v3', '  with: { workingDirectory: packages/web }')
    expect(await shown({ ...members, [CI]: deploy })).toEqual([`error ${CI}:1 packages/kit/**`])
  })

  test('a lockfile that several filters leave out is one warning', async () => {
    const pack = ci('- run: pnpm install && pnpm -C packages/web pack')
    const other = '.github/workflows/other.yml'
    expect(await shown({ ...members, [CI]: pack, [other]: pack })).toEqual([
      `warning ${CI}:1 packages/kit/**`,
      `warning ${CI}:1 pnpm-lock.yaml`,
      `warning ${other}:1 packages/kit/**`,
    ])
  })
})

test('a release need not run for a change to its steps, nor a build for a file that shapes nothing', async () => {
  const file = '.github/workflows/publish.yml'
  const publish = workflow('- uses: ./inner', BUILD).replace('on: push', `on: { push: { paths: [${file}, app/**] } }`)
  const more = { [file]: publish, 'app/Dockerfile': 'FROM scratch\nCOPY app .gitignore /\n', '.gitignore': 'out\n' }
  expect(await findingsOf([triggerGap], { ...files, ...more })).toMatchObject([
    {
      severity: 'warning',
      message: expect.stringMatching(/inner.*\.gitignore/),
      fix: expect.stringContaining('release'),
    },
  ])
})
