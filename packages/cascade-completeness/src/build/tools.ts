// The programs whose inputs can be told from their command line.
import { childPath, isTest, nameOf } from '@fleet-drift/core'
import { known, spreadTexts, textOf, type Disk, type Launch } from '@fleet-drift/evaluator'
import { Arguments } from './arguments.ts'
import { isCheck, isEndless, type Build, type Tool, type Toolbox } from './build.ts'
import { docker } from './docker.ts'
import { isModule } from './imports.ts'
import { make } from './make.ts'
import { followMentions } from './mentions.ts'
import { followImports, followSources, followTsconfig } from './modules.ts'
import { packageManager, scriptList, taskRunner } from './package-manager.ts'
import { PROJECT_TOOLS, projectTool } from './projects.ts'

const CONFIG_ENDINGS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs']
const CHECKS_TYPES = /tsc|tsgo|tsup|tsdown|unbuild|next/
const NODE_VALUED =
  /^(?:-[rCep]|--(?:require|import|loader|experimental-loader|conditions|env-file|tsconfig|config|eval|print))$/

/** `node script.js`, and interpreters whose imports are not followed. */
const interpreter: Tool = async (build, launch, disk) => {
  const args = new Arguments(
    launch.argv.slice(1).filter((word, at) => at > 0 || textOf(word) !== 'run'),
    NODE_VALUED,
    1,
  )
  const [script] = args.operands
  if (!script || args.last('-e', '-p', '-c', '-m', '--eval', '--print') || (args.last('--test') && !build.withChecks))
    return
  const named = spreadTexts(script, text => (/\.\w+$/.test(text) ? text : [text, `${text}.js`, `${text}/index.js`]))
  const files = build.files(named, launch, disk, 'script').filter(file => build.withChecks || !isCheckFile(file))
  for (const file of files) build.read(file, 'entry', launch.chain)
  const modules = await followImports(build, files.filter(isModule), { chain: launch.chain, disk })
  if (!build.withChecks) await followMentions(build, modules)
}

/** A tool that works on the package that it is started in. */
function compiler(runsTests: boolean): Tool {
  return async (build, { argv, cwd, chain }, disk) => {
    const { repo } = build
    const tool = nameOf(textOf(argv[0]) ?? '')
    const args = new Arguments(argv.slice(1), /^(?:-[pc]|--project|--config|--tsconfig)$/)
    const verb = textOf(args.operands[0]) ?? ''
    if (isEndless(verb) || (!build.withChecks && (runsTests || args.last('--noEmit') || isCheck(verb)))) return
    const named = [...args.all('-p', '--project', '-c', '--config', '--tsconfig'), ...args.operands].flatMap(word =>
      disk.existing(cwd, word),
    )
    for (const folder of disk.existing(cwd, known('.')).filter(path => repo.isFolder(path))) {
      const projects = named
        .map(path => (repo.isFolder(path) ? childPath(path, 'tsconfig.json') : path))
        .filter(path => /tsconfig[^/]*\.json$/.test(path))
      const configs = CONFIG_ENDINGS.map(end => childPath(folder, `${tool}.config.${end}`))
      const modules = [...named.filter(isModule), ...(args.last('-c', '--config') ? [] : configs)].filter(path =>
        repo.isFile(path),
      )
      const tsconfigs = (projects.length > 0 ? projects : [childPath(folder, 'tsconfig.json')]).filter(path =>
        repo.isFile(path),
      )
      for (const file of [...modules, ...(tool === 'tsc' ? tsconfigs : [])]) build.read(file, 'entry', chain)
      for (const file of tsconfigs) await followTsconfig(build, file, chain)
      await followImports(build, modules, { chain })
      // A tool that is told its entry points reads no more than they import.
      if (runsTests || !args.operands.some(word => isModule(word.texts[0]!)))
        await followSources(build, folder, { chain, types: CHECKS_TYPES.test(tool) }, runsTests)
    }
  }
}

/** A compiler that is handed its source files. */
const fileArguments: Tool = (build, { argv, cwd, chain }, disk) => {
  for (const path of new Arguments(argv.slice(1), /^-o$/).operands.flatMap(word => disk.existing(cwd, word))) {
    if (build.repo.isFile(path)) build.read(path, 'entry', chain)
  }
}

/** A build that checks a submodule out reads it. */
const git: Tool = (build, { argv, cwd, chain }, disk) => {
  if (textOf(argv[1]) !== 'submodule' || !argv.some(word => textOf(word) === 'update')) return
  for (const path of argv.slice(2).flatMap(word => disk.existing(cwd, word))) {
    if (build.repo.submoduleOf(path) === path) build.read(path, 'entry', chain)
  }
}

const npx: Tool = (build, launch, disk) =>
  build.follow([{ ...launch, argv: new Arguments(launch.argv.slice(1), /^(?:-p|--package)$/, 1).operands }], disk)

const TABLE: Record<string, Tool> = {
  'docker docker-compose podman buildah depot': docker,
  'make gmake': make,
  'pnpm npm yarn bun': packageManager,
  'npx pnpx bunx': npx,
  'turbo lerna': taskRunner,
  'run-s run-p npm-run-all': scriptList,
  'node tsx ts-node jiti zx deno python python3 ruby perl': interpreter,
  'tsc tsgo vue-tsc tsup tsdown unbuild esbuild rollup rolldown webpack rspack vite next nuxt astro swc babel':
    compiler(false),
  'vitest jest mocha': compiler(true),
  'cc gcc g++ c++ clang clang++ rustc': fileArguments,
  [PROJECT_TOOLS]: projectTool,
  git,
  'nx bazel': (build, { argv, chain }) => build.lose(chain, `a build that ${textOf(argv[0])} plans`),
}

const TOOLS = new Map(
  Object.entries(TABLE).flatMap(([names, tool]) => names.split(' ').map(name => [name, tool] as const)),
)

export const TOOLBOX: Toolbox = { has: name => TOOLS.has(name), follow }

async function follow(build: Build, launch: Launch, disk: Disk): Promise<void> {
  const { argv, chain, script } = launch
  const scripts = [...chain.map(location => location.file), script ?? ''].filter(
    file => !/(?:\.ya?ml|\.json|^)$/.test(file),
  )
  if (!argv[0] || (!build.withChecks && scripts.some(isCheckFile))) return
  if (script !== undefined) return build.read(script, 'entry', chain)
  const word = textOf(argv[0]) ?? ''
  const isOwnFile = word.includes('/') && disk.existing(launch.cwd, argv[0]).length > 0
  if (isOwnFile) await interpreter(build, { ...launch, argv: [known('node'), ...argv] }, disk)
  else await TOOLS.get(nameOf(word).replace(/(?<=.)@.*/s, ''))?.(build, launch, disk)
}

function isCheckFile(file: string): boolean {
  return !/erfile/.test(file) && (isTest(file) || isCheck(nameOf(file)))
}
