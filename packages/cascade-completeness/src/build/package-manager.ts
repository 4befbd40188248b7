// From `pnpm --filter app build` and its kin to the package scripts that they run.
import { childPath, folderOf, matchesName } from '@fleet-drift/core'
import {
  absolutes,
  anyOf,
  Disk,
  isKnown,
  known,
  textOf,
  WORKSPACE,
  type Launch,
  type Location,
  type Value,
} from '@fleet-drift/evaluator'
import type { Member } from '@fleet-drift/workspace'
import { entriesAt, parseJsonc, scalarAt } from '@fleet-drift/parsers'
import { isModule } from '@fleet-drift/parsers/imports'
import { Arguments } from './arguments.ts'
import type { Build, Tool } from './build.ts'
import { selectMembers } from './selectors.ts'

const VALUED =
  /^(?:-[FC]|--(?:filter|filter-prod|dir|prefix|cwd|workspace|scope|reporter|loglevel|concurrency|workspace-concurrency|cache-dir|package))$/
const NPM_VALUED = { test: (name: string) => name === '-w' || VALUED.test(name) }
const OWN_COMMANDS = new Set(
  'install i ci add remove update link rebuild store fetch config cache audit publish version prune'.split(' '),
)

/** A package manager's command line, up to the script or program that it starts. */
interface Call {
  /** The script or program, and its arguments. */
  command: Value[]
  starts: 'script' | 'program' | 'either'
  options: Arguments
  selectors: Value[]
}

export const packageManager: Tool = async (build, launch, disk) => {
  const call = readCall(launch.argv)
  if (!call) return
  const { command, starts, options, selectors } = call
  const name = command[0]!
  const moved = options.last('-C', '--dir', '--prefix', '--cwd')
  const cwd = moved ? anyOf(absolutes(launch.cwd, moved)) : launch.cwd
  const here = options.last('-w', '--workspace-root') ? [''] : packageFolders(cwd, disk)
  const chosen =
    selectors.length > 0 ? selectMembers(build, selectors, launch.chain, packageFolders(cwd, disk)[0]) : undefined
  const folders = chosen?.named.map(member => member.folder) ?? here
  if (starts === 'script' && !name.texts.some(isKnown) && folders.length > 0) {
    build.lose(launch.chain, 'a package script whose name is not known before the run')
  }
  for (const folder of folders) {
    let ran = false
    for (const text of starts === 'program' ? [] : name.texts) {
      if (await runPackageScript(build, folder, text, launch.chain, command.slice(1))) ran = true
    }
    if (ran || starts === 'script') continue
    const argv = isModule(name.texts[0]!) ? [known('node'), ...command] : command
    if (selectors.length === 0) await build.follow([{ ...launch, argv, cwd }], disk)
    else await build.follow([{ ...launch, argv, cwd: known(`${WORKSPACE}/${folder}`) }], new Disk(build.repo))
  }
  if (starts !== 'program') await runAside(build, chosen?.dependencies ?? [], name.texts, launch.chain)
}

function readCall([manager, ...args]: Value[]): Call | undefined {
  const isNpm = textOf(manager) === 'npm'
  const valued = isNpm ? NPM_VALUED : VALUED
  const words = new Arguments(args, valued).operands
  const selectors = textOf(words[0]) === 'workspace' ? words.splice(0, 2).slice(1) : []
  const isForAll = textOf(words[0]) === 'workspaces'
  if (isForAll) words.splice(0, textOf(words[1]) === 'foreach' ? 2 : 1)
  const verb = textOf(words[0]) ?? ''
  // Packing a package is how many a workflow builds it.
  const isPack = verb === 'pack'
  const isRun = verb === 'run' || verb === 'run-script'
  const isExec = verb === 'exec' || verb === 'dlx' || verb === 'x'
  const name = words[isRun || isExec ? 1 : 0]
  const isOwn = OWN_COMMANDS.has(verb) || (verb === 'deploy' && textOf(manager) === 'pnpm')
  if (!name || isOwn || (isNpm && !isRun && !isExec && !isPack && verb !== 'test')) return undefined
  // Only npm looks for its own options after the name.
  const options = new Arguments(isNpm ? args : args.slice(0, args.indexOf(name)), valued)
  selectors.push(...options.all('-F', '--filter', '--filter-prod', '--workspace', ...(isNpm ? ['-w'] : [])))
  if (selectors.length === 0 && (isForAll || options.last('-r', '--recursive', '--workspaces')))
    selectors.push(known('*'))
  const isStrict = isRun && (isNpm || textOf(manager) === 'pnpm')
  return {
    command: isPack ? [known('prepack')] : args.slice(args.indexOf(name)),
    starts: isExec ? 'program' : isStrict || isPack ? 'script' : 'either',
    options,
    selectors,
  }
}

/** What `turbo run` or `lerna run` is asked for. */
export function readTaskRun(
  build: Build,
  { argv, cwd, chain }: Launch,
  disk: Disk,
): { tasks: string[]; named: Member[]; options: Arguments } {
  // What follows `--` is for the tasks.
  const end = argv.findIndex(word => textOf(word) === '--')
  const options = new Arguments(argv.slice(1, end < 0 ? undefined : end), VALUED)
  const selectors = options.all('-F', '--filter', '--scope')
  const tasks = options.operands.flatMap(word => word.texts).filter(text => text !== 'run')
  // Started in a package, turbo keeps to that package.
  const scope = textOf(argv[0])?.includes('turbo') && !options.last('--cwd') ? packageFolders(cwd, disk) : []
  const here = scope.flatMap(folder => build.packages.owning(folder) ?? []).filter(({ folder }) => folder !== '')
  if (selectors.length === 0 && here.length > 0) return { tasks, named: here, options }
  return { tasks, named: selectMembers(build, selectors.length > 0 ? selectors : [known('*')], chain).named, options }
}

/** A task may need the same task of the packages that it depends on, so those count. */
export const taskRunner: Tool = async (build, launch, disk) => {
  const { tasks, named } = readTaskRun(build, launch, disk)
  for (const task of tasks) {
    for (const { folder } of named) await runPackageScript(build, folder, task, launch.chain)
  }
  await runAside(build, build.packages.withDependencies(named), tasks, launch.chain)
}

function runAside(build: Build, members: Member[], names: readonly string[], chain: Location[]): Promise<void> {
  return build.aside(async () => {
    for (const name of names) for (const { folder } of members) await runPackageScript(build, folder, name, chain)
  })
}

/** `npm-run-all` and its short names. */
export const scriptList: Tool = async (build, { argv, cwd, chain }, disk) => {
  const patterns = new Arguments(argv.slice(1), /^--max-parallel$/).operands.flatMap(word => word.texts)
  for (const folder of packageFolders(cwd, disk)) {
    for (const [name] of entriesAt(await build.repo.parse(childPath(folder, 'package.json'), parseJsonc), 'scripts')) {
      if (patterns.some(pattern => matchesName(pattern, name))) await runPackageScript(build, folder, name, chain)
    }
  }
}

/** Returns whether the package has that script. */
export async function runPackageScript(
  build: Build,
  folder: string,
  name: string,
  chain: Location[],
  args: Value[] = [],
): Promise<boolean> {
  const file = childPath(folder, 'package.json')
  const member = build.packages.owning(folder)
  const manifest = member?.folder === folder ? member.manifest : await build.repo.parse(file, parseJsonc)
  if (!scalarAt(manifest, 'scripts', name)) return false
  const words = args.flatMap(arg => textOf(arg)?.match(/^(?!--$)[\w@./:=-]+$/) ?? []).join(' ')
  if (build.passesOver(name) || !build.isNew('script', file, name, words)) return true
  // The root's manifest changes for many reasons, and a key that leaves it out is seldom a mistake.
  if (folder !== '' && chain.length > 0) build.read(file, 'entry', chain)
  for (const stage of [`pre${name}`, name, `post${name}`]) {
    const script = scalarAt(manifest, 'scripts', stage)
    if (!script) continue
    await build.run({
      text: stage === name ? `${script.value} ${words}` : script.value,
      inserts: [],
      disk: new Disk(build.repo),
      cwd: known(`${WORKSPACE}/${folder}`),
      chain,
      locationAt: () => ({ file, line: script.line }),
      variable: () => undefined,
    })
  }
  return true
}

/** The nearest folders with a manifest. */
function packageFolders(cwd: Value, disk: Disk): string[] {
  return cwd.texts.filter(isKnown).flatMap(start => {
    for (let folder = start; ; folder = folderOf(folder)) {
      const [manifest] = disk.existing(known(folder || '/'), known('package.json'))
      if (manifest !== undefined) return [folderOf(manifest)]
      if (folder === '' || disk.existing(known(folder), known('.')).length === 0) return []
    }
  })
}
