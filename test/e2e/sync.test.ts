import { gitlink, lines, sandbox, sha, workflow, workspace } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { BRANCH, pnpm } from '@fleet-drift/sync/test/fleet'

const rows = ({ changes }) => changes.map(({ repo, status }) => `${repo} ${status}`)

test('the plan prints as a diff, in which text from a repo stays text', async () => {
  const box = sandbox().write({ '.config/fleet-drift.json': { fleet: { files: [{ paths: ['note'], from: 'b' }] } } })
  const a = box.repo('a', { '.nvmrc': '22.1.0\n' })
  box.repo('b', { '.nvmrc': '22.2.0\n', note: '\u001b[2J\n' })
  const { code, out } = await box.run('sync a b')
  expect([code, a.git('status', '--porcelain')]).toEqual([0, ''])
  expect(out).toMatchInlineSnapshot(`
    "planned  a  chore(sync): cascade note from b
      --- /dev/null
      +++ b/note
      @@ -0,0 +1,1 @@
      +\\u001b[2J

    planned  a  chore(sync): cascade node from b
      --- a/.nvmrc
      +++ b/.nvmrc
      @@ -1,1 +1,1 @@
      -22.1.0
      +22.2.0

    2 changes in 1 repo: 2 planned. Add --write to carry out the plan.
    "
  `)
})

test('--write makes changes that share a file, moves what belongs together, and stages only gitlinks', async () => {
  const box = sandbox()
  const url = 'https://example.invalid/acme/zlib'
  const files = (version, digit) => ({
    '.gitmodules': lines(`# zlib-${version}`, '[submodule "zlib"]', '\tpath = zlib', `\turl = ${url}`),
    zlib: gitlink(sha(digit)),
    '.github/workflows/ci.yml': workflow(`- uses: acme/act@${sha(digit)} # v${version}`),
    'package.json': {
      packageManager: `pnpm@${version}+sha512.${digit.repeat(128)}`,
      sources: { zlib: { version, type: 'git', url, ref: sha(digit) } },
    },
  })
  const a = box.repo('a', files('10.1.0', '1'))
  const b = box.repo('b', files('10.2.0', '2'))
  const result = await box.json(['sync', 'a', 'b', `bare=${a.publish().dir}`, '--write'])
  expect(rows(result)).toEqual([...Array(3).fill('a written'), ...Array(3).fill('bare skipped')])
  expect(a.git('diff', '--cached', '--name-only')).toBe('zlib')
  a.commit()
  expect(a.git('rev-parse', 'HEAD^{tree}')).toBe(b.git('rev-parse', 'HEAD^{tree}'))
})

test('a catalog entry moves for its users, and digests and a lockstep row with their versions', async () => {
  const box = sandbox()
  const url = 'https://example.invalid/acme/zlib'
  const sri = hex => ({ integrity: `sha256-${Buffer.from(hex, 'hex').toString('base64')}` })
  const files = (digit, spell) => ({
    ...workspace({ one: { dependencies: { left: 'catalog:' } } }, `catalog:\n  left: ^${digit}.0.0\n`),
    'external-tools.json': {
      tools: {
        lint: {
          version: `${digit}.0.0`,
          checksums: { linux: { asset: `lint-${digit}.0.0.tgz`, ...spell(digit.repeat(64)) } },
        },
      },
    },
    '.gitmodules': lines(`# zlib-${digit}.0.0`, '[submodule "zlib"]', '\tpath = zlib', `\turl = ${url}`),
    zlib: gitlink(sha(digit)),
    'lockstep.json': {
      upstreams: { zlib: { submodule: 'zlib', repo: url } },
      rows: [
        {
          kind: 'version-pin',
          id: 'zlib',
          upstream: 'zlib',
          pinned_sha: sha(digit),
          pinned_tag: `v${digit}.0.0`,
          upgrade_policy: 'track-latest',
        },
      ],
    },
  })
  const a = box.repo('a', files('1', sri))
  box.repo(
    'b',
    files('2', sha256 => ({ sha256 })),
  )
  expect(rows(await box.json('sync a b --write --group --subject *'))).toEqual(['a written'])
  a.commit()
  expect(a.git('rev-parse', 'HEAD^{tree}')).toBe(box.repo('wanted', files('2', sri)).git('rev-parse', 'HEAD^{tree}'))
})

test('a plan from the cache is the same, and a new target replaces it', async () => {
  const box = sandbox()
  const { dir } = box.repo('a', pnpm('10.1.0')).publish()
  const b = box.repo('b', pnpm('10.2.0'))
  const plan = async () => (await box.json(['sync', dir, 'b'])).changes
  const first = await plan()
  expect([first.length, await plan()]).toEqual([1, first])
  b.commit(pnpm('10.3.0'))
  expect((await plan())[0].diff).toBe(first[0].diff.replace('10.2.0', '10.3.0'))
})

test('a change brings what it makes necessary, or is skipped with the error that it would cause', async () => {
  const box = sandbox()
  const a = box.repo('a', {
    '.nvmrc': '22.1.0\n',
    'package.json': { engines: { node: '22.1.0' } },
    '.github/cache-versions.json': { versions: { app: 'v1' } },
    '.config/fleet-drift.json': { cascade: { rules: { '.nvmrc': ['app'] } } },
  })
  box.repo('b', { '.nvmrc': '22.2.0\n' })
  const banned = { name: 'old-runner', files: ['.nvmrc'], regex: '22\\.2', message: 'It crashes.', fix: 'Wait.' }
  box.repo('c', { '.nvmrc': '22.1.0\n', '.config/fleet-drift.json': { patterns: [banned] } })
  const { changes } = await box.json('sync a b c --write')
  expect(changes).toMatchObject([
    { repo: 'a', status: 'written', files: ['.github/cache-versions.json', '.nvmrc', 'package.json'] },
    { repo: 'c', status: 'skipped', reason: expect.stringContaining('convention/banned-pattern') },
  ])
  expect(JSON.parse(a.read('.github/cache-versions.json'))).toEqual({ versions: { app: 'v2' } })
})

test('--push builds on the remote’s default branch, whatever the checkout holds, and sees an amend', async () => {
  const box = sandbox()
  const a = box.repo('a', pnpm('10.1.0'), '--initial-branch=trunk')
  const remote = a.publish()
  const b = box.repo('b', pnpm('10.2.0'))
  a.git('switch', '--create', 'mine')
  a.commit({ 'unpushed.txt': '', ...pnpm('10.2.0') })
  a.write({ 'draft.txt': '' })
  // A machine on which git knows no user, as in CI.
  const push = async () => rows(await box.json('sync a b --push', { env: { GIT_CONFIG_GLOBAL: box.path('none') } }))
  expect(await push()).toEqual(['a pushed'])
  expect(remote.git('log', '--format=%an', '--name-only', `trunk..${BRANCH}`)).toBe('fleet-drift\n\npackage.json')
  expect([a.git('status', '--porcelain', '--branch'), a.git('for-each-ref', 'refs/remotes')]).toEqual([
    '## mine\n?? draft.txt',
    '',
  ])

  a.git('fetch', 'origin')
  a.git('switch', BRANCH)
  a.git('add', 'draft.txt')
  a.git('commit', '--amend', '--no-edit')
  a.git('push', '--force', 'origin', BRANCH)
  b.commit(pnpm('10.3.0'))
  expect([await push(), remote.git('rev-parse', BRANCH)]).toEqual([['a skipped'], a.git('rev-parse', 'HEAD')])
})

test.each([
  ['--open-prs', /--open-prs needs a token\. Set GH_TOKEN or GITHUB_TOKEN\./],
  ['--write --push', /Keep one/],
  ['--signed', /Add --push or --open-prs/],
  ['--push', /no remote named origin/],
])('sync %s says what is missing', async (flags, message) => {
  const box = sandbox()
  box.repo('a', pnpm('10.1.0'))
  box.repo('b', pnpm('10.2.0'))
  const { code, out, err } = await box.run(`sync a b ${flags}`)
  expect([code, out + err]).toEqual([2, expect.stringMatching(message)])
})
