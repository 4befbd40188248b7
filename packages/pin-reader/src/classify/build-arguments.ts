import { matchesName, type Pin, type Repo } from '@fleet-drift/core'
import {
  isActionFile,
  isDockerfile,
  isWorkflow,
  parseYaml,
  partsOf,
  readFrom,
  textAt,
  type Node,
} from '@fleet-drift/parsers'

interface BuildArguments {
  names: string[]
  /** Patterns for the Dockerfile's path, with `*` for what an expression decides. */
  files: string[]
}

/** The default of an `ARG` that a workflow overrides is not what CI builds with. */
export async function overriddenDefaults(repo: Repo, pins: readonly Pin[]): Promise<Pin[]> {
  const defaults = pins.filter(pin => pin.origin === 'variable' && isDockerfile(pin.file))
  if (defaults.length === 0) return []
  const workflows = repo.files.filter(path => isWorkflow(path) || (isActionFile(path) && path.startsWith('.github/')))
  const builds = (await Promise.all(workflows.map(file => readFrom(repo, file, parseYaml, buildArguments)))).flatMap(
    found => found ?? [],
  )
  return defaults.filter(pin => {
    const matches = (file: string): boolean => matchesName(file, pin.file) || matchesName(`*/${file}`, pin.file)
    return builds.some(({ names, files }) => names.includes(pin.name!) && files.some(matches))
  })
}

function buildArguments(root: Node): BuildArguments[] {
  return partsOf(root).steps.flatMap(step => {
    const inputs = textAt(step, 'with', 'build-args')
    const script = inputs === undefined ? (textAt(step, 'run') ?? '') : ''
    const names = [...(inputs ?? '').matchAll(/\b(\w+)=/g), ...script.matchAll(/--build-arg[= ]+["']?(\w+)/g)].map(
      match => match[1]!,
    )
    if (names.length === 0) return []
    const stated =
      inputs === undefined
        ? [...wild(script).matchAll(/\s(?:-f|--file)[= ]+["']?([^\s"']+)/g)].map(match => match[1]!)
        : []
    const fallback = textAt(step, 'with', 'file') ?? `${textAt(step, 'with', 'context') ?? '.'}/Dockerfile`
    return [
      { names, files: (stated.length > 0 ? stated : [wild(fallback)]).map(file => file.replace(/^(?:\.\/)+/, '')) },
    ]
  })
}

function wild(text: string): string {
  return text.replace(/\$\{\{[^}]{0,500}\}\}|\$\{?\w+\}?/g, '*')
}
