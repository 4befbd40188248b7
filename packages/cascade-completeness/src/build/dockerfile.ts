// What a Dockerfile takes from its context, and what its `RUN` lines go on to read.
import { posix } from 'node:path'
import { folderOf, joinPath, nameOf, type Matcher } from '@fleet-drift/core'
import {
  Disk,
  fixedFolder,
  isGlob,
  isKnown,
  known,
  pathGlob,
  shownText,
  textOf,
  type Mount,
  type Location,
  type Value,
} from '@fleet-drift/evaluator'
import { parseDockerfile, type Instruction } from '@fleet-drift/parsers'
import type { Build } from './build.ts'
import { bodyOf, define, flagsOf, jsonFormOf, operandsOf, substitute } from './instructions.ts'

export interface Image {
  file: string
  /** The folder of the repo that sources are copied from. */
  context: string
  target: string | undefined
  /** What `.dockerignore` keeps out. */
  hides: Matcher
  args: Map<string, Value>
  chain: Location[]
}

interface Container {
  variables: Map<string, Value>
  cwd: string
  mounts: Mount[]
}

interface Stage {
  /** Its name and its number. */
  names: string[]
  base: string
  instructions: Instruction[]
}

export async function followDockerfile(build: Build, image: Image): Promise<void> {
  const globals = new Map<string, Value>()
  const stages: Stage[] = []
  for (const instruction of (await build.repo.parse(image.file, parseDockerfile)) ?? []) {
    if (instruction.keyword === 'FROM') {
      const [base = '', , name] = operandsOf(instruction)
      const names = [String(stages.length), ...(name ? [name.toLowerCase()] : [])]
      stages.push({ names, base: textOf(substitute(base, globals))?.toLowerCase() ?? '$', instructions: [] })
    } else if (stages.length > 0) stages.at(-1)!.instructions.push(instruction)
    else if (instruction.keyword === 'ARG') define(instruction, globals, image.args)
  }
  const containers = new Map<string, Container>()
  for (const stage of neededStages(stages, image.target)) {
    const base = containers.get(stage.base)
    const container = { variables: new Map(base?.variables), cwd: base?.cwd ?? '/', mounts: [...(base?.mounts ?? [])] }
    for (const instruction of stage.instructions) {
      const { keyword } = instruction
      if (keyword === 'ARG') define(instruction, container.variables, image.args, globals)
      else if (keyword === 'ENV') define(instruction, container.variables)
      else if (keyword === 'WORKDIR')
        container.cwd = posix.resolve(
          container.cwd,
          substitute(operandsOf(instruction)[0] ?? '.', container.variables).texts[0]!,
        )
      else if (keyword === 'COPY' || keyword === 'ADD') copy(build, image, instruction, container)
      else if (keyword === 'RUN') await run(build, image, instruction, container)
    }
    for (const name of stage.names) containers.set(name, container)
  }
}

/** BuildKit builds only the stages that the target is made from. One that is named by a variable may be any. */
function neededStages(stages: Stage[], target: string | undefined): Stage[] {
  const byName = new Map(stages.flatMap(stage => stage.names.map(name => [name, stage] as const)))
  const needed = new Set([byName.get(target?.toLowerCase() ?? '') ?? stages.at(-1)])
  for (const stage of needed) {
    const flags = stage?.instructions.flatMap(flagsOf).join(' ') ?? ''
    const names = [stage?.base ?? '', ...(flags.match(/(?<=\bfrom=)[^\s,]+/g) ?? [])]
    if (names.some(name => name.includes('$'))) return stages
    for (const name of names) needed.add(byName.get(name.toLowerCase()))
  }
  return stages.filter(stage => needed.has(stage))
}

function copy(build: Build, image: Image, instruction: Instruction, container: Container): void {
  if (flagsOf(instruction).some(flag => flag.startsWith('--from='))) return
  const operands = operandsOf(instruction)
  const destination = substitute(operands.pop() ?? '', container.variables).texts[0]!
  const excluded = flagsOf(instruction).flatMap(
    flag => /(?<=^--exclude=).+/.exec(flag)?.map(glob => pathGlob(`**/${glob}`)) ?? [],
  )
  const hides: Matcher = path => image.hides(path) || excluded.some(matches => matches(path))
  const sources = operands.filter(word => !/^<<|^\w+:\/\/|^git@/.test(word))
  for (const path of sources.flatMap(word =>
    take(build, { ...image, hides }, substitute(word, container.variables), instruction),
  )) {
    const keepsName = !build.repo.isFolder(path) && (operands.length > 1 || /(?:^|\/)\.?$/.test(destination))
    container.mounts.push({
      at: posix.resolve(container.cwd, destination, keepsName ? nameOf(path) : '.'),
      path,
      hides,
    })
  }
}

/** Records the paths of the context that a source names. */
function take(
  build: Build,
  { file, context, hides, chain: outer }: Image,
  source: Value,
  { line }: Instruction,
): string[] {
  const { repo } = build
  const chain = [...outer, { file, line }]
  return source.texts.flatMap(text => {
    if (!isKnown(text) && source.texts.length === 1)
      build.lose(chain, `the source ${shownText(text)}, which is not known before the run`)
    const pattern = joinPath(context, text.replace(/^\/+/, ''))
    if (pattern === undefined) return []
    const paths = repo.exists(pattern)
      ? [pattern]
      : isGlob(pattern)
        ? matchesOf(build, pattern)
        : [repo.submoduleOf(pattern)]
    return paths.flatMap(path => {
      if (path === undefined) return []
      const files = (repo.isFolder(path) ? repo.under(path) : [path]).filter(one => !hides(one))
      if (files.length > 0) build.read(path, path === context ? 'context' : 'copy', chain, files)
      return files.length > 0 ? [path] : []
    })
  })
}

function matchesOf({ repo }: Build, glob: string): string[] {
  const paths = new Set(repo.under(fixedFolder(glob)))
  for (const path of paths) if (folderOf(path) !== '') paths.add(folderOf(path))
  return [...paths].filter(pathGlob(glob)).sort()
}

async function run(build: Build, image: Image, instruction: Instruction, container: Container): Promise<void> {
  const bound = flagsOf(instruction).flatMap((flag): Mount[] => {
    const options = new Map(
      flag
        .replace('--mount=', '')
        .split(',')
        .map(pair => pair.split('=') as [string, string]),
    )
    if (!flag.startsWith('--mount=') || (options.get('type') ?? 'bind') !== 'bind' || options.has('from')) return []
    const source = substitute(options.get('source') ?? options.get('src') ?? '.', container.variables)
    const at = posix.resolve(container.cwd, options.get('target') ?? options.get('dst') ?? '.')
    return take(build, image, source, instruction).map(path => ({ at, path, hides: image.hides }))
  })
  const quoted = jsonFormOf(instruction)?.map(word => `'${word.replaceAll("'", "'\\''")}'`)
  const body = bodyOf(instruction)
  const heredoc = /^(?:(?:ba)?sh\s[^<]*)?<</.test(body) ? instruction.heredocs[0]?.text : undefined
  const text = quoted?.join(' ') ?? heredoc ?? body
  if (container.mounts.length + bound.length === 0) return
  await build.run({
    text,
    inserts: [],
    disk: new Disk(build.repo, [...container.mounts, ...bound]),
    cwd: known(container.cwd),
    chain: image.chain,
    locationAt: () => ({ file: image.file, line: instruction.line }),
    variable: name => container.variables.get(name),
  })
}
