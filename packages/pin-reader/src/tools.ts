import { folderOf, groupBy, isOwn, matchesName, nameOf, type Pin, type Repo } from '@fleet-drift/core'
import {
  asObject,
  isActionFile,
  isDockerfile,
  isWorkflow,
  parseJsonc,
  parseYaml,
  partsOf,
  readFrom,
  textAt,
  type Node,
} from '@fleet-drift/parsers'
import { statedPins } from './read-files.ts'
import { attachmentsOf } from './readers/attachments.ts'
import { toolSubject } from './readers/reader.ts'

/** The repo's `tool:` and `engine:` pins. Call it through `repo.once`. */
export async function toolPins(repo: Repo): Promise<Pin[]> {
  const stated = await statedPins(repo, 'tool')
  const tools = stated.filter(pin => pin.subject.startsWith('tool:'))
  // A variable's name cannot hold the dash or the dot of a tool's.
  const spelling = (pin: Pin): string => pin.subject.replace(/[.-]/g, '_')
  const declared = new Map(tools.filter(pin => !isEcho(pin)).map(pin => [spelling(pin), pin.subject]))
  const pins = tools.flatMap(pin => {
    const subject = isEcho(pin) ? declared.get(spelling(pin)) : pin.subject
    return subject === undefined ? [] : [{ ...pin, subject }]
  })
  await Promise.all([softenOverridden(repo, pins), attachChecksumFiles(repo, pins)])
  return [...pins, ...stated.filter(pin => pin.origin === 'engines')]
}

/** `APP_VERSION` is a pin only if the repo declares a tool named `app`. */
function isEcho({ origin }: Pin): boolean {
  return origin === 'variable' || origin === 'setup-input'
}

interface BuildArguments {
  names: string[]
  /** Patterns for the Dockerfile's path, with `*` for what an expression decides. */
  files: string[]
}

/** The default of an `ARG` that a workflow overrides is not what CI builds with. */
async function softenOverridden(repo: Repo, pins: Pin[]): Promise<void> {
  const defaults = pins.filter(pin => pin.origin === 'variable' && isDockerfile(pin.file))
  if (defaults.length === 0) return
  const workflows = repo.files.filter(path => isWorkflow(path) || (isActionFile(path) && path.startsWith('.github/')))
  const builds = (await Promise.all(workflows.map(file => readFrom(repo, file, parseYaml, buildArguments)))).flatMap(
    found => found ?? [],
  )
  for (const pin of defaults) {
    const matches = (file: string): boolean => matchesName(file, pin.file) || matchesName(`*/${file}`, pin.file)
    if (builds.some(({ names, files }) => names.includes(pin.name!) && files.some(matches))) pin.soft = true
  }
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

/** `tool-checksums/<tool>-<version>.json` is never a pin, but a version cannot move to where it has no such file. */
async function attachChecksumFiles(repo: Repo, pins: Pin[]): Promise<void> {
  const files = repo.files.flatMap(file => {
    const match = file.includes('tool-checksums/') && isOwn(file) && /^(.+?)-v?(\d+\..*)\.json$/.exec(nameOf(file))
    return match && nameOf(folderOf(file)) === 'tool-checksums'
      ? [{ file, subject: toolSubject(match[1]!), version: match[2]! }]
      : []
  })
  const bySubject = groupBy(files, ({ subject }) => subject)
  const attach = async (pin: Pin): Promise<void> => {
    const kept = bySubject.get(pin.subject)
    const own = kept?.find(({ version }) => version === pin.value.replace(/^v/, ''))
    if (!kept || !own) return
    pin.checksumFiles = { folder: folderOf(own.file), versions: kept.map(({ version }) => version) }
    if (isEcho(pin)) return
    const digests = await readFrom(
      repo,
      own.file,
      parseJsonc,
      root => attachmentsOf(asObject(root), undefined, []).digests,
    )
    const elsewhere = (digests ?? [])
      .filter(({ slot }) => slot !== '')
      .map(({ slot, asset, algorithm, hex }) => ({ slot, asset, algorithm, hex }))
    if (elsewhere.length > 0) pin.digests = [...(pin.digests ?? []), ...elsewhere]
  }
  if (files.length > 0) await Promise.all(pins.map(attach))
}
