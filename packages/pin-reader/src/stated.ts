// The pins as files state them, before the rest of the repo has had its say.
import { isOwn, memoize, uniqueBy, Unreadable, type Repo } from '@fleet-drift/core'
import { ecosystems, readers } from '@fleet-drift/ecosystems'
import { readFrom, type Node } from '@fleet-drift/parsers'
import { kindsOf, pinsIn, type Reader, type StatedPin } from '@fleet-drift/pins'
import { configuredPins } from './configured.ts'

/** Other people's code, and templates that are no such file yet. */
export function isOthers(path: string): boolean {
  return /(?:^|\/)(?:vendor|third[-_]party)\/|\{[{%]/.test(path)
}

/** The pins of one kind of subject, as each file states them. */
export function statedPins(repo: Repo, kind: string): Promise<StatedPin[]> {
  return repo.once(kindReader(kind))
}

const kindReader = memoize((kind: string) => async (repo: Repo): Promise<StatedPin[]> => {
  const formats = readers
    .filter(reader => kindsOf(reader).includes(kind))
    .map(async reader => (await repo.once(formatReader(reader))).pins)
  const found = ecosystems.flatMap(({ finder }) => (finder?.kinds.includes(kind) ? [repo.once(finder.find)] : []))
  const pins = await Promise.all([...found, ...formats, repo.once(configuredPins)])
  return pins.flat().filter(({ subject }) => subject.startsWith(`${kind}:`))
})

/** Reads a format, and gives the files that are of it. */
export async function filesOfFormat(repo: Repo, reader: Reader): Promise<string[]> {
  return (await repo.once(formatReader(reader))).files
}

/** The same function for each reader, as `repo.once` needs. */
const formatReader = memoize((reader: Reader) => (repo: Repo) => readFormat(repo, reader))

async function readFormat(repo: Repo, reader: Reader): Promise<{ files: string[]; pins: StatedPin[] }> {
  const paths = repo.files.filter(path => reader.matches(path) && isOwn(path) && !(reader.advisory && isOthers(path)))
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
  const foreign = new Set<string>()
  const pins = files.map(async file => {
    mark(file)
    const signature = reader.signature?.(file)
    if (signature !== undefined && !(await repo.text(file))?.includes(signature)) {
      foreign.add(file)
      return []
    }
    const syntax = 'load' in reader.syntax ? await reader.syntax.load() : reader.syntax
    const found = (await readFrom(repo, file, syntax, parsed => pinsIn(file, parsed as object, reader.read))) ?? []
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
  const all = (await Promise.all(pins)).flat()
  return { files: files.filter(file => !foreign.has(file)), pins: all }
}

async function noteUnchecked(repo: Repo, reader: Reader, file: string, parsed: unknown): Promise<void> {
  if (parsed === undefined) return
  const empty = reader.whyEmpty?.(parsed)
  if (empty) repo.markAdvisory(file)
  const fault = empty ? new Unreadable(empty, 0, 'Restore its content, or delete the file.') : secondDocumentIn(parsed)
  if (fault) repo.refuse(file, fault, await repo.text(file))
}

/** A format whose tool takes several documents reads them all. In any other, the second would pass unseen. */
function secondDocumentIn(parsed: unknown): Unreadable | undefined {
  const offset = (parsed as Partial<Node> | null)?.nextDocument
  const fix = 'Move that document to a file of its own, or join the two.'
  return offset === undefined
    ? undefined
    : new Unreadable('it has a second YAML document, which was not checked', offset, fix)
}
