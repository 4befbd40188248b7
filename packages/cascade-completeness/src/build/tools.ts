// The programs whose inputs can be told from their command line.
import { isTest, nameOf } from '@fleet-drift/core'
import { known, spreadTexts, textOf, type Disk, type Launch, type Value } from '@fleet-drift/evaluator'
import { isModule } from '@fleet-drift/parsers/imports'
import { Arguments } from './arguments.ts'
import type { Build, Tool, Toolbox } from './build.ts'
import { cargo } from './cargo.ts'
import { docker } from './docker.ts'
import { go } from './go.ts'
import { installer, INSTALLERS } from './installers.ts'
import { jsTool } from './js-tool.ts'
import { JS_TOOLS } from './js-tools.ts'
import { make } from './make.ts'
import { followMentions } from './mentions.ts'
import { followImports } from './modules.ts'
import { packageManager, scriptList, taskRunner } from './package-manager.ts'
import { projectTool } from './projects.ts'
import { wrangler } from './wrangler.ts'

const NODE_VALUED =
  /^(?:-[rCep]|--(?:require|import|loader|experimental-loader|conditions|env-file|tsconfig|config|eval|print))$/

const INTERPRETERS = 'node tsx ts-node jiti zx deno python python3 ruby perl'

function interpreterArguments({ argv }: Launch): Arguments {
  return new Arguments(
    argv.slice(1).filter((word, at) => at > 0 || textOf(word) !== 'run'),
    NODE_VALUED,
    1,
  )
}

/** The script that an interpreter is given, with each ending that it may leave out. */
function scriptIn(args: Arguments): Value | undefined {
  const [script] = args.operands
  if (!script || args.last('-e', '-p', '-c', '-m', '--eval', '--print')) return undefined
  return spreadTexts(script, text => (/\.\w+$/.test(text) ? text : [text, `${text}.js`, `${text}/index.js`]))
}

/** The repo's files that a launch runs as a program. */
export function scriptsStartedBy(launch: Launch, disk: Disk): string[] {
  const { argv, cwd, script } = launch
  if (script !== undefined) return [script]
  const word = textOf(argv[0]) ?? ''
  if (word.includes('/') && disk.existing(cwd, argv[0]!).length > 0) return disk.existing(cwd, argv[0]!)
  // `uv run python x.py` and `npx tsx x.ts` name the interpreter later on.
  const start = argv.slice(0, 4).findIndex(one => INTERPRETERS.split(' ').includes(nameOf(textOf(one) ?? '')))
  const named = start < 0 ? undefined : scriptIn(interpreterArguments({ ...launch, argv: argv.slice(start) }))
  return named ? disk.existing(cwd, named) : []
}

/** `node script.js`, and interpreters whose imports are not followed. */
const interpreter: Tool = async (build, launch, disk) => {
  const args = interpreterArguments(launch)
  const named = scriptIn(args)
  if (!named || (args.last('--test') && !build.withChecks)) return
  const files = build.files(named, launch, disk, 'script').filter(file => !passesOverFile(build, file))
  for (const file of files) build.read(file, 'entry', launch.chain)
  const modules = await followImports(build, files.filter(isModule), { chain: launch.chain, disk })
  if (!build.withChecks) await followMentions(build, modules)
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

/** `dotenv -e .env -- command` */
const dotenv: Tool = (build, launch, disk) => {
  const start = launch.argv.findIndex(word => textOf(word) === '--')
  return start < 0 ? undefined : build.follow([{ ...launch, argv: launch.argv.slice(start + 1) }], disk)
}

const endToEnd: Tool = (build, { argv, chain }) => {
  if (/^(?:test|run)$/.test(textOf(argv[1]) ?? '')) build.endToEnd ??= chain
}

const TABLE: Record<string, Tool> = {
  'docker docker-compose podman buildah depot': docker,
  'make gmake': make,
  'pnpm npm yarn bun': packageManager,
  'npx pnpx bunx': npx,
  'dotenv dotenvx': dotenv,
  'playwright cypress': endToEnd,
  'turbo lerna': taskRunner,
  'run-s run-p npm-run-all': scriptList,
  [INTERPRETERS]: interpreter,
  ...Object.fromEntries(Object.entries(JS_TOOLS).map(([name, tool]) => [name, jsTool(tool)])),
  wrangler,
  'cc gcc g++ c++ clang clang++ rustc': fileArguments,
  go,
  'cargo cross': cargo,
  'zig cmake': projectTool,
  git,
  'nx bazel': (build, { argv, chain }) => build.lose(chain, `a build that ${textOf(argv[0])} plans`),
}

const TOOLS = new Map(
  Object.entries(TABLE).flatMap(([names, tool]) => names.split(' ').map(name => [name, tool] as const)),
)

export const TOOLBOX: Toolbox = { has: name => TOOLS.has(name) || Object.hasOwn(INSTALLERS, name), follow }

async function follow(build: Build, launch: Launch, disk: Disk): Promise<void> {
  const { argv, chain, script } = launch
  const scripts = [...chain.map(location => location.file), script ?? ''].filter(
    file => !/(?:\.ya?ml|\.json|^)$/.test(file),
  )
  if (!argv[0] || scripts.some(file => passesOverFile(build, file))) return
  if (script !== undefined) return build.read(script, 'entry', chain)
  installer(build, launch, disk)
  const word = textOf(argv[0]) ?? ''
  const isOwnFile = word.includes('/') && disk.existing(launch.cwd, argv[0]).length > 0
  if (isOwnFile) await interpreter(build, { ...launch, argv: [known('node'), ...argv] }, disk)
  else await TOOLS.get(nameOf(word).replace(/(?<=.)@.*/s, ''))?.(build, launch, disk)
}

function passesOverFile(build: Build, file: string): boolean {
  return !/erfile/.test(file) && ((!build.withChecks && isTest(file)) || build.passesOver(nameOf(file)))
}
