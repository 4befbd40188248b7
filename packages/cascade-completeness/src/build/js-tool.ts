// Follows a compiler, a test runner or a linter by its entry in `JS_TOOLS`.
import { childPath, folderOf, isWithin } from '@fleet-drift/core'
import { known, textOf, type Location } from '@fleet-drift/evaluator'
import { isModule } from '@fleet-drift/parsers/imports'
import { Arguments } from './arguments.ts'
import { isEndless, type Build, type Tool } from './build.ts'
import { followConfig, followManifestKey } from './configs.ts'
import { JS_TOOLS, type JsTool } from './js-tools.ts'
import { followImports, followSources } from './modules.ts'
import { nearestFile } from './nearest.ts'
import { followTsconfig } from './tsconfig.ts'

const CONFIG_FLAGS = ['-c', '--config', '--config-path']
const PROJECT_FLAGS = ['-p', '--project', '--tsconfig']
const VALUED = { test: (name: string) => CONFIG_FLAGS.includes(name) || PROJECT_FLAGS.includes(name) }

export function jsTool(tool: JsTool): Tool {
  return async (build, launch, disk) => {
    const { argv, cwd, chain } = launch
    const { repo } = build
    const args = new Arguments(argv.slice(1), VALUED)
    const verb = textOf(args.operands[0]) ?? ''
    if (verb === 'lint' && tool.lintsWith) return jsTool(JS_TOOLS[tool.lintsWith]!)(build, launch, disk)
    const isCheck = tool.does !== 'compile' || args.last('--noEmit')
    if (isEndless(verb) || build.passesOver(verb) || (isCheck && !build.withChecks)) return
    const pathsOf = (flags: string[]): string[] => args.all(...flags).flatMap(word => disk.existing(cwd, word))
    const operands = args.operands.flatMap(word => disk.existing(cwd, word))
    for (const folder of disk.existing(cwd, known('.')).filter(path => repo.isFolder(path))) {
      if (!isCheck) build.makes('project')
      if (!args.last(...CONFIG_FLAGS)) await followOwnConfig(build, tool, folder, chain)
      for (const file of pathsOf(CONFIG_FLAGS).filter(path => repo.isFile(path)))
        await followConfig(build, tool, file, 'entry', chain)
      const entries = operands.filter(path => isModule(path) && repo.isFile(path))
      for (const file of entries) build.read(file, 'entry', chain)
      if (tool.does === 'lint') {
        if (operands.some(path => isWithin(childPath(folder, 'src'), path)))
          await followSources(build, folder, { chain }, 'lint')
        continue
      }
      for (const file of tsconfigsOf(build, folder, [...pathsOf(PROJECT_FLAGS), ...operands])) {
        if (tool.needsTsconfig) build.read(file, 'entry', chain)
        await followTsconfig(build, file, chain)
      }
      await followImports(build, entries, { chain })
      // A tool that is told its entry points reads no more than they import.
      if (tool.does === 'test' || !args.operands.some(word => isModule(word.texts[0]!)))
        await followSources(build, folder, { chain, types: tool.checksTypes, skipsUrls: tool.skipsUrls }, tool.does)
    }
  }
}

/** The config that the tool finds by itself. */
async function followOwnConfig(build: Build, tool: JsTool, folder: string, chain: Location[]): Promise<void> {
  const file = nearestFile(build.repo, folder, tool.configs)
  const isHere = file !== undefined && folderOf(file) === folder
  if (!isHere && (await followManifestKey(build, tool, folder, chain))) return
  if (isHere || (file !== undefined && tool.looksUp)) await followConfig(build, tool, file, 'entry', chain)
}

function tsconfigsOf({ repo }: Build, folder: string, named: string[]): string[] {
  const projects = named
    .map(path => (repo.isFolder(path) ? childPath(path, 'tsconfig.json') : path))
    .filter(path => /tsconfig[^/]*\.json$/.test(path))
  return (projects.length > 0 ? projects : [childPath(folder, 'tsconfig.json')]).filter(path => repo.isFile(path))
}
