import { MODE, pathMatcher, uniqueBy, type Mode, type Repo } from '@fleet-drift/core'
import type { Pin } from '@fleet-drift/pins'
import { DEFAULT_BEGIN } from './block.ts'
import { entriesOf, type CanonicalContent } from './canonical.ts'
import { extract, type Extract } from './extract.ts'
import {
  conditionOf,
  itemFor,
  itemOf,
  itemsOf,
  needsText,
  subjectAtSource,
  templateOf,
  type Candidate,
  type Item,
  type ItemName,
} from './item.ts'
import { fileIn, pathsThroughLinks, templatePins } from './template.ts'
import type { Version } from './version.ts'
import { workflowOutlines, type Outline } from './workflows.ts'

/**
 * One repo's copy of a piece of canonical content. The content itself is read again only if copies differ.
 * It has no `variant` if it has opted out, is ignored or cannot be read: it is then neither compared nor missing.
 */
export interface Copy extends ItemName, Partial<Version> {
  file: string
  line: number
  /** Where a block or key ends. */
  lastLine?: number
  mode: Mode
}

/** All that shared content adds to a repo's inventory. */
export interface SharedIn extends Pick<Candidate, 'unmet'> {
  copies: Copy[]
  /** With those of the files that the repo keeps for others. */
  pins: Pin[]
  workflows?: Outline[]
}

export async function sharedIn(
  repo: Repo,
  name: string,
  canonical: CanonicalContent,
  stated: Pin[],
): Promise<SharedIn> {
  const conditions = entriesOf(canonical).flatMap(({ when }) => (when ? [when] : []))
  const unmet = conditions.filter(when => !repo.under('').some(pathMatcher(when))).map(conditionOf)
  const copies = await copiesOf(repo, { name, unmet }, canonical)
  const moved = copies.flatMap(copy => {
    const item = itemOf(copy, canonical)!
    return item.kind === 'file' && copy.variant !== undefined && copy.file !== item.file
      ? [templatePins(repo, item, copy.file)]
      : []
  })
  const placeOf = ({ file, line, subject, version }: Pin): string => `${line} ${version?.start} ${subject} ${file}`
  return {
    copies,
    unmet: unmet.length > 0 ? unmet : undefined,
    pins: moved.length > 0 ? uniqueBy([...(await Promise.all(moved)).flat(), ...stated], placeOf) : stated,
    workflows: await workflowOutlines(repo),
  }
}

/** The items that a repo is the source of, among these paths. */
export function sourcedItems(paths: readonly string[], name: string, canonical: CanonicalContent): Item[] {
  const subjects = (canonical.files ?? [])
    .filter(({ from }) => from === name)
    .flatMap(entry => paths.flatMap(path => subjectAtSource(path, entry) ?? []))
  return [...new Set([...subjects, ...namedSubjects(canonical)])]
    .flatMap(subject => itemsOf(subject, canonical))
    .filter(({ from }) => from === name)
}

function namedSubjects({ blocks = [], scripts = [], keys = [] }: CanonicalContent): string[] {
  return [
    ...blocks.map(({ file }) => `block:${file}`),
    ...scripts.flatMap(({ names }) => names.map(script => `script:${script}`)),
    ...keys.flatMap(({ file, paths }) => paths.map(path => `key:${file}#${path}`)),
  ]
}

async function copiesOf(repo: Repo, candidate: Candidate, canonical: CanonicalContent): Promise<Copy[]> {
  const { name } = candidate
  const { files = [] } = canonical
  const paths = repo.under('')
  const marked = await repo.search(
    paths.filter(path => /^[^/]+\.md$/i.test(path)),
    DEFAULT_BEGIN,
  )
  const subjects = [
    ...(files.length > 0 ? paths.map(path => `file:${path}`) : []),
    ...namedSubjects(canonical),
    ...marked.map(({ file }) => `block:${file}`),
  ]
  const received = [...new Set(subjects)]
    .flatMap(subject => itemFor(candidate, subject, canonical) ?? [])
    .filter(({ from }) => from !== name)
  const templates = new Set(files.filter(({ from }) => from === name).flatMap(entry => templateOf(entry) ?? []))
  const linked = await Promise.all([...templates].map(folder => pathsThroughLinks(repo, folder)))
  const sourced = sourcedItems([...paths, ...linked.flat()], name, canonical)
  const copies = await Promise.all([...received, ...sourced].map(item => copyOf(repo, name, item)))
  // A link to a folder has become that folder's files.
  return copies
    .flat()
    .filter(copy => copy.mode !== MODE.link || !linked.flat().some(path => path.startsWith(`${copy.file}/`)))
}

export async function copyOf(repo: Repo, name: string, item: Item): Promise<Copy[]> {
  const file = await fileIn(repo, name, item)
  const mode = repo.snapshot.entries.get(file)?.mode ?? MODE.file
  const place: Copy = { subject: item.subject, rank: item.rank, file, line: 1, mode }
  if (repo.ignores(file) || repo.submoduleOf(file) !== undefined) return [place]
  // A key is shared only among the repos that have its file.
  if (!repo.isFile(file)) return item.kind === 'key' ? [place] : []
  if (
    item.unless !== undefined &&
    item.from !== name &&
    mode !== MODE.link &&
    (await repo.text(file))?.includes(item.unless)
  )
    return [place]
  const held = await heldIn(repo, name, item, file)
  return held ? [{ ...place, ...held }] : repo.faults.has(file) ? [place] : []
}

/** A fleet holds the same few blobs over and over. */
const versions = new Map<string, Version>()

async function heldIn(repo: Repo, name: string, item: Item, file: string): Promise<Partial<Copy> | undefined> {
  const { id, mode } = repo.snapshot.entries.get(file)!
  const blob = item.kind === 'file' && id !== undefined && !needsText(item) ? `${mode} ${id} ${item.file}` : undefined
  if (blob !== undefined && versions.has(blob)) return versions.get(blob)
  const { version, field } = (await readItem(repo, name, item, file)) ?? {}
  if (version && blob !== undefined) versions.set(blob, version)
  return field
    ? { ...version, line: field.line, lastLine: field.line + (field.text ?? '').split('\n').length - 1 }
    : version
}

/** A canonical file is the link itself. A block, a script or a key is read through one. */
export async function readItem(repo: Repo, name: string, item: Item, file: string): Promise<Extract | undefined> {
  if (!repo.isFile(file)) return undefined
  try {
    const bytes = await (item.kind === 'file' ? repo.snapshot.read(file) : repo.bytes(file))
    return bytes && (await extract(item, name, bytes, repo.snapshot.entries.get(file)!.mode))
  } catch (error) {
    return repo.refuse(file, error, item.kind === 'file' ? '' : await repo.text(file))
  }
}
