// What a build script seems to read without importing it. These are guesses, so they earn warnings at most.
import { childPath, folderOf, isTest, isWithin, joinPath, lineFinder } from '@fleet-drift/core'
import { Disk, known, WORKSPACE, type Location } from '@fleet-drift/evaluator'
import { OUTPUT_FOLDER, type Build, type Module } from './build.ts'
import { readProject } from './projects.ts'
import { sourceFolderOf } from './resolve.ts'

const JOIN =
  /\b(?:join|resolve)\((?<=(?:\b(\w{1,80}) = |[^.])(?:path\.)?\w{4,7}\()\s*([\w.]+)((?:,\s*['"][^'"\n]*['"])+),?\s*\)/g
const TOOL = /['"](cargo|zig|cmake|make)['"]/g
const OWN_FOLDER = /^(?:__dirname|import\.meta\.dirname)$/
const PACKAGE_FOLDER = /^(?:package|pkg)_?(?:root|dir)$/i

interface Mentions {
  /** `path.join(base, 'a', 'b')`, and the constant that it is given to. */
  joins: { name?: string; base: string; relative: string; line: number }[]
  tools: { tool: string; line: number }[]
}

export function parseMentions(text: string): Mentions {
  const lineAt = lineFinder(text)
  const joins = [...text.matchAll(JOIN)].map(({ 1: name, 2: base, 3: rest, index }) => {
    const segments = rest!.split(/['"]/).filter((_, place) => place % 2 === 1)
    return { name, base: base!, relative: segments.join('/'), line: lineAt(index) }
  })
  return { joins, tools: [...text.matchAll(TOOL)].map(({ 1: tool, index }) => ({ tool: tool!, line: lineAt(index) })) }
}

/** `modules` are a script and all that it imports.  */
export async function followMentions(build: Build, modules: Module[]): Promise<void> {
  const { repo, packages } = build
  const home = modules[0] && packages.owning(modules[0].file)
  if (!home) return
  const mentions = await Promise.all(modules.map(({ file }) => repo.parse(file, parseMentions)))
  await build.aside(async () => {
    for (const [index, { file, chain }] of modules.entries()) {
      const { joins = [], tools = [] } = mentions[index] ?? {}
      // A shared helper is handed the folder of the package that it builds.
      const own =
        packages.owning(file) === home
          ? joins
          : joins.filter(join => /^package(?:Root|Dir)$/.test(join.base) && /\.\w+$/.test(join.relative))
      for (const { folder, line } of readJoins(build, own, home.folder, { file, chain })) {
        // A script points at a folder with a Makefile in order to build it, often through a helper.
        if (build.isNew('spawn', 'make', folder)) await spawn(build, 'make', folder, [...chain, { file, line }])
      }
      for (const { tool, line } of tools) {
        if (build.isNew('spawn', tool, home.folder)) await spawn(build, tool, home.folder, [...chain, { file, line }])
      }
    }
  })
}

/** Gives the folders among the paths that were read. */
function readJoins(
  build: Build,
  joins: Mentions['joins'],
  home: string,
  { file, chain }: Module,
): { folder: string; line: number }[] {
  const folders: { folder: string; line: number }[] = []
  const constants = new Map<string | undefined, string | undefined>()
  const bases = new Set(joins.map(({ base }) => base))
  for (const { name, base, relative, line } of joins) {
    const usual = OWN_FOLDER.test(base) ? folderOf(file) : PACKAGE_FOLDER.test(base) ? home : undefined
    const from = constants.has(base) ? constants.get(base) : usual
    const path = from === undefined ? undefined : joinPath(from, relative)
    constants.set(name, path)
    // A folder that other paths start from, or another package, is a landmark and not something read.
    const isLandmark = (found: string): boolean =>
      bases.has(name ?? '') ||
      isWithin(file, found) ||
      (build.repo.isFolder(found) && build.packages.owning(found)?.folder !== home)
    const built = path === undefined ? undefined : sourcesBehind(build, path, home)
    if (built !== undefined) build.read(built, 'sources', [...chain, { file, line }])
    if (path === undefined || !build.repo.exists(path) || isLandmark(path) || isTest(path)) continue
    build.read(path, build.repo.isFolder(path) ? 'sources' : 'import', [...chain, { file, line }])
    if (build.repo.isFolder(path)) folders.push({ folder: path, line })
  }
  return folders
}

/** What a sibling has built is no file of the repo, and changes with that sibling's sources. */
function sourcesBehind({ repo, packages }: Build, path: string, home: string): string | undefined {
  const folder = packages.owning(path)?.folder
  if (!folder || isWithin(home, folder) || repo.exists(path) || !OUTPUT_FOLDER.test(path.slice(folder.length + 1)))
    return undefined
  return sourceFolderOf(repo, folder)
}

async function spawn(build: Build, tool: string, folder: string, chain: Location[]): Promise<void> {
  if (tool !== 'make') return readProject(build, tool, folder, chain)
  const makefiles = build.repo.under(folder).filter(path => path.startsWith(childPath(folder, 'Makefile')))
  const launches = makefiles.map(path => ({
    argv: ['make', '-f', `${WORKSPACE}/${path}`].map(word => known(word)),
    cwd: known(`${WORKSPACE}/${folder}`),
    chain,
  }))
  await build.follow(launches, new Disk(build.repo))
}
