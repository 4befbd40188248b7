// A printed command runs as printed, and changes what its finding lists, with its ties, and nothing else.
import { execFileSync } from 'node:child_process'
import { bin, executable, sandbox, workflow, workspace } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'

const COMMAND = /`((?:fleet-drift|git) [^`]+)`/g
const needs = (left, right = '1.0.0') => ({ dependencies: { left, right } })
const drifted = workspace({ a: needs('1.0.0'), b: needs('1.1.0', '1.1.0') })
const commandsIn = text => [...text.matchAll(COMMAND)].map(([, command]) => command)

/** Runs a line in a real shell, and gives what it printed. A status of 2 throws. */
function paste(box, line, cwd = box.dir) {
  box.write({ '.bin/fleet-drift': executable(`#!/bin/sh\nexec '${process.execPath}' '${bin}' "$@"\n`) })
  const env = { ...box.env, PATH: `${box.path('.bin')}:${box.env.PATH}` }
  return execFileSync('sh', ['-c', `${line}; test $? -lt 2`], { cwd, env, encoding: 'utf8', stdio: 'pipe' })
}

test('every command that an audit prints does what its findings list', { timeout: 600_000 }, async () => {
  const version = fc.constantFrom('1.0.0', '1.1.0', '2.0.0')
  const repo = fc.record({
    node: fc.constantFrom('22.1.0', '24.0.0'),
    tag: fc.constantFrom('v1', 'v2'),
    a: version,
    b: version,
  })
  const names = ["it's here", 'web', 'a=b']
  const property = fc.asyncProperty(fc.tuple(repo, repo, repo), async fleet => {
    const box = sandbox()
    const repos = fleet.map(({ node, tag, a, b }, index) =>
      box.repo(names[index], {
        ...workspace({ a: needs(a), b: needs(b, '1.1.0') }),
        '.nvmrc': node,
        '.github/workflows/ci.yml': workflow(`- uses: acme/fetch@${tag}`),
      }),
    )
    const { findings } = await box.json(['audit', ...names])
    const commands = new Set(commandsIn((await box.run(['audit', ...names, '--all-warnings'])).out))
    expect(commands.size).toBeGreaterThan(0)
    for (const command of commands) {
      const [isSync, subject] = [command.startsWith('fleet-drift sync'), /--subject (\S+)/.exec(command)[1]]
      paste(box, isSync ? `${command} --write` : command)
      const changed = repos.flatMap((folder, index) => {
        const rows = folder.git('diff', '--numstat').split('\n').filter(Boolean)
        folder.git('checkout', '--', '.')
        return rows.map(row => `${names[index]} ${row}`)
      })
      const listed = findings
        .filter(finding => finding.subject === subject && finding.rule.startsWith(isSync ? 'fleet/' : 'version/'))
        .filter(finding => isSync || command.includes(finding.repo.slice(-3)))
      expect(changed.toSorted(), command).toEqual(
        listed.map(({ repo: name, file }) => `${name} 1\t1\t${file}`).toSorted(),
      )
    }
  })
  await fc.assert(property, { seed: 1, numRuns: 2, endOnFailure: true })
})

test('a long command is printed once, whole, and also after a merge of shards', async () => {
  const box = sandbox()
  const names = Array.from({ length: 6 }, (_, index) => `a-service-with-a-long-name-${index}`)
  names.forEach((name, index) =>
    box.write({ [`${name}/.nvmrc`]: `22.${index}.0`, [`${name}/.bun-version`]: `1.${index}.0` }),
  )
  await box.run(['audit', ...names, '--inventory-out', 'part.json'])
  for (const args of [names, [...names, '--format', 'markdown'], ['--inventory', 'part.json']]) {
    const { out } = await box.run(['audit', ...args])
    expect(commandsIn(out)).toEqual([`fleet-drift sync ${names.join(' ')} --subject tool:bun`])
    expect(out).toContain('on the repos of the first command above with `--subject tool:node`')
    expect(paste(box, commandsIn(out)[0])).toMatch(/5 planned\. Add --write to/)
  }
})

test('a gate’s command catches up with its targets, also on a warning', async () => {
  const box = sandbox()
  box.repo('new', { '.nvmrc': '22.3.0', 'package.json': needs('2.0.0') })
  box.repo('old', { '.nvmrc': '22.1.0', 'package.json': needs('1.0.0') })
  await box.run('audit new --targets-out targets.json')
  const gate = 'check old --targets targets.json --fail-on warning'
  for (const command of commandsIn((await box.run(gate)).out)) paste(box, command)
  expect((await box.run(gate)).code).toBe(0)
})

test('a commit is given no command that needs a checkout', async () => {
  const box = sandbox()
  box.repo('r', drifted).publish()
  const { out } = await box.run('check r#HEAD')
  expect([commandsIn(out), out]).toEqual([[], expect.stringContaining('in a checkout')])
  expect(paste(box, commandsIn((await box.run('audit r.git')).out)[0])).toMatch(/1 planned\. Add --push to/)
})

test('an audit’s command for a repo’s own error keeps to the audit’s config, and to the repo’s own value', async () => {
  const box = sandbox().write({ '.config/fleet-drift.json': { allow: [{ file: 'packages/c', reason: 'Meant.' }] } })
  const repo = box.repo('r', workspace({ a: needs('1.0.0'), b: needs('1.1.0'), c: needs('1.0.0') }))
  box.repo('far', { 'package.json': needs('9.0.0') })
  paste(box, `${commandsIn((await box.run('audit r far')).out)[0]} --write`)
  expect(repo.git('diff', '--unified=0').match(/^\+.*/gm)).toEqual([
    '+++ b/packages/a/package.json',
    '+    "left": "1.1.0",',
  ])
})

test('a sparse checkout is told what to add', async () => {
  const box = sandbox()
  box.repo('r', drifted).git('sparse-checkout', 'set', 'packages/b')
  expect(await box.run('check r --fix')).toMatchObject({
    code: 2,
    err: expect.stringContaining('sparse-checkout add -- packages/a'),
  })
  for (const command of commandsIn((await box.run('check r')).out)) paste(box, command)
  expect((await box.run('check r')).code).toBe(0)
})

test('--fix names each lockfile that it made stale, and no other', async () => {
  const box = sandbox()
  box.repo('r', { ...drifted, 'package-lock.json': {}, 'packages/a/package-lock.json': {}, 'packages/b/yarn.lock': '' })
  expect((await box.run('check r --fix')).err.match(/^The lockfile.*/gm)).toEqual([
    'The lockfile packages/a/package-lock.json needs refreshing. Run `npm install` in packages/a.',
  ])
})

test('a fix for one subject still carries what it makes necessary, and a slip in the subject is refused', async () => {
  const box = sandbox()
  const mirror = { mirrors: { dirs: [{ from: 'packages/a', to: 'copy' }] } }
  const repo = box.repo('r', {
    ...drifted,
    'copy/package.json': drifted['packages/a/package.json'],
    '.config/fleet-drift.json': mirror,
  })
  await box.run('check r --subject left --fix')
  expect(JSON.parse(repo.read('copy/package.json'))).toMatchObject(needs('1.1.0'))
  expect([(await box.run('check r --subject left')).code, (await box.run('check r --subject lefd')).code]).toEqual([
    0, 2,
  ])
})
