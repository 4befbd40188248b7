// Against cargo. A folder of crates stands in for the registry.
import { constraintIn, parseSemver } from '@fleet-drift/pins'
import { commandIn, fuzzRuns, installTools, lines, sandbox, shellWith } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { cargoVersioning } from './versioning.ts'

const bin = installTools('rust=1')
const sample = (...parts) => fc.sample(fc.tuple(...parts), { seed: 1, numRuns: fuzzRuns(150) })

const prerelease = fc.constantFrom('-alpha', '-alpha.2', '-alpha.10', '-rc.1')
const release = fc.tuple(fc.nat(1), fc.nat(2), fc.nat(1)).map(numbers => numbers.join('.'))
const version = fc.oneof(
  release,
  release,
  fc.tuple(release, prerelease).map(parts => parts.join('')),
)
const line = fc.array(fc.nat(1), { minLength: 1, maxLength: 2 }).map(numbers => numbers.join('.'))
const bound = fc.oneof(
  {
    weight: 5,
    arbitrary: fc
      .tuple(fc.constantFrom('', '^', '~', '=', '>=', '>', '<', '<='), fc.oneof(version, line))
      .map(parts => parts.join('')),
  },
  line.map(text => `${text}.*`),
)

const crate = (name, own, ...more) => ({
  'Cargo.toml': lines('[package]', `name = "${name}"`, `version = "${own}"`, 'edition = "2021"', ...more),
  [name === 'app' ? 'src/main.rs' : 'src/lib.rs']: '',
})
const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]))
const app = (requirement, ...more) => crate('app', '1.0.0', '[dependencies]', `wire = "${requirement}"`, ...more)

function withRegistry(box, versions) {
  box.write({
    '.cargo/config.toml': lines(
      '[source.crates-io]',
      'replace-with = "folder"',
      '[source.folder]',
      'directory = "crates"',
    ),
    crates: null,
  })
  for (const one of versions)
    box.write(inFolder(`crates/${one}`, { ...crate('wire', one), '.cargo-checksum.json': { files: {} } }))
  return shellWith(bin, box.dir, { CARGO_NET_OFFLINE: 'true' })
}

/** For each pair of a requirement and a version, whether cargo takes that version for it. */
async function askCargo(pairs) {
  const box = sandbox()
  const answers = []
  for (const [requirement, offered] of pairs) {
    const shell = withRegistry(box, [offered])
    box.write(inFolder('app', { ...app(requirement), 'Cargo.lock': null }))
    const { ok, err } = await shell('cargo generate-lockfile', box.path('app'))
    if (!ok) expect(err).toMatch(/failed to select a version|no matching package/)
    answers.push(ok)
  }
  return answers
}

test('prereleases of one release are ordered alike', async () => {
  const suffixes = ['-0', '-2', '-10', '-alpha', '-alpha.2', '-alpha.10', '-alpha.beta', '-rc1', '-rc10', '-rc2', '']
  const pairs = sample(fc.constantFrom(...suffixes.slice(0, -1)), fc.constantFrom(...suffixes)).map(pair =>
    pair.map(suffix => `1.0.0${suffix}`),
  )
  const theirs = await askCargo(pairs.map(([a, b]) => [`>${a}`, b]))
  const isLater = ([a, b]) => cargoVersioning.compare(parseSemver(b), parseSemver(a)) > 0
  expect(pairs.filter((pair, index) => isLater(pair) !== theirs[index])).toEqual([])
})

test('a requirement allows the same versions', async () => {
  const pairs = sample(
    fc.array(bound, { minLength: 1, maxLength: 2 }).map(bounds => bounds.join(', ')),
    version,
  )
  const theirs = await askCargo(pairs)
  expect(pairs.filter(([a, b], index) => cargoVersioning.allows(a, parseSemver(b)) !== theirs[index])).toEqual([])
})

test('an edited requirement allows the wanted version', async () => {
  const edited = sample(bound, version).flatMap(([own, wanted]) => {
    const now = cargoVersioning.respell(own, constraintIn(cargoVersioning, wanted))
    return now === undefined ? [] : [[now, wanted]]
  })
  const theirs = await askCargo(edited)
  expect(edited.length).toBeGreaterThan(50)
  expect(edited.filter((_, index) => !theirs[index])).toEqual([])
})

test.each([
  ['1.0', '1.2'],
  ['~1.0', '~1.2'],
  ['=1.0.0', '=1.2.0'],
])('the printed command turns %s into %s, and updates the lockfile', async (own, expected) => {
  const box = sandbox()
  const old = box.repo('old', app(own))
  await withRegistry(box, ['1.0.0'])('cargo generate-lockfile', old.dir)
  old.commit()
  box.repo('new', app('1.2.0'))
  const [finding] = (await box.json('audit old new')).findings
  const shell = withRegistry(box, ['1.0.0', '1.2.0'])
  expect(await shell(`${commandIn(finding)} && cargo metadata --locked`, old.dir)).toMatchObject({ ok: true })
  expect(old.read('Cargo.toml')).toContain(`wire = "${expected}"`)
})

test.each(['1.0.5', '1.2.0', '1.3.0'])(
  'beside a patch at %s, a crate moves only if cargo still uses the patch',
  async patch => {
    const box = sandbox()
    const shell = withRegistry(box, ['1.0.0', '1.2.0'])
    const patched = requirement => ({
      ...app(requirement, '[patch.crates-io]', 'wire = { path = "fork" }'),
      ...inFolder('fork', crate('wire', patch)),
    })
    box.repo('old', patched('1.0.0'))
    box.repo('new', app('1.2.0'))
    const { changes } = await box.json('sync old new --subject wire')
    const { err } = await shell('cargo generate-lockfile', box.repo('moved', patched('1.2.0')).dir)
    expect(changes[0].status).toBe(err.includes('was not used') ? 'skipped' : 'planned')
  },
)
