import { memoize } from '@fleet-drift/core'
import { at, textAt, type Node } from '@fleet-drift/parsers'
import { detached, forEachBlock, type Block } from './blocks.ts'
import { leadingName, needsIn, versionIn, type LockfileText, type Lookup } from './lookup.ts'

const FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies']

/** Versions 5 to 9 of the format, which pnpm 7 and later write. */
export async function readPnpm({ chunks, keeps, parse }: LockfileText): Promise<Lookup> {
  const importers = new Map<string, Block>()
  const packages = new Map<string, Block>()
  /** A lone project once had no `importers`, and its dependencies stood at the top. */
  const lone = new Map<string, Block>()
  await forEachBlock(chunks, 2, block => {
    const { section, key } = block
    const kept = (): Block => (keeps ? detached(block) : block)
    if (section === 'packages') {
      if (keeps?.(leadingName(key)) ?? true) packages.set(idOf(key), kept())
    } else if (section === 'importers') importers.set(key, kept())
    else if (FIELDS.includes(section)) lone.set(key, kept())
    else if (section === '' && key === 'importers') {
      // Later versions of pnpm lock themselves in a first document.
      importers.clear()
    }
  })

  const nodeOf = memoize((block: Block | undefined): Node | undefined => block && parse(block.body, block.line))
  const needsOf = memoize((id: string) => needsIn(packages.get(id)?.body ?? '', () => nodeOf(packages.get(id))))
  return ({ folder, name }) => {
    const importer = nodeOf(importers.get(folder || '.'))
    const entry =
      FIELDS.map(field => at(importer, field, name)).find(Boolean) ?? (folder ? undefined : nodeOf(lone.get(name)))
    const version = versionIn(textAt(entry, 'version') ?? textAt(entry))
    // For a dependency, pnpm records what was installed, and not what was asked for.
    const id = `${name}@${version}`
    return {
      version,
      needs: (field, other) => (field === 'dependencies' ? undefined : needsOf(id).needs(field, other)),
      allNeeds: field => (field === 'dependencies' ? [] : needsOf(id).allNeeds(field)),
    }
  }
}

/** `name@1.2.0`, from `/name/1.2.0_peer@1.0.0` in version 5, `/name@1.2.0(peer@1.0.0)` in 6, or itself in 9. */
function idOf(key: string): string {
  const name = leadingName(key)
  const version = key.slice(key.indexOf(name) + name.length + 1)
  return `${name}@${version.replace(/[(_].*/, '')}`
}
