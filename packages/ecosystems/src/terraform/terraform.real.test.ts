// Against OpenTofu, with a module registry on loopback.
import fs from 'node:fs'
import http from 'node:http'
import { constraintIn, parseSemver } from '@fleet-drift/pins'
import { fuzzRuns, installTools, lines, sandbox, shellWith } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { terraformVersioning } from './versioning.ts'

const bin = installTools('opentofu=1')
const sample = (...parts) => fc.sample(fc.tuple(...parts), { seed: 1, numRuns: fuzzRuns(300) })

const release = fc.tuple(fc.nat(2), fc.constantFrom(0, 2, 10), fc.nat(1)).map(numbers => numbers.join('.'))
const version = fc.oneof(
  release,
  release,
  fc.tuple(release, fc.constantFrom('-beta', '-rc.1')).map(parts => parts.join('')),
)
const line = fc.array(fc.nat(2), { minLength: 1, maxLength: 2 }).map(numbers => numbers.join('.'))
const clauseWith = (...operators) =>
  fc.tuple(fc.constantFrom(...operators), fc.oneof(version, line)).map(parts => parts.join(' ').trim())

/** For each pair of a constraint and the versions on offer, the version that OpenTofu installs. */
async function askTofu(pairs) {
  const box = sandbox()
  const source = box.repo('module', { 'main.tf': '' })
  source.git('archive', '--output', box.path('module.zip'), 'HEAD')
  const server = http.createServer(({ url }, response) => {
    const index = /\/m(\d+)\/aws\/versions$/.exec(url)?.[1]
    if (index) response.end(JSON.stringify({ modules: [{ versions: pairs[index][1].map(one => ({ version: one })) }] }))
    else if (url.endsWith('/download')) response.writeHead(204, { 'x-terraform-get': '/module.zip' }).end()
    else response.end(fs.readFileSync(box.path('module.zip')))
  })
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => void server.close())
  box.write({
    '.tofurc': `host "registry.example" {\nservices = { "modules.v1" = "http://127.0.0.1:${server.address().port}/" }\n}\n`,
    'app/main.tf': pairs
      .map(
        ([constraint], index) =>
          `module "m${index}" {\nsource = "registry.example/a/m${index}/aws"\nversion = "${constraint}"\n}\n`,
      )
      .join(''),
  })
  const { out } = await shellWith(bin, box.dir)('tofu get -no-color', box.path('app'))
  const installed = new Map(
    [...out.matchAll(/^Downloading \S+ (\S+) for m(\d+)/gm)].map(([, one, index]) => [Number(index), one]),
  )
  expect(installed.size).toBeGreaterThan(pairs.length / 10)
  return pairs.map((_, index) => installed.get(index))
}

test('the latest version that a constraint allows is the one that is installed', async () => {
  const constraint = fc.array(clauseWith('', '=', '!=', '~>', '~>', '>', '>=', '<', '<='), {
    minLength: 1,
    maxLength: 2,
  })
  const pairs = sample(
    constraint.map(clauses => clauses.join(', ')),
    fc.uniqueArray(version, { minLength: 1, maxLength: 8 }),
  )
  const theirs = await askTofu(pairs)
  const ours = ([range, offered]) =>
    offered
      .map(parseSemver)
      .filter(one => terraformVersioning.allows(range, one))
      .sort(terraformVersioning.compare)
      .at(-1)?.text
  expect(pairs.map((pair, index) => [...pair, ours(pair), theirs[index]]).filter(([, , a, b]) => a !== b)).toEqual([])
})

test('an edited constraint allows the wanted version', async () => {
  const edited = sample(clauseWith('', '=', '~>'), version).flatMap(([own, wanted]) => {
    const now = terraformVersioning.respell(own, constraintIn(terraformVersioning, wanted))
    return now === undefined ? [] : [[now, [wanted]]]
  })
  const theirs = await askTofu(edited)
  expect(edited.filter((_, index) => theirs[index] === undefined)).toEqual([])
})

test.each(['v1.0.0', '1.0.0', 'v1'])(
  'a git source at %s is moved to a tag that exists, and keeps its folder',
  async own => {
    const box = sandbox()
    const upstream = box.repo('ops/net.git', { 'vpc/main.tf': '# vpc\n', 'dns/main.tf': '' })
    for (const tag of [own, 'v2.1.0']) upstream.git('tag', tag)
    box.write({ '.gitconfig': `[url "${box.url}/"]\ninsteadOf = https://git.example/\n` })
    const using = (folder, ref) => ({
      'main.tf': lines('module "a" {', `source = "git::https://git.example/ops/net.git//${folder}?ref=${ref}"`, '}'),
    })
    const old = box.repo('old', using('vpc', own))
    box.repo('new', using('dns', 'v2.1.0'))
    await box.run('sync old new --write --subject terraform:*')
    expect(old.read('main.tf')).toBe(using('vpc', 'v2.1.0')['main.tf'])
    expect(await shellWith(bin, box.dir)('tofu get', old.dir)).toMatchObject({ ok: true })
  },
)
