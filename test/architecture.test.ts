import fs from 'node:fs'
import path from 'node:path'
import { projectRoot } from '#test'
import { expect, test } from 'vitest'

const MAY_IMPORT = {
  core: [],
  snapshot: ['core'],
  'pin-reader': ['core'],
  'lock-step-header': ['core'],
  'version-consistency': ['core', 'pin-reader'],
  'cascade-completeness': ['core', 'pin-reader'],
  conventions: ['core'],
  fleet: ['core', 'pin-reader'],
  github: ['core'],
  sync: ['core', 'snapshot', 'github'],
  report: ['core'],
}
const TOUCH_THE_WORLD = ['snapshot', 'github', 'sync']

function importsOf(name) {
  const folder = path.join(projectRoot, 'packages', name, 'src')
  const files = fs.readdirSync(folder, { recursive: true }).filter(file => /(?<!\.test|\.built)\.ts$/.test(file))
  return files.flatMap(file => {
    const text = fs.readFileSync(path.join(folder, file), 'utf8')
    const specifiers = [...text.matchAll(/^(?:import|export|\}).* from '([^']+)'|\bimport\('([^']+)'\)/gm)].map(
      match => match[1] ?? match[2],
    )
    return specifiers.map(specifier =>
      specifier.startsWith('.') ? path.relative(folder, path.join(folder, file, '..', specifier)) : specifier,
    )
  })
}

test('every package has its row', () => {
  expect(fs.readdirSync(path.join(projectRoot, 'packages')).sort()).toEqual(Object.keys(MAY_IMPORT).sort())
})

test.each(Object.entries(MAY_IMPORT))('%s imports only %j', (name, allowed) => {
  const imports = importsOf(name)
  expect(imports.length).toBeGreaterThan(0)
  const siblings = imports
    .filter(specifier => specifier.startsWith('@fleet-drift/'))
    .map(specifier => specifier.split('/')[1])
  expect(siblings.filter(sibling => !allowed.includes(sibling))).toEqual([])
  expect(imports.filter(specifier => specifier.startsWith('..'))).toEqual([])
})

test.each(Object.keys(MAY_IMPORT).filter(name => !TOUCH_THE_WORLD.includes(name)))(
  '%s touches no disk, process or network',
  name => {
    expect(importsOf(name).filter(specifier => /^(?:node:)?(?:fs|child_process|https?|net)\b/.test(specifier))).toEqual(
      [],
    )
  },
)
