import { MODE, type Mode, type Repo } from '@fleet-drift/core'
import type { CanonicalContent } from './canonical.ts'
import { DEFAULT_BEGIN, extract, fileIn, itemOf, type Extract, type Item } from './item.ts'

/** One repo's copy of a piece of canonical content. The content itself is read again only if copies differ. */
export interface Copy {
  subject: string
  file: string
  line: number
  /** Absent if the repo's config ignores it, or it cannot be read: it is then neither compared nor missing. */
  variant?: string
  mode: Mode
}

/** The items that a repo holds, or might. */
export function itemsIn(paths: readonly string[], name: string, canonical: CanonicalContent): Item[] {
  const folders = [
    '',
    ...(canonical.files ?? []).flatMap(({ from, under }) => (from === name && under ? `${under}/` : [])),
  ]
  const files = !canonical.files?.length
    ? []
    : folders.flatMap(folder =>
        paths.filter(path => path.startsWith(folder)).map(path => `file:${path.slice(folder.length)}`),
      )
  const subjects = [
    ...files,
    ...(canonical.blocks ?? []).map(({ file }) => `block:${file}`),
    ...paths.filter(path => /^[^/]+\.md$/i.test(path)).map(path => `block:${path}`),
    ...(canonical.scripts ?? []).flatMap(({ names }) => names.map(script => `script:${script}`)),
  ]
  return [...new Set(subjects)].flatMap(subject => itemOf(subject, canonical) ?? [])
}

export async function copiesOf(repo: Repo, name: string, canonical: CanonicalContent): Promise<Copy[]> {
  const items = itemsIn(repo.under(''), name, canonical)
  const isUnmarked = (item: Item): boolean => item.kind === 'block' && !item.markers
  const marked = new Set(
    (
      await repo.search(
        items.filter(isUnmarked).map(item => item.file),
        DEFAULT_BEGIN,
      )
    ).map(({ file }) => file),
  )
  const copies = items
    .filter(item => !isUnmarked(item) || marked.has(item.file))
    .map(async (item): Promise<Copy[]> => {
      const file = fileIn(name, item)
      const mode = repo.snapshot.entries.get(file)?.mode ?? MODE.file
      const place = { subject: item.subject, file, line: 1, mode }
      if (repo.ignores(file) || repo.submoduleOf(file) !== undefined) return [place]
      const held = await variantIn(repo, item, file)
      return held ? [{ ...place, ...held }] : repo.faults.has(file) ? [place] : []
    })
  return (await Promise.all(copies)).flat()
}

/** A fleet holds the same few blobs over and over. */
const variants = new Map<string, string>()

async function variantIn(repo: Repo, item: Item, file: string): Promise<{ variant: string; line: number } | undefined> {
  const entry = repo.snapshot.entries.get(file)
  const blob = item.kind === 'file' && entry?.id !== undefined ? `${entry.mode} ${entry.id}` : undefined
  if (blob !== undefined && variants.has(blob)) return { variant: variants.get(blob)!, line: 1 }
  const found = await readItem(repo, item, file)
  if (found && blob !== undefined) variants.set(blob, found.variant)
  return found && { variant: found.variant, line: found.field?.line ?? 1 }
}

/** A canonical file is the link itself. A block or a script is read through one. */
export async function readItem(repo: Repo, item: Item, file: string): Promise<Extract | undefined> {
  if (!repo.isFile(file)) return undefined
  try {
    const bytes = await (item.kind === 'file' ? repo.snapshot.read(file) : repo.bytes(file))
    return bytes && extract(item, bytes, repo.snapshot.entries.get(file)!.mode)
  } catch (error) {
    return repo.refuse(file, error, item.kind === 'file' ? '' : await repo.text(file))
  }
}
