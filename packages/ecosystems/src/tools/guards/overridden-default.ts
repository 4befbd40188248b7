import { KEPT_ON_PURPOSE, matchesName, type Repo } from '@fleet-drift/core'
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
import { workflowWith, type Pin, type PinGuard } from '@fleet-drift/pins'

interface BuildArguments {
  names: string[]
  /** Patterns for the Dockerfile's path, with `*` for what an expression decides. */
  files: string[]
}

export const overriddenDefault: PinGuard = {
  code: 'overridden-default',
  summary: 'The pin is the default of a Dockerfile `ARG` that a workflow overrides, so CI does not build with it.',
  ...KEPT_ON_PURPOSE,
  holds: true,
  example: {
    files: {
      '.go-version': '1.24.2\n',
      Dockerfile: 'ARG GO_VERSION=1.23.4\nFROM golang:${GO_VERSION}\n',
      ...workflowWith('run: docker build --build-arg GO_VERSION=$(cat .go-version) .'),
    },
  },
  async detect(pins, mark, { repo }) {
    for (const pin of await overriddenDefaults(repo, pins)) mark(pin, 'a workflow overrides this default')
  },
}

async function overriddenDefaults(repo: Repo, pins: readonly Pin[]): Promise<Pin[]> {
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
