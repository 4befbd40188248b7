import { once } from 'node:events'
import http from 'node:http'
import { executable, lines, sandbox, sha, workflow } from '@fleet-drift/test-support'
import { expect, onTestFinished, test } from 'vitest'

test('--fix catches a repo up with pins, files, blocks and scripts, each in its own style', async () => {
  const box = sandbox()
  box.repo('starter', {
    'package.json': { scripts: { lint: 'oxlint "src"', test: 'vitest' }, packageManager: 'pnpm@11.1.0' },
    'hooks/run': executable('#!/bin/sh\n'),
    'AGENTS.md': lines('<!-- begin -->', 'Rule.', '<!-- end -->'),
  })
  box.write({
    '.config/fleet-drift.json': {
      fleet: {
        files: [{ paths: ['hooks/**'], from: 'starter' }],
        blocks: [{ file: 'AGENTS.md', begin: '<!-- begin -->', end: '<!-- end -->', from: 'starter' }],
        scripts: [{ names: ['lint', 'test'], from: 'starter' }],
      },
    },
  })
  await box.run('audit starter --targets-out targets.json')
  box.write({ starter: null, '.config': null })
  const repo = box.repo('r', {
    'package.json': '{\r\n\t"engines": { "pnpm": "^10.0.0" },\r\n\t"packageManager": "pnpm@10.1.0"\r\n}',
    'AGENTS.md': '# Own\r\n',
  })
  expect((await box.json('check r --targets targets.json')).findings).toHaveLength(5)
  expect(await box.json('check r --targets targets.json --fix')).toMatchObject({ code: 0, findings: [] })
  expect(repo.read('package.json')).toBe(
    '{\r\n\t"engines": { "pnpm": "^11.1.0" },\r\n\t"packageManager": "pnpm@11.1.0",\r\n\t"scripts": {\r\n\t\t"lint": "oxlint \\"src\\"",\r\n\t\t"test": "vitest"\r\n\t}\r\n}',
  )
  expect(repo.read('AGENTS.md')).toBe('# Own\r\n\r\n<!-- begin -->\r\nRule.\r\n<!-- end -->\r\n')
  repo.commit()
  expect(repo.git('ls-files', '--stage', 'hooks')).toMatch(/^100755/)
})

test('a targets file names no private repo', async () => {
  const box = sandbox()
  box.repo('skunkworks', {
    '.nvmrc': '22.3.0',
    hook: 'See SKUNKWORKS.',
    '.github/workflows/ci.yml': workflow(`- uses: acme/skunkworks@${sha('1')} # v1.0.0`),
  })
  box.repo('a', { '.nvmrc': '20.1.0' })
  box.write({
    '.config/fleet-drift.json': {
      fleet: {
        private: ['skunk*'],
        files: [{ paths: ['hook'], from: 'skunkworks' }],
        policies: [{ subject: 'tool:*', from: 'skunkworks' }],
      },
    },
  })
  expect((await box.run('audit a skunkworks --targets-out targets.json')).err).toContain('Left 1 target out')
  expect(box.read('targets.json')).not.toMatch(/skunkworks/i)
  expect((await box.json('check a --targets targets.json')).findings).toMatchObject([
    { subject: 'tool:node', wanted: '22.3.0', related: [] },
    { rule: 'fleet/missing', fixable: false },
  ])
})

test('targets come from a URL, which is sent no token', async () => {
  const box = sandbox()
  box.repo('a', { '.nvmrc': '20.1.0' })
  box.repo('b', { '.nvmrc': '22.3.0' })
  await box.run('audit a b --targets-out targets.json')
  const seen = []
  const server = http.createServer((request, response) => {
    seen.push(request.headers.authorization)
    response.writeHead(request.url === '/targets.json' ? 200 : 404).end(box.read('targets.json'))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  const url = `http://127.0.0.1:${server.address().port}`
  const env = { GH_TOKEN: 'secret', GITHUB_SERVER_URL: url }
  expect((await box.json(`check a --targets ${url}/targets.json`, { env })).rows).toEqual([
    'fleet/behind a .nvmrc:1 tool:node',
  ])
  expect(await box.run(`check a --targets ${url}/gone?key=secret`, { env })).toMatchObject({
    code: 2,
    err: expect.stringMatching(/gone could not be fetched \(HTTP 404\)/),
  })
  expect(seen).toEqual([undefined, undefined])
})

test('no target leads a write outside the repo, into .git, or through a link', async () => {
  const box = sandbox()
  const repo = box.repo('r', { 'README.md': '' })
  const targets = (file, fields) => ({
    targets: {
      format: 'fleet-drift-targets',
      version: 1,
      canon: { files: [{ paths: ['**'] }] },
      targets: [
        {
          kind: 'content',
          subject: `file:${file}`,
          why: 'x',
          named: true,
          variant: 'x',
          content: btoa('../outside'),
          older: [],
          certain: true,
          required: true,
          ...fields,
        },
      ],
    },
  })
  for (const file of ['../outside', '.git/hooks/pre-commit']) {
    box.write(targets(file))
    expect(await box.run('check r --targets targets --fix')).toMatchObject({
      code: 2,
      err: expect.stringContaining('targets.0.subject'),
    })
  }
  box.write(targets('link', { mode: '120000' }))
  expect(await box.run('check r --targets targets --fix')).toMatchObject({
    code: 1,
    out: expect.stringContaining('leads outside the repo'),
  })
  expect(repo.git('status', '--porcelain')).toBe('')
})
