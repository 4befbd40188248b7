// What `go build` reads: the packages that it is given, those of the repo that they import, and what they embed.
import { childPath, folderOf, isWithin, joinPath, lineFinder, nameOf, type Repo } from '@fleet-drift/core'
import { absolutes, anyOf, known, pathGlob, textOf, type Disk, type Location } from '@fleet-drift/evaluator'
import { Arguments } from './arguments.ts'
import { linked, type Build, type Tool } from './build.ts'
import { nearestFile } from './nearest.ts'

const VALUED =
  /^-(?:[oCp]|tags|ldflags|gcflags|asmflags|mod|modfile|buildmode|pkgdir|pgo|overlay|toolexec|installsuffix)$/
/** What the toolchain takes from a package's folder. It passes over names that open with `_` or `.`. */
const SOURCE = /^[^_.].*(?<!_test)\.(?:go|[chs]|cc|cpp|syso)$/
const FOR_ONE_SYSTEM = /_(?:windows|darwin|freebsd|netbsd|openbsd|plan9|solaris|aix|js|wasm|android|ios)(?:_\w+)?\.go$/

interface GoFile {
  imports: { path: string; line: number }[]
  embeds: { pattern: string; line: number }[]
  /** What follows `//go:build`. */
  constraint: string | undefined
}

/** The folder of each module that a build can import from, by the module's path. */
type Modules = [path: string, folder: string][]

interface Walk {
  build: Build
  disk: Disk
  modules: Modules
}

export const go: Tool = async (build, { argv, cwd, chain }, disk) => {
  const { repo } = build
  // Go spells long options with one dash.
  const words = argv
    .slice(1)
    .map(word => (/^-\w\w/.test(word.texts[0]!) ? anyOf(word.texts.map(text => `-${text}`)) : word))
  const args = new Arguments(words, { test: name => VALUED.test(name.replace('--', '-')) })
  const [verb, ...operands] = args.operands
  const isRun = textOf(verb) === 'run'
  if (!isRun && !/^(?:build|install)$/.test(textOf(verb) ?? '')) return
  const here = anyOf(absolutes(cwd, args.last('-C') ?? known('.')))
  const named = operands.length > 0 ? operands.slice(0, isRun ? 1 : undefined).flatMap(word => word.texts) : ['.']
  for (const text of named) {
    const [, start = '', dots] = /^(.*?)(\/?\.\.\.)?$/s.exec(text)!
    const isPath = /^[./]|\.go$|^$/.test(start)
    const [place] = disk.existing(here, known((isPath && start) || '.'))
    const manifest = nearestFile(repo, place === undefined || repo.isFolder(place) ? (place ?? '') : folderOf(place), [
      'go.mod',
    ])
    if (place === undefined || manifest === undefined) continue
    const modules = await modulesOf(repo, manifest)
    const path = isPath ? place : folderOfImport(modules, start)
    if (path === undefined) continue
    if (!isRun) build.makes(dots ? 'project' : 'program')
    for (const file of [manifest, childPath(folderOf(manifest), 'go.sum')])
      if (repo.isFile(file)) build.guess(file, chain)
    const walk = { build, disk, modules }
    if (repo.isFile(path)) await followFiles(walk, [path], 'entry', chain)
    else
      for (const folder of dots ? packagesUnder(repo, path, manifest) : [path]) await followPackage(walk, folder, chain)
  }
}

async function followPackage(walk: Walk, folder: string, chain: Location[]): Promise<void> {
  const { build, disk } = walk
  if (!build.isNew('go package', folder)) return
  const files = build.repo
    .under(folder)
    .filter(file => folderOf(file) === folder && SOURCE.test(nameOf(file)) && disk.holds(file))
  if (folder !== '' && files.length > 0) build.read(folder, 'import', chain, files)
  await followFiles(walk, files, folder === '' ? 'import' : undefined, chain)
}

/** With a `kind`, each file is an input of its own. */
async function followFiles(
  walk: Walk,
  files: string[],
  kind: 'entry' | 'import' | undefined,
  chain: Location[],
): Promise<void> {
  const { build, modules } = walk
  const parsed = await Promise.all(
    files.map(file => (file.endsWith('.go') ? build.repo.parse(file, parseGo) : undefined)),
  )
  for (const [index, file] of files.entries()) {
    const { imports = [], embeds = [], constraint } = parsed[index] ?? {}
    // Which tags and which system a build is for is not known, so only what every build reads is followed.
    if (
      kind !== 'entry' &&
      (FOR_ONE_SYSTEM.test(file) || !/^(?:linux|unix|!\w+|)$/.test(constraint ?? '') || constraint === '!linux')
    )
      continue
    if (kind) build.read(file, kind, chain)
    for (const { pattern, line } of embeds)
      for (const path of embedded(build.repo, folderOf(file), pattern))
        build.read(path, 'import', linked(chain, file, line))
    for (const { path, line } of imports) {
      const folder = folderOfImport(modules, path)
      if (folder !== undefined) await followPackage(walk, folder, linked(chain, file, line))
    }
  }
}

function folderOfImport(modules: Modules, path: string): string | undefined {
  const found = modules.find(([name]) => isWithin(path, name))
  return found && joinPath(found[1], `.${path.slice(found[0].length)}`)
}

/** The module itself and those that it replaces with a folder, longest path first. */
async function modulesOf(repo: Repo, manifest: string): Promise<Modules> {
  const text = ((await repo.text(manifest)) ?? '').replace(/\/\/.*|"/g, '')
  const pairs = [...text.matchAll(/^\s*(?:replace\s+)?(\S+)(?: v\S+)?\s+=>\s+(\.\S*)|^module\s+(\S+)/gm)]
  return pairs
    .flatMap(({ 1: replaced, 2: relative = '.', 3: own }): Modules => {
      const folder = joinPath(folderOf(manifest), relative)
      return folder === undefined ? [] : [[own ?? replaced!, folder]]
    })
    .sort(([a], [b]) => b.length - a.length)
}

function packagesUnder(repo: Repo, folder: string, manifest: string): string[] {
  const files = repo
    .under(folder)
    .filter(file => file.endsWith('.go') && !/(?:^|\/)(?:testdata\/|vendor\/|[_.])/.test(file.slice(folder.length)))
  return [...new Set(files.map(folderOf))].filter(one => nearestFile(repo, one, ['go.mod']) === manifest)
}

/** The files and folders that a pattern names. */
function embedded(repo: Repo, folder: string, pattern: string): string[] {
  const glob = childPath(folder, pattern.replace(/^all:/, ''))
  const depth = glob.split('/').length
  return [...new Set(repo.under(folder).map(file => file.split('/', depth).join('/')))].filter(pathGlob(glob))
}

function parseGo(text: string): GoFile {
  const lineAt = lineFinder(text)
  // Imports come before every other declaration.
  const head = text
    .slice(0, `${text}\nfunc `.search(/^(?:func|type|var|const)\b/m))
    .replace(/"[^"\n]*"|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, piece => (piece[0] === '"' ? piece : ' '.repeat(piece.length)))
  return {
    imports: [...head.matchAll(/"([^"\n]+)"/g)].map(({ 1: path, index }) => ({ path: path!, line: lineAt(index) })),
    embeds: [...text.matchAll(/^[ \t]*\/\/go:embed (.*)/gm)].flatMap(({ 1: patterns, index }) =>
      (patterns!.match(/"[^"]+"|`[^`]+`|\S+/g) ?? []).map(word => ({
        pattern: word.replace(/^["`]|["`]$/g, ''),
        line: lineAt(index),
      })),
    ),
    constraint: /^\/\/go:build (.*)/m.exec(text.slice(0, head.length))?.[1]?.trim(),
  }
}
