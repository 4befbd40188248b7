import fs from 'node:fs'
import path from 'node:path'
import { projectRoot } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

const read = file => fs.readFileSync(path.join(projectRoot, file), 'utf8')
const packages = fs.readdirSync(path.join(projectRoot, 'packages'))

/** The last column of the table in the docs is the rule. Every package may import core. */
const mayImport = new Map(
  [...read('docs/architecture.md').matchAll(/^\| `packages\/([\w-]+)` \|.*\|([^|]*)\|$/gm)].map(([, name, allowed]) => [
    name,
    ['core', ...(allowed.match(/[\w-]+/g) ?? [])],
  ]),
)
const TOUCH_THE_WORLD = ['snapshot', 'config', 'github', 'sync']

function sourcesOf(workspace) {
  return fs
    .readdirSync(path.join(projectRoot, workspace, 'src'), { recursive: true })
    .filter(file => /(?<!\.test|\.built)\.ts$/.test(file))
    .map(file => path.posix.join(workspace, 'src', file.replaceAll('\\', '/')))
}

/** Type imports and dynamic ones count too. A relative import is given as a path from the project's root. */
function importsOf(file) {
  return [...read(file).matchAll(/^(?:import|export|\}).* from '([^']+)'|\bimport\('([^']+)'\)/gm)]
    .map(match => match[1] ?? match[2])
    .map(specifier => (specifier.startsWith('.') ? path.posix.join(file, '..', specifier) : specifier))
}

function findCircle(nodes, edgesOf) {
  const clear = new Set()
  const walk = (node, trail) => {
    if (trail.includes(node)) return [...trail.slice(trail.indexOf(node)), node]
    if (clear.has(node) || !nodes.includes(node)) return undefined
    for (const next of edgesOf(node)) {
      const circle = walk(next, [...trail, node])
      if (circle) return circle
    }
    clear.add(node)
  }
  return nodes.map(node => walk(node, [])).find(Boolean)
}

const siblingsOf = name =>
  sourcesOf(`packages/${name}`)
    .flatMap(importsOf)
    .flatMap(specifier => /^@fleet-drift\/([\w-]+)/.exec(specifier)?.[1] ?? [])

test('every package has its row', () => {
  expect(packages.sort()).toEqual([...mayImport.keys()].sort())
})

test.each(packages)('%s imports only what its row allows', name => {
  const imports = sourcesOf(`packages/${name}`).flatMap(importsOf)
  expect(imports.length).toBeGreaterThan(0)
  expect(siblingsOf(name).filter(sibling => !mayImport.get(name).includes(sibling))).toEqual([])
  expect(
    imports.filter(file => /^(?:packages|apps|test)\//.test(file) && !file.startsWith(`packages/${name}/src/`)),
  ).toEqual([])
})

test.each(packages.filter(name => !TOUCH_THE_WORLD.includes(name)))('%s touches no disk, process or network', name => {
  const imports = sourcesOf(`packages/${name}`).flatMap(importsOf)
  expect(imports.filter(specifier => /^(?:node:)?(?:fs|child_process|https?|net)\b/.test(specifier))).toEqual([])
})

test.each(['core', 'fleet'])('%s names no file, field or subject of npm', name => {
  const NPM = /package\.json|\b(?:p?npm|yarn|semver)\b|[a-z]Dependencies|['`]dependency:/i
  // An example in a guard, a rule or a comment may show npm's files. Code may not look for them.
  const isCode = line => !/^\s*(?:\/\/|\/?\*)/.test(line)
  const files = sourcesOf(`packages/${name}`).filter(file => !/\/(?:guards\.ts|rules\/)/.test(file))
  expect(
    files.flatMap(file =>
      read(file)
        .split('\n')
        .filter(line => isCode(line) && NPM.test(line))
        .map(line => `${file}: ${line}`),
    ),
  ).toEqual([])
})

test('no packages and no files import each other in a circle', () => {
  expect(findCircle(['a', 'b', 'c'], node => (node === 'b' ? ['c'] : ['b']))).toEqual(['b', 'c', 'b'])
  expect(findCircle(packages, siblingsOf)).toBeUndefined()
  const files = ['apps/fleet-drift', ...packages.map(name => `packages/${name}`)].flatMap(sourcesOf)
  expect(findCircle(files, importsOf)).toBeUndefined()
})

test('the pipeline knows no command and no terminal, and no stage knows a later one', () => {
  const stageOf = file => Number(/pipeline\/(\d)-/.exec(file)?.[1])
  const upward = sourcesOf('apps/fleet-drift')
    .filter(file => file.includes('/pipeline/'))
    .flatMap(file =>
      importsOf(file).filter(other => /src\/(?:commands|terminal)\//.test(other) || stageOf(other) > stageOf(file)),
    )
  expect(upward).toEqual([])
})
