import { isOwn, memoize, uniqueBy, Unreadable, type Repo, type StatedPin } from '@fleet-drift/core'
import { parseYaml, readFrom, type MapNode } from '@fleet-drift/parsers'
import { nestedWorkspaces, readWorkspace } from '@fleet-drift/workspace'
import { configuredPins } from './configured.ts'
import { readers } from './readers/index.ts'
import { memberPins, rootPins } from './readers/manifest.ts'
import { kindsOf, type FoundPin, type Reader } from './readers/reader.ts'
import { workspaceSettings } from './readers/workspace-settings.ts'

/** Other people's code, and templates that are no such file yet. */
const NOT_OURS = /(?:^|\/)(?:vendor|third[-_]party)\/|\{[{%]/
const MANIFEST_KINDS = new Set(['dependency', 'tool', 'engine', 'upstream'])

/** The pins of one kind of subject, as each file states them. */
export function statedPins(repo: Repo, kind: string): Promise<StatedPin[]> {
  return repo.once(kindReader(kind))
}

const kindReader = memoize((kind: string) => async (repo: Repo): Promise<StatedPin[]> => {
  const formats = readers
    .filter(reader => kindsOf(reader).includes(kind))
    .map(reader => repo.once(formatReader(reader)))
  const manifests = MANIFEST_KINDS.has(kind) ? repo.once(manifestPins) : []
  const pins = await Promise.all([manifests, ...formats, repo.once(configuredPins)])
  return pins.flat().filter(({ subject }) => subject.startsWith(`${kind}:`))
})

/** The same function for each reader, as `repo.once` needs. */
const formatReader = memoize((reader: Reader) => (repo: Repo) => readFormat(repo, reader))

async function readFormat(repo: Repo, reader: Reader): Promise<StatedPin[]> {
  const paths = repo.files.filter(
    path => reader.matches(path) && isOwn(path) && !(reader.advisory && NOT_OURS.test(path)),
  )
  const mark = (file: string): void => {
    if (reader.advisory && !readers.some(other => !other.advisory && other.matches(file))) repo.markAdvisory(file)
  }
  // A link, such as .nvmrc to .node-version, is not a second place.
  const follow = async (link: string): Promise<string | undefined> => {
    mark(link)
    return reader.skipsLinks ? undefined : repo.realPath(link)
  }
  const real = await Promise.all(paths.map(path => (repo.isLink(path) ? follow(path) : path)))
  const files = uniqueBy(real, file => file).filter(file => file !== undefined)
  const pins = files.map(async file => {
    mark(file)
    const signature = reader.signature?.(file)
    if (signature !== undefined && !(await repo.text(file))?.includes(signature)) return []
    const syntax = 'load' in reader.syntax ? await reader.syntax.load() : reader.syntax
    const found = placed(await readFrom(repo, file, syntax, parsed => remembered(parsed as object, reader.read)), file)
    await noteUnchecked(repo, reader, file, await repo.parse(file, syntax))
    for (const pin of found) {
      if (reader.advisory) pin.advisory = true
      reader.inRepo?.(pin, repo)
    }
    // An alias repeats its anchor's text, which is one place.
    return reader.advisory
      ? uniqueBy(found, ({ subject, version, commit }) => `${subject} ${(version ?? commit)?.start}`)
      : found
  })
  return (await Promise.all(pins)).flat()
}

async function noteUnchecked(repo: Repo, reader: Reader, file: string, parsed: unknown): Promise<void> {
  if (parsed === undefined) return
  const empty = reader.whyEmpty?.(parsed)
  if (empty) repo.markAdvisory(file)
  const fault = empty ? new Unreadable(empty, 0, 'Restore its content, or delete the file.') : reader.unread?.(parsed)
  if (fault) repo.refuse(file, fault, await repo.text(file))
}

async function manifestPins(repo: Repo): Promise<StatedPin[]> {
  const workspaces = [await repo.once(readWorkspace), ...(await repo.once(nestedWorkspaces))]
  const roots = new Set(workspaces.map(({ root }) => root))
  const members = uniqueBy(
    workspaces.flatMap(workspace => workspace.members),
    member => member.file,
  )
  const pins = members.map(async member => {
    const { file, manifest } = member
    try {
      return placed(remembered<MapNode>(manifest, roots.has(member) ? rootPins : memberPins), file)
    } catch (error) {
      return placed(repo.refuse(file, error, await repo.text(file)), file)
    }
  })
  const catalogs = workspaces.slice(1).map(async ({ root }) => {
    const file = `${root?.folder}/pnpm-workspace.yaml`
    return placed(await readFrom(repo, file, parseYaml, workspaceSettings.read), file)
  })
  const all = (await Promise.all([...pins, ...catalogs])).flat()
  for (const pin of all) if (repo.isAdvisory(pin.file)) pin.advisory = true
  return all
}

const results = new WeakMap<object, { read: unknown; pins: FoundPin[] }>()

/** Repos that share a blob share its parsed form, and so its pins. */
function remembered<T extends object>(parsed: T, read: (parsed: T) => FoundPin[]): FoundPin[] {
  if (results.get(parsed)?.read !== read) results.set(parsed, { read, pins: read(parsed) })
  return results.get(parsed)!.pins
}

function placed(pins: FoundPin[] | undefined, file: string): StatedPin[] {
  // Several times quicker than a spread, whose source has many shapes here.
  return (pins ?? []).map(pin => Object.assign({ file }, pin))
}
