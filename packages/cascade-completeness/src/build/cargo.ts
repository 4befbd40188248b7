// What `cargo build` reads: a crate's sources and build script, what they include, and its path dependencies.
import {
  childPath,
  folderOf,
  isTest,
  joinPath,
  lineFinder,
  memoize,
  mentionOf,
  nameOf,
  type Repo,
} from '@fleet-drift/core'
import { known, pathGlob, textOf, type Disk, type Location } from '@fleet-drift/evaluator'
import { at, entriesAt, itemsAt, scalarAt, textAt, type Node } from '@fleet-drift/parsers'
import { Arguments, inFolder } from './arguments.ts'
import { linked, type Build, type Tool } from './build.ts'
import { nearestFile } from './nearest.ts'

const VALUED =
  /^(?:-[pjFZ]|--(?:manifest-path|path|package|target|target-dir|profile|features|bin|example|exclude|root|config|git|version|jobs))$/
const DEPENDENCY_TABLES = ['dependencies', 'build-dependencies']
const INCLUDE =
  /\binclude(?:_str|_bytes)?!\(\s*(?:concat!\(\s*env!\("(CARGO_MANIFEST_DIR)"\),\s*)?"([^"\n]+)"|"cargo::?(rerun-if-changed)=([^"{\n]+)"/g

interface Manifest {
  file: string
  node: Node | undefined
}

export const cargo: Tool = async (build, { argv, cwd, chain }, disk) => {
  const args = new Arguments(
    argv.slice(1).filter(word => word.texts[0]![0] !== '+'),
    VALUED,
  )
  const verb = textOf(args.operands[0]) ?? ''
  const given = args.last('--manifest-path')
  const place = verb === 'install' ? args.last('--path') : given ? inFolder(given, '..') : known('.')
  if (!place || !/^(?:build|b|zigbuild|install|run)$/.test(verb)) return
  for (const file of disk
    .existing(cwd, place)
    .flatMap(folder => nearestFile(build.repo, folder, ['Cargo.toml']) ?? [])) {
    const start = await load(build.repo, file)
    const root = (await workspaceOf(build.repo, start)) ?? start
    const names = args.all('-p', '--package').flatMap(word => word.texts)
    const isAll = !!args.last('--workspace', '--all')
    const isOne =
      names.length === 0 && !isAll && !!at(start.node, 'package') && !at(start.node, 'workspace', 'default-members')
    const members = isOne ? [start] : await membersOf(build.repo, root, names.length > 0 || isAll)
    const chosen = members.filter(
      ({ node }) => names.length === 0 || names.includes(textAt(node, 'package', 'name') ?? ''),
    )
    if (verb !== 'run') build.makes('project')
    for (const path of [root.file, childPath(folderOf(root.file), 'Cargo.lock')])
      if (build.repo.isFile(path)) build.guess(path, chain)
    const follow = async (): Promise<void> => {
      for (const crate of chosen) await followCrate(build, disk, crate, root, chain)
    }
    // Which crate has a given binary is not worked out.
    await (chosen.length > 1 && (args.last('--bin', '--exclude') || verb === 'run') ? build.aside(follow) : follow())
  }
}

async function followCrate(
  build: Build,
  disk: Disk,
  { file, node }: Manifest,
  root: Manifest,
  chain: Location[],
): Promise<void> {
  const { repo } = build
  if (!disk.holds(file) || !build.isNew('crate', file)) return
  const folder = folderOf(file)
  const src = childPath(folder, 'src')
  const sources = repo
    .under(src)
    .filter(path => path.endsWith('.rs') && !isTest(path.slice(src.length)) && nameOf(path) !== 'tests.rs')
  const script = [joinPath(folder, textAt(node, 'package', 'build') ?? 'build.rs') ?? ''].filter(path =>
    repo.isFile(path),
  )
  build.guess(file, chain)
  if (sources.length > 0 && disk.holds(src)) build.read(src, 'sources', chain, sources)
  for (const path of script.filter(one => disk.holds(one))) build.read(path, 'entry', chain)
  const mentioning = await Promise.all(['include_', 'include!'].map(word => repo.summarise(sources, mentionOf(word))))
  const including = sources.filter((_, index) => mentioning.some(found => found[index]))
  for (const source of [...including, ...script.filter(path => !repo.isLink(path))]) {
    for (const { relative, line, isFromCrate } of await repo.once(includeFinder)(source)) {
      const path = joinPath(isFromCrate ? folder : folderOf(source), relative.replace(/^\//, ''))
      if (path && repo.exists(path) && disk.holds(path)) build.read(path, 'import', linked(chain, source, line))
    }
  }
  const tables = [node, ...entriesAt(node, 'target').map(([, table]) => table)]
  for (const table of tables) {
    for (const [name, dependency] of DEPENDENCY_TABLES.flatMap(key => entriesAt(table, key))) {
      const isInherited = textAt(dependency, 'workspace') === 'true'
      const relative = scalarAt(isInherited ? at(root.node, 'workspace', 'dependencies', name) : dependency, 'path')
      const path = relative && joinPath(folderOf(isInherited ? root.file : file), `${relative.value}/Cargo.toml`)
      if (!path || !repo.isFile(path)) continue
      const follow = async (): Promise<void> =>
        followCrate(build, disk, await load(repo, path), root, linked(chain, file, dependency.line))
      await (table !== node || textAt(dependency, 'optional') === 'true' ? build.aside(follow) : follow())
    }
  }
}

/** Not through `repo.parse`, which refuses a source that holds a conflict's markers as data. */
function includeFinder(repo: Repo): (file: string) => Promise<ReturnType<typeof includesIn>> {
  return memoize(async (file: string) => includesIn((await repo.text(file)) ?? ''))
}

/** Not those in comments and docs, nor in the tests at the end of a file. */
function includesIn(text: string): { relative: string; line: number; isFromCrate: boolean }[] {
  const code = text
    .split(/^#\[cfg\(test\)\]\s*mod \w+ \{/m, 1)[0]!
    .replace(/^[ \t]*(?:\/\/|#!?\[).*/gm, row => ' '.repeat(row.length))
  const lineAt = lineFinder(code)
  return [...code.matchAll(INCLUDE)].map(({ 1: variable, 2: included, 3: directive, 4: watched, index }) => ({
    relative: included ?? watched!,
    line: lineAt(index),
    isFromCrate: !!(variable ?? directive),
  }))
}

async function load(repo: Repo, file: string): Promise<Manifest> {
  repo.markAdvisory(file)
  return { file, node: await repo.parse(file, (await import('@fleet-drift/parsers/toml')).parseToml) }
}

async function workspaceOf(repo: Repo, manifest: Manifest): Promise<Manifest | undefined> {
  if (at(manifest.node, 'workspace')) return manifest
  const folder = folderOf(manifest.file)
  const above = folder === '' ? undefined : nearestFile(repo, folderOf(folder), ['Cargo.toml'])
  return above === undefined ? undefined : workspaceOf(repo, await load(repo, above))
}

async function membersOf(repo: Repo, root: Manifest, isAll: boolean): Promise<Manifest[]> {
  const folder = folderOf(root.file)
  const defaults = isAll ? undefined : at(root.node, 'workspace', 'default-members')
  const globs = itemsAt(defaults ?? at(root.node, 'workspace', 'members')).flatMap(
    item => joinPath(folder, `${textAt(item)}/Cargo.toml`) ?? [],
  )
  const manifests = repo.under(folder).filter(path => nameOf(path) === 'Cargo.toml')
  const files = new Set([...(defaults ? [] : [root.file]), ...globs.flatMap(glob => manifests.filter(pathGlob(glob)))])
  return (await Promise.all([...files].map(file => load(repo, file)))).filter(({ node }) => at(node, 'package'))
}
