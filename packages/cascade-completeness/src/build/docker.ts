// From a `docker build`, or an action that does the same, to a Dockerfile and its context.
import { childPath, type Matcher } from '@fleet-drift/core'
import {
  isKnown,
  known,
  mapTexts,
  shownText,
  textOf,
  WORKSPACE,
  type Disk,
  type Location,
  type Value,
} from '@fleet-drift/evaluator'
import { Arguments, inFolder, settingsOf } from './arguments.ts'
import type { Build, Tool } from './build.ts'
import { followDockerfile } from './dockerfile.ts'
import { parseDockerignore } from './dockerignore.ts'

const SWITCHES = /^(?:-[qD]|--(?:no-cache|pull|push|load|quiet|rm|force-rm|squash|compress|check|debug|save|layers))$/
const VALUED = { test: (name: string) => !SWITCHES.test(name) }

interface Request {
  file: Value | undefined
  context: Value
  target: Value | undefined
  args: Map<string, Value>
  cwd: Value
  chain: Location[]
}

export const docker: Tool = async (build, { argv, cwd, chain }, disk) => {
  const words = argv.slice(1, 4).map(textOf)
  const verb = words.indexOf('build')
  if (words.includes('bake') || (verb >= 0 && (words.includes('compose') || textOf(argv[0]) === 'docker-compose'))) {
    return build.lose(chain, 'a build that a Compose or Bake file describes')
  }
  if (verb < 0 || words.includes('run')) return
  const args = new Arguments(argv.slice(verb + 2), VALUED)
  const context =
    args.operands.find(word => disk.existing(cwd, word).some(path => build.repo.isFolder(path))) ?? args.operands.at(-1)
  if (!context) return
  const request = { file: args.last('-f', '--file'), context, target: args.last('--target'), cwd, chain }
  await followRequest(build, disk, { ...request, args: settingsOf(args.all('--build-arg')) })
}

/** `docker/build-push-action`, and the actions that copy its inputs. */
export async function dockerAction(
  build: Build,
  disk: Disk,
  given: (name: string) => Promise<Value>,
  chain: Location[],
): Promise<void> {
  const [file, context, target, args] = await Promise.all(['file', 'context', 'target', 'build-args'].map(given))
  await followRequest(build, disk, {
    file: textOf(file) === '' ? undefined : file,
    context: mapTexts(context!, text => text.replace(/^\{\{\s*defaultContext\s*\}\}:?/, '') || '.'),
    target,
    args: settingsOf([args!]),
    cwd: known(WORKSPACE),
    chain,
  })
}

async function followRequest(build: Build, disk: Disk, request: Request): Promise<void> {
  const { repo } = build
  const { cwd, chain } = request
  const files = build.files(request.file ?? inFolder(request.context, 'Dockerfile'), request, disk, 'Dockerfile')
  const contexts = disk.existing(cwd, request.context)
  if (files.length > 0 && contexts.length === 0 && !request.context.texts.every(isKnown)) {
    build.lose(chain, `the Docker context ${shownText(request.context.texts[0]!)}, which is not known before the run`)
  }
  for (const file of files) {
    build.read(file, 'entry', chain)
    for (const context of contexts) {
      const target = textOf(request.target) || undefined
      const isForeign = !request.file && file !== childPath(context, 'Dockerfile')
      if (isForeign || !build.isNew('dockerfile', file, context, target, JSON.stringify([...request.args]))) continue
      const list = repo.isFile(`${file}.dockerignore`) ? `${file}.dockerignore` : childPath(context, '.dockerignore')
      const ignored = await repo.parse(list, parseDockerignore)
      const hides: Matcher = path => ignored?.(context === '' ? path : path.slice(context.length + 1)) ?? false
      await followDockerfile(build, { file, context, target, hides, args: request.args, chain })
    }
  }
}
