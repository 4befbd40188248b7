// Whatever is edited between two runs, the second finds what a run with no cache finds.
import { UnreadableNow } from '@fleet-drift/core'
import { takeInventory } from '@fleet-drift/inventory'
import { bytesOf, exampleFiles, fuzzRuns, snapshotOf, symlink, workspace } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ruleSet } from './rules.ts'

const build = { scripts: { build: 'tsc' } }
const IMPORTING = {
  ...workspace({ a: build, b: build }),
  'turbo.json': { tasks: { build: { outputs: ['dist/**'] } } },
  'packages/a/src/index.ts': "import './near.ts'\n",
  'packages/a/src/near.ts': '',
  'packages/b/src/index.ts': '',
  'common/far.ts': '',
}
const EXAMPLES = [
  ...ruleSet.all
    .filter(({ id }) => !/^(?:fleet|config)\//.test(id))
    .map(({ example }) => ({ bad: exampleFiles(example.bad), good: exampleFiles(example.good) })),
  ...Array.from({ length: 10 }, () => ({ bad: IMPORTING, good: {} })),
]
const LINES = ['', '// note', "import 'b'", "import type { B } from 'b'", "import '../../../common/far.ts'", '{ : [']

/** Runs on one store, and says which files each run read. */
function cachedRuns() {
  let saved
  const store = { load: () => saved && JSON.parse(saved), save: record => (saved = JSON.stringify(record)) }
  return async (files, instead?) => {
    const [snapshot, read] = [snapshotOf(files), new Set()]
    const stamped = {
      entries: snapshot.entries,
      read: path => (read.add(path), (instead ?? snapshot.read)(path)),
      stampOf: path => bytesOf(files[path]).toString('hex'),
    }
    return { inventory: await takeInventory('r', stamped, ruleSet, {}, undefined, store), read: [...read] }
  }
}

const asData = ({ findings, listed }) =>
  [findings, listed].map(list => list.map(finding => JSON.stringify(finding)).sort())

test('cached and uncached runs agree after any sequence of edits', async () => {
  const kind = fc.constantFrom(
    'mend',
    'mend',
    'undo',
    'append',
    'append',
    'append',
    'prepend',
    'prepend',
    'empty',
    'delete',
    'link',
  )
  const edit = fc.record({ kind, file: fc.nat(), other: fc.nat(), line: fc.constantFrom(...LINES) })
  const property = fc.asyncProperty(
    fc.array(fc.constantFrom(...EXAMPLES), { minLength: 1, maxLength: 2 }),
    fc.array(fc.array(edit, { minLength: 1, maxLength: 2 }), { minLength: 3, maxLength: 8 }),
    async (examples, rounds) => {
      const bad = Object.assign({}, ...examples.map(example => example.bad))
      const good = Object.assign({}, bad, ...examples.map(example => example.good))
      const paths = Object.keys(good).filter(path => !path.includes('fleet-drift.'))
      const [files, run] = [{ ...good, ...bad }, cachedRuns()]
      for (const edits of [[], ...rounds]) {
        for (const { kind: what, file, other, line } of edits) {
          const path = paths[file % paths.length]
          const target = '../'.repeat(path.split('/').length - 1) + paths[other % paths.length]
          const appended = `${bytesOf(files[path] ?? '')}\n${line}\n`
          const contents = {
            mend: good[path],
            undo: bad[path],
            append: appended,
            prepend: `${line}\n${bytesOf(files[path] ?? '')}`,
            empty: '',
            link: symlink(target),
          }
          files[path] = contents[what] ?? null
        }
        const uncached = await takeInventory('r', snapshotOf(files), ruleSet, {})
        expect(asData((await run(files)).inventory)).toEqual(asData(uncached))
      }
    },
  )
  await fc.assert(property, { seed: 19, numRuns: fuzzRuns(250) })
})

test('an edit that changes no import has only its own file read', async () => {
  const run = cachedRuns()
  await run(IMPORTING)
  const edited = line => ({ ...IMPORTING, 'packages/a/src/near.ts': line })
  expect(await run(edited('export const a = 1'))).toMatchObject({
    read: ['packages/a/src/near.ts'],
    inventory: { findings: [] },
  })
  const { inventory, read } = await run(edited("import '../../../common/far.ts'"))
  expect(inventory.findings.map(({ rule }) => rule)).toEqual(['cascade/turbo-input'])
  expect(read).not.toContain('packages/b/src/index.ts')
})

test('an import that only moves down reruns a rule if a finding shows it, and not otherwise', async () => {
  const run = cachedRuns()
  const far = { ...IMPORTING, 'packages/a/src/near.ts': "import '../../../common/far.ts'" }
  const lowered = file => ({ ...far, [file]: `\n${far[file]}` })
  await run(far)
  expect((await run(lowered('packages/a/src/index.ts'))).read).toEqual(['packages/a/src/index.ts'])
  expect((await run(lowered('packages/a/src/near.ts'))).inventory.findings).toMatchObject([{ line: 2 }])
})

test('a file that stays broken is reported again without being read', async () => {
  const run = cachedRuns()
  const broken = { ...IMPORTING, 'compose.yaml': '{ : [' }
  const { findings } = (await run(broken)).inventory
  expect(findings).toMatchObject([{ rule: 'input/unreadable', severity: 'warning' }])
  expect(await run(broken)).toMatchObject({ read: [], inventory: { findings } })
})

test('a file that the system refused once is read again', async () => {
  const [run, files] = [cachedRuns(), { '.nvmrc': '22.1.0' }]
  const refuse = () => Promise.reject(new UnreadableNow('it is locked'))
  expect((await run(files, refuse)).inventory).toMatchObject({ unrepeatable: true, findings: [{ file: '.nvmrc' }] })
  expect((await run(files)).inventory.findings).toEqual([])
})
