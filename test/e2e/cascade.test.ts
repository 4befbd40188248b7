import { lines, sandbox, workflow } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

const VERSIONS = '.github/cache-versions.json'
const files = {
  '.github/workflows/app.yml': workflow(
    '- id: key',
    `  run: echo "v=$(jq -r .versions.app ${VERSIONS})-$(sha256sum Dockerfile)" >> "$GITHUB_OUTPUT"`,
    '- id: cache',
    '  uses: actions/cache@v5',
    '  with: { path: out, key: "${{ steps.key.outputs.v }}" }',
    "- if: steps.cache.outputs.cache-hit != 'true'",
    '  run: docker build -o out .',
  ),
  [VERSIONS]: { versions: { app: 'v1' } },
  Dockerfile: lines('FROM scratch', 'COPY make /make'),
  'make/flags.mk': 'CFLAGS = -O2\n',
}
const config = { '.config/fleet-drift.yaml': lines('cascade:', '  rules:', '    make/: [app]') }

test('a gap is found whatever the line ends, and an existing allowlist excuses it', async () => {
  const box = sandbox()
  const crlf = Object.entries(files).map(([file, text]) => [
    file,
    typeof text === 'string' ? text.replaceAll('\n', '\r\n') : text,
  ])
  const repo = box.repo('r', Object.fromEntries(crlf))
  expect((await box.json('check r --only cascade')).rows).toEqual(['cascade/uncovered-input r Dockerfile:2 path:make'])
  const entry = lines('- missingPath: make/', '  consumer: app.yml', '  gap: workflow-hash', '  reason: Unused.')
  repo.write({ '.github/cascade-completeness-allowlist.yml': entry })
  expect(await box.json('check r --only cascade')).toMatchObject({ code: 0, findings: [] })
})

test('a dead rule sits on its line of the config', async () => {
  const box = sandbox()
  box.repo('r', { ...files, '.config/fleet-drift.yaml': `${config['.config/fleet-drift.yaml']}    old.d/: [app]\n` })
  expect((await box.json('check r --only cascade')).rows).toEqual([
    'cascade/dead-pattern r .config/fleet-drift.yaml:4 pattern:old.d/',
  ])
})

test('a bump is judged against the merge base, and --fix makes it once', async () => {
  const box = sandbox()
  const repo = box.repo('r', { ...files, ...config })
  repo.git('branch', 'topic')
  repo.commit({ [VERSIONS]: { versions: { app: 'v5' } } })
  repo.git('switch', '--quiet', 'topic')
  repo.commit({ 'make/flags.mk': 'CFLAGS = -O3\n' })
  expect((await box.json('check r --only cascade --base main')).rows).toEqual([
    `cascade/version-bump r ${VERSIONS}:3 cache:app`,
  ])
  for (let run = 0; run < 2; run++) expect((await box.run('check r --only cascade --base main --fix')).code).toBe(0)
  expect(JSON.parse(repo.read(VERSIONS))).toEqual({ versions: { app: 'v2' } })
})

test('a shallow clone that lacks the base is told how to deepen', async () => {
  const box = sandbox()
  const origin = box.repo('origin', { ...files, ...config })
  origin.git('switch', '--quiet', '--create', 'topic')
  origin.commit({ 'make/flags.mk': 'CFLAGS = -O3\n' })
  box.git('clone', '--quiet', '--depth=1', '--no-single-branch', origin.url, 'r')
  const { code, err, out } = await box.run('check r --only cascade --base origin/main')
  expect(code).toBe(2)
  expect(err + out).toMatch(/--unshallow|--deepen|fetch-depth/)
})
