// Against `packaging`, which pip uses, and against uv.
import { constraintIn } from '@fleet-drift/pins'
import { commandIn, fuzzRuns, installTools, lines, sandbox, shellWith } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { pythonVersioning } from './versioning.ts'

const bin = installTools('python=3', 'packaging', 'uv')
const parse = text => constraintIn(pythonVersioning, text)
const sample = (...parts) => fc.sample(fc.tuple(...parts), { seed: 1, numRuns: fuzzRuns(3000) })

const release = fc.array(fc.nat(2), { minLength: 1, maxLength: 3 }).map(numbers => numbers.join('.'))
const version = fc
  .tuple(
    fc.constantFrom('', '', '', '', '1!'),
    release,
    fc.constantFrom('', '', '', 'a1', 'b1', 'b2', 'c1', 'rc1', '-alpha.2', 'RC2'),
    fc.constantFrom('', '', '', '.post1', '-2', '.rev3'),
    fc.constantFrom('', '', '', '.dev1', '.dev3'),
  )
  .map(parts => parts.join(''))
const clause = fc.oneof(
  fc.tuple(fc.constantFrom('==', '!=', '<', '<=', '>', '>=', '~='), version).map(parts => parts.join('')),
  fc.tuple(fc.constantFrom('==', '!='), release).map(([operator, line]) => `${operator}${line}.*`),
)

/** Evaluates a Python expression of `a` and `b` for each pair. */
async function askPackaging(expression, pairs) {
  const box = sandbox().write({
    'pairs.json': JSON.stringify(pairs),
    'ask.py': lines(
      'import json',
      'from packaging.specifiers import InvalidSpecifier, SpecifierSet',
      'from packaging.version import Version',
      'def allows(specifier, version):',
      '    try: return SpecifierSet(specifier).contains(version, prereleases=True)',
      '    except InvalidSpecifier: return False',
      `print(json.dumps([${expression} for a, b in json.load(open("pairs.json"))]))`,
    ),
  })
  const { out, err } = await shellWith(bin, box.dir)('python ask.py')
  expect(err).toBe('')
  return JSON.parse(out)
}

test('versions are ordered alike', async () => {
  const pairs = sample(version, version)
  const theirs = await askPackaging('(Version(a) > Version(b)) - (Version(a) < Version(b))', pairs)
  const ours = ([a, b]) => Math.sign(pythonVersioning.compare(parse(a).version, parse(b).version))
  expect(pairs.filter((pair, index) => ours(pair) !== theirs[index])).toEqual([])
})

test('the same versions are prereleases', async () => {
  const pairs = sample(version, version)
  const theirs = await askPackaging('Version(a).is_prerelease', pairs)
  expect(pairs.filter(([a], index) => parse(a).version.prerelease !== theirs[index])).toEqual([])
})

test('a specifier allows the same versions', async () => {
  const pairs = sample(
    fc.array(clause, { minLength: 1, maxLength: 2 }).map(clauses => clauses.join(', ')),
    version,
  )
  const theirs = await askPackaging('allows(a, b)', pairs)
  expect(pairs.filter(([a, b], index) => pythonVersioning.allows(a, parse(b).version) !== theirs[index])).toEqual([])
})

test('an edited pin allows the wanted version, in its own build', async () => {
  const own = fc.oneof(
    version,
    version.map(text => `${text}+cpu`),
    release.map(line => `${line}.*`),
  )
  const edited = sample(own, version).flatMap(([text, wanted]) => {
    const now = pythonVersioning.respell(text, parse(`${wanted}+cu121`))
    return now === undefined ? [] : [[`==${now}`, text.endsWith('+cpu') ? `${wanted}+cpu` : wanted]]
  })
  const theirs = await askPackaging('allows(a, b)', edited)
  expect(edited.length).toBeGreaterThan(2000)
  expect(edited.filter((_, index) => !theirs[index])).toEqual([])
})

/** A folder of wheels stands in for the index. */
async function withWheels(box, versions) {
  const shell = shellWith(bin, box.dir, { UV_OFFLINE: '1', UV_PYTHON: `${bin}/python` })
  box.write({
    '.config/uv/uv.toml': lines('no-index = true', `find-links = ["${box.path('wheels')}"]`),
    'wheels/.keep': '',
  })
  for (const one of versions) {
    const info = `kit-${one}.dist-info`
    box.write({
      [`${info}/METADATA`]: lines('Metadata-Version: 2.1', 'Name: kit', `Version: ${one}`),
      [`${info}/WHEEL`]: lines('Wheel-Version: 1.0', 'Root-Is-Purelib: true', 'Tag: py3-none-any'),
    })
    await shell(`python -m zipfile -c wheels/kit-${one}-py3-none-any.whl ${info}`)
  }
  return shell
}

const project = (pin, ...more) => ({
  'pyproject.toml': lines(
    '[project]',
    'name = "app"',
    'version = "1"',
    'requires-python = ">=3.9"',
    `dependencies = ["kit==${pin}"]`,
    ...more,
  ),
})

test.each(['kit<1.2', 'kit<=1.2', 'kit!=1.2.*', 'kit~=1.0', 'kit~=1.0.0'])(
  'under the constraint %s, a pin moves only if uv can lock it',
  async limit => {
    const box = sandbox()
    const shell = await withWheels(box, ['1.0.0', '1.2.0'])
    const constraint = ['[tool.uv]', `constraint-dependencies = ["${limit}"]`]
    box.repo('old', project('1.0.0', ...constraint))
    box.repo('new', project('1.2.0'))
    const { changes } = await box.json('sync old new --subject kit')
    const moved = box.repo('moved', project('1.2.0', ...constraint))
    expect(changes[0].status).toBe((await shell('uv lock', moved.dir)).ok ? 'planned' : 'skipped')
  },
)

test('the printed command brings uv.lock up to date', async () => {
  const box = sandbox()
  const shell = await withWheels(box, ['1.0.0', '1.2.0'])
  const old = box.repo('old', project('1.0.0'))
  await shell('uv lock', old.dir)
  old.commit()
  box.repo('new', project('1.2.0'))
  const [finding] = (await box.json('audit old new')).findings
  old.write(project('1.2.0'))
  expect((await shell('uv lock --check', old.dir)).ok).toBe(false)
  expect(await shell(`${commandIn(finding)} && uv lock --check`, old.dir)).toMatchObject({ ok: true })
})
