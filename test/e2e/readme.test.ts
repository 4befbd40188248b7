// The README's own commands. Those that install and test are run by .ci/run.
import fs from 'node:fs'
import { hostedSandbox } from '@fleet-drift/github/test'
import { projectRoot, sandbox, workspace } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

const readme = fs.readFileSync(`${projectRoot}README.md`, 'utf8')
const wordsOf = line => line.match(/'[^']*'|\S+/g).map(word => word.replaceAll("'", ''))

test('every fleet-drift command in the README works as it is written', async () => {
  const { box, host } = await hostedSandbox()
  host('acme/api', { '.nvmrc': '22.3.0\n' })
  const web = host('acme/web', {
    '.nvmrc': '22.1.0\n',
    ...workspace({ a: { dependencies: { left: '1.0.0' } }, b: { dependencies: { left: '2.0.0' } } }),
  })
  web.checkout.git('update-ref', 'refs/remotes/origin/main', 'HEAD')
  const results = []
  for (const [, line] of readme.matchAll(/^fleet-drift (?!finds)([^#\n]*)/gm)) {
    const args = wordsOf(line)
    const { code, out } = await box.run(args, { cwd: web.checkout.dir })
    results.push([args[0], code, out.trimEnd().split('\n').at(-1)])
  }
  expect(results).toEqual([
    ['check', 1, '1 error in web; 1 fixable.'],
    ['check', 0, 'No findings in web.'],
    ['init', 0, expect.any(String)],
    ['allow', 0, 'There is no finding to allow.'],
    ['check', 0, 'No findings in web.'],
    ['audit', 1, '1 error in 1 of 2 repos; 1 fixable.'],
    ['sync', 0, expect.stringContaining('1 planned')],
    // `init` has set this folder's threshold to what breaks.
    ['audit', 0, '2 errors in 1 of 2 repos; 1 fixable.'],
    ['sync', 0, expect.stringContaining('1 opened')],
  ])
  expect(web.checkout.read('drift.html')).toContain('tool:node')
})

test('the sample is what the example fleet prints', async () => {
  const { box } = await hostedSandbox()
  const { out } = await box.run('audit', { cwd: `${projectRoot}examples/fleet` })
  expect(out).toContain(/```text\n([^`]*)```/.exec(readme)[1])
})

test('each step of the first run works, and prints what the page shows', async () => {
  const box = sandbox()
  fs.cpSync(`${projectRoot}examples/fleet`, box.dir, { recursive: true })
  const page = fs.readFileSync(`${projectRoot}docs/first-run.md`, 'utf8')
  const codes = []
  for (const [, line, shown = ''] of page.matchAll(/```sh\nfleet-drift (.*)\n```(?:\n\n```text\n([^`]*)```)?/g)) {
    const { code, out } = await box.run(wordsOf(line))
    for (const row of shown.split('\n')) expect(out).toContain(row)
    codes.push(code)
  }
  expect(codes).toEqual([1, 0, 1, 0, 0, 0, 0])
})

test('the config in the docs is valid', async () => {
  const { box } = await hostedSandbox()
  const [, config] = /```yaml\n([^`]*)```/.exec(fs.readFileSync(`${projectRoot}docs/config.md`, 'utf8'))
  box.repo('r', { '.config/fleet-drift.yaml': config })
  expect((await box.json('check r')).repos).toMatchObject([{ status: 'ok' }])
})
