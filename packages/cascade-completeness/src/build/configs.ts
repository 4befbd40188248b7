// A tool's config, with what it imports and extends.
import { childPath, folderOf, joinPath, lineFinder } from '@fleet-drift/core'
import type { Location } from '@fleet-drift/evaluator'
import { at, itemsAt, textAt } from '@fleet-drift/parsers'
import { isModule } from '@fleet-drift/parsers/imports'
import { linked, type Build, type Input } from './build.ts'
import type { JsTool } from './js-tools.ts'
import { followImports } from './modules.ts'
import { resolveImport } from './resolve.ts'

/** The keys whose values name other configs, or code that is loaded first. */
const LOADING_KEYS = ['extends', 'preset', 'setupFiles', 'setupFilesAfterEnv', 'globalSetup']
/** In JSON, JavaScript or YAML: one of those keys with a string, a `[…]` or a list of `-` rows. */
const LOADING = new RegExp(
  String.raw`^(?![ \t]*(?://|#|\*)).{0,200}?\b(?:${LOADING_KEYS.join('|')})["']?:\s*(\[[^\]]{0,4000}\]|(?:- .*\s*)+|\S+)`,
  'gmd',
)

interface Reference {
  specifier: string
  line: number
}

export async function followConfig(
  build: Build,
  tool: JsTool,
  file: string,
  kind: Input['kind'],
  chain: Location[],
): Promise<void> {
  const { repo } = build
  build.read(file, repo.isFolder(file) ? 'sources' : kind, chain)
  if (!repo.isFile(file) || build.stopsAt(file) || !build.isNew('config', file)) return
  if (isModule(file)) await followImports(build, [file], { chain })
  await followReferences(build, tool, file, (await repo.parse(file, parseReferences)) ?? [], chain)
}

/** Returns whether the folder's package.json configures the tool. */
export async function followManifestKey(
  build: Build,
  tool: JsTool,
  folder: string,
  chain: Location[],
): Promise<boolean> {
  const member = build.packages.owning(folder)
  const config = member?.folder === folder && tool.manifestKey ? at(member.manifest, tool.manifestKey) : undefined
  if (!config) return false
  const items = config.kind === 'scalar' ? [config] : LOADING_KEYS.flatMap(key => itemsAt(config, key))
  const references = items.map(item => ({ specifier: textAt(item) ?? '', line: item.line }))
  await followReferences(build, tool, member!.file, references, chain)
  return true
}

async function followReferences(
  build: Build,
  tool: JsTool,
  file: string,
  references: Reference[],
  chain: Location[],
): Promise<void> {
  for (const { specifier, line } of references) {
    const path = resolveReference(build, tool, file, specifier)
    if (path !== undefined) await followConfig(build, tool, path, 'import', linked(chain, file, line))
  }
}

function resolveReference({ repo, packages }: Build, tool: JsTool, from: string, written: string): string | undefined {
  // Biome's name for the root's config.
  if (written === '//') return tool.configs.find(name => repo.isFile(name))
  const specifier = written.replace(/^<rootDir>/, '.')
  const beside = joinPath(folderOf(from), specifier)
  if (beside !== undefined && repo.isFile(beside)) return beside
  const [, scope = '', rest = ''] = /^(@[^/]+\/?)?(.*)$/s.exec(specifier)!
  const prefixed = tool.prefix && childPath(scope.replace('/', ''), rest ? `${tool.prefix}-${rest}` : tool.prefix)
  return [...(prefixed ? [prefixed] : []), specifier, `${specifier}/jest-preset`]
    .map(name => resolveImport(repo, packages, from, { specifier: name, kind: 'require' }))
    .sort((a, b) => Number(repo.isFile(b ?? '')) - Number(repo.isFile(a ?? '')))
    .find(Boolean)
}

function parseReferences(text: string): Reference[] {
  const lineAt = lineFinder(text)
  return [...text.matchAll(LOADING)].flatMap(({ 1: value, indices }) =>
    [...value!.matchAll(/(?<=^|- |["'])(?:<rootDir>)?[\w@./][\w@./-]*(?=["']|\s*$)/gm)].map(
      ({ 0: specifier, index }) => ({
        specifier,
        line: lineAt(indices![1]![0] + index),
      }),
    ),
  )
}
