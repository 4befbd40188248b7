// Speed must not cost truth.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { projectRoot, sandbox, workspace } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

const members = (a, b) => workspace({ a: { dependencies: { left: a } }, b: { dependencies: { left: b } } })

/** A file that is only milliseconds old is not cached at all. */
const settle = () => sleep(50)

test('uncached, cached and sharded runs agree, also after an edit that keeps size and time, and a new config', async () => {
  const box = sandbox()
  const tree = box.repo('tree', members('1.0.0', '1.0.0'))
  box.repo('bare', members('1.0.0', '3.0.0')).publish()
  const { url } = box.repo('remote', { ...members('2.0.0', '2.0.0'), '.nvmrc': '20.1.0' }).publish()
  const audit = ['audit', 'tree', 'bare.git', url]
  let fresh = 0
  const agreed = async () => {
    await settle()
    const uncached = await box.json(audit, { env: { FLEET_DRIFT_CACHE: box.path(`fresh-${fresh++}`) } })
    expect([await box.json(audit), await box.json(audit)]).toEqual([uncached, uncached])
    for (const n of [1, 2]) await box.run([...audit, '--shard', `${n}/2`, '--inventory-out', `${n}.json`])
    expect(await box.json('audit --inventory 1.json --inventory 2.json')).toEqual(uncached)
    return uncached.findings.filter(({ rule }) => rule === 'fleet/behind').map(({ repo, saw }) => `${repo} ${saw}`)
  }
  const file = tree.path('packages/b/package.json')
  fs.utimesSync(file, 1000, 1000)
  expect(await agreed()).toEqual(['bare 1.0.0', 'remote 2.0.0', 'remote 2.0.0', 'tree 1.0.0', 'tree 1.0.0'])

  fs.writeFileSync(file, tree.read('packages/b/package.json').replace('"left": "1', '"left": "3'))
  fs.utimesSync(file, 1000, 1000)
  expect(await agreed()).toEqual(['bare 1.0.0', 'remote 2.0.0', 'remote 2.0.0', 'tree 1.0.0'])

  box.write({ '.config/fleet-drift.yaml': 'ignore: [packages/a]' })
  expect(await agreed()).toEqual(['remote 2.0.0'])
})

test('a result is reused by the same build, and not by another', async () => {
  const box = sandbox()
  box.repo('r', members('1.0.0', '2.0.0'))
  await settle()
  await box.run('check r')
  // A copy of the build whose rule has new words.
  fs.cpSync(`${projectRoot}dist`, box.path('next'), { recursive: true })
  const patch = (pattern, text) => {
    for (const name of fs.readdirSync(box.path('next/chunks'))) {
      fs.writeFileSync(box.path(`next/chunks/${name}`), box.read(`next/chunks/${name}`).replaceAll(pattern, text))
    }
    return spawnSync(process.execPath, ['next/bin.cjs', 'check', 'r'], { cwd: box.dir, env: box.env, encoding: 'utf8' })
      .stdout
  }
  expect(patch('to move it to', 'to lift it to')).toContain('to move it to')
  expect(patch(/BUILD="\w+"/g, 'BUILD="next"')).toContain('to lift it to')
})
