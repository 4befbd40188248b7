import { isOwn, memoize, uniqueBy, type StatedPin, type Repo } from '@fleet-drift/core'
import { readFrom, type MapNode } from '@fleet-drift/parsers'
import { readWorkspace } from '@fleet-drift/workspace'
import { readers } from './readers/index.ts'
import { memberPins, rootPins } from './readers/manifest.ts'
import { kindsOf, type FoundPin, type Reader } from './readers/reader.ts'

const MANIFEST_KINDS = new Set(['dependency', 'tool', 'upstream'])

/** The pins of every format that can hold a kind of subject, as each file states them. Other kinds come along. */
export async function statedPins(repo: Repo, kind: string): Promise<StatedPin[]> {
  const formats = readers
    .filter(reader => kindsOf(reader).includes(kind))
    .map(reader => repo.once(formatReader(reader)))
  const manifests = MANIFEST_KINDS.has(kind) ? repo.once(manifestPins) : []
  return (await Promise.all([manifests, ...formats])).flat()
}

/** The same function for each reader, as `repo.once` needs. */
const formatReader = memoize((reader: Reader) => (repo: Repo) => readFormat(repo, reader))

async function readFormat(repo: Repo, reader: Reader): Promise<StatedPin[]> {
  const paths = repo.files.filter(path => reader.matches(path) && isOwn(path))
  // A link, such as .nvmrc to .node-version, is not a second place.
  const real = await Promise.all(paths.map(path => (repo.isLink(path) ? repo.realPath(path) : path)))
  const files = uniqueBy(real, file => file).filter(file => file !== undefined)
  const pins = files.map(async file => {
    const signature = reader.signature?.(file)
    if (signature !== undefined && !(await repo.text(file))?.includes(signature)) return []
    const syntax = 'load' in reader.syntax ? await reader.syntax.load() : reader.syntax
    return placed(await readFrom(repo, file, syntax, parsed => remembered(parsed as object, reader.read)), file)
  })
  return (await Promise.all(pins)).flat()
}

async function manifestPins(repo: Repo): Promise<StatedPin[]> {
  const { members } = await repo.once(readWorkspace)
  const pins = uniqueBy(members, member => member.file).map(async ({ folder, file, manifest }) => {
    try {
      return placed(remembered<MapNode>(manifest, folder === '' ? rootPins : memberPins), file)
    } catch (error) {
      return placed(repo.refuse(file, error, await repo.text(file)), file)
    }
  })
  return (await Promise.all(pins)).flat()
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
