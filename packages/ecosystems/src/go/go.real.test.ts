// Against the go command. A folder stands in for the module proxy.
import { constraintIn } from '@fleet-drift/pins'
import { codesOf, commandIn, fuzzRuns, installTools, lines, sandbox, shellWith } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { goVersioning } from './versioning.ts'

const bin = installTools('go-nocgo=1')
const parse = text => constraintIn(goVersioning, text).version
const WIRE = 'git.example/wire'

const suffix = fc.array(fc.constantFrom('alpha', 'beta', 'rc', 'rc-1', '0', '2', '10'), { maxLength: 3 })
const version = fc
  .tuple(fc.nat(1), fc.nat(2), fc.constantFrom(0, 2, 10), suffix)
  .map(([a, b, c, pre]) => `v${a}.${b}.${c}${pre.length > 0 ? `-${pre.join('.')}` : ''}`)
const sampleVersions = () => [...new Set(fc.sample(version, { seed: 1, numRuns: fuzzRuns(400) }))]

function withProxy(versions, ...moreOfGoMod) {
  const box = sandbox()
  const goMod = lines(`module ${WIRE}`, ...moreOfGoMod)
  box.write({ [`proxy/${WIRE}/@v/list`]: lines(...versions) })
  for (const one of versions)
    box.write({ [`proxy/${WIRE}/@v/${one}.mod`]: goMod, [`proxy/${WIRE}/@v/${one}.info`]: { Version: one } })
  const variables = {
    GOPROXY: `file://${box.path('proxy')}`,
    GONOSUMDB: '*',
    GOSUMDB: 'off',
    GOTOOLCHAIN: 'local',
    GOFLAGS: '-modcacherw',
  }
  const shell = shellWith(bin, box.dir, variables)
  const addSources = () => {
    const source = box.repo('wire', { 'go.mod': goMod, 'wire.go': 'package wire\n' })
    for (const one of versions)
      source.git('archive', `--prefix=${WIRE}@${one}/`, '--output', box.path(`proxy/${WIRE}/@v/${one}.zip`), 'HEAD')
  }
  return { box, shell, addSources }
}

async function listedBy(shell) {
  const { out, err } = await shell(`go list -m -versions ${WIRE}`)
  expect(err).toBe('')
  return out.trim().split(' ').slice(1)
}

test('versions are ordered alike', async () => {
  const versions = sampleVersions()
  expect(versions.toSorted((a, b) => goVersioning.compare(parse(a), parse(b)))).toEqual(
    await listedBy(withProxy(versions).shell),
  )
})

test('a `retract` line takes back the same versions', async () => {
  const versions = sampleVersions().slice(0, 100)
  for (const bounds of fc.sample(fc.tuple(version, version), { seed: 2, numRuns: fuzzRuns(10) })) {
    const range = `[${bounds.join(', ')}]`
    const listed = await listedBy(withProxy([...versions, 'v1.9.0'], `retract ${range}`).shell)
    expect(versions.filter(one => goVersioning.allows(range, parse(one)))).toEqual(
      versions.filter(one => !listed.includes(one)),
    )
  }
})

const app = (wanted, ...more) => ({
  'go.mod': lines('module git.example/app', 'go 1.22', `require ${WIRE} ${wanted}`, ...more),
  'app.go': lines('package app', `import _ "${WIRE}"`),
})

test.each([
  ['a plain module', 'go mod tidy'],
  ['a vendored one', 'go mod tidy && go mod vendor'],
  ['a vendored workspace', 'go mod tidy && go work init . && go work vendor'],
])('in %s, the printed command ends the finding, and the code builds', async (_, setUp) => {
  const { box, shell, addSources } = withProxy(['v1.0.0', 'v1.2.0'])
  addSources()
  const old = box.repo('old', app('v1.0.0'))
  expect(await shell(setUp, old.dir)).toMatchObject({ ok: true })
  old.commit()
  box.repo('new', app('v1.2.0'))
  const [finding] = (await box.json('audit old new')).findings
  expect(await shell(`${commandIn(finding)} && go build ./...`, old.dir)).toMatchObject({ ok: true })
  old.commit()
  expect((await box.json('audit old new')).findings).toEqual([])
})

test('a version that go.mod excludes is not advised, because go refuses it', async () => {
  const { box, shell, addSources } = withProxy(['v1.0.0', 'v1.2.0'])
  addSources()
  const old = box.repo('old', app('v1.0.0', `exclude ${WIRE} v1.2.0`))
  box.repo('new', app('v1.2.0'))
  const [finding] = (await box.json('audit old new')).findings
  expect([codesOf(finding)[0], finding.fix.includes('go get')]).toEqual(['go-exclude', false])
  expect(await shell(`go get ${WIRE}@v1.2.0`, old.dir)).toMatchObject({
    ok: false,
    err: expect.stringContaining('exclude'),
  })
})
