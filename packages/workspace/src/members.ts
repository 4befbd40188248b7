import {
  childPath,
  folderOf,
  globMatcher,
  isOwn,
  isWithin,
  joinPath,
  nameOf,
  type Matcher,
  type Repo,
} from '@fleet-drift/core'
import {
  asObject,
  at,
  expectAt,
  expectKind,
  parseJson,
  parseJsonc,
  parseYaml,
  readFrom,
  textAt,
  type MapNode,
} from '@fleet-drift/parsers'
import { examplesAmong, mayBePublished } from './published.ts'

/** The others are pnpm's alone. */
const MANIFESTS = ['package.json', 'package.json5', 'package.yaml']

export interface Member {
  /** Empty for the root. */
  folder: string
  /** Its manifest. */
  file: string
  name: string | undefined
  version: string | undefined
  /** It has a name and a version, and is neither `private`, nor only an app to start, nor an example. */
  published: boolean
  manifest: MapNode
}

export interface Workspace {
  root: Member | undefined
  /** Sorted by path, the root first. */
  members: Member[]
  /** The folders of the members, also of those whose manifest cannot be read. */
  folders: string[]
}

/** The root and the workspace's members, for pnpm, npm, Yarn, Bun and Lerna. Call it through `repo.once`. */
export function readWorkspace(repo: Repo): Promise<Workspace> {
  return workspaceAt(repo, '')
}

export async function workspaceAt(repo: Repo, home: string): Promise<Workspace> {
  const inHome = (name: string): string => childPath(home, name)
  // Bun alone allows comments in a manifest.
  const syntax = repo.isFile(inHome('bun.lock')) || repo.isFile(inHome('bun.lockb')) ? parseJsonc : parseJson
  const isPnpm = repo.isFile(inHome('pnpm-workspace.yaml'))
  const manifestIn = (folder: string): string | undefined =>
    (isPnpm ? MANIFESTS : MANIFESTS.slice(0, 1)).map(name => childPath(folder, name)).find(path => repo.isFile(path))
  const readMember = async (folder: string): Promise<Member | undefined> => {
    const path = manifestIn(folder)
    const file = path !== undefined && repo.isLink(path) ? await repo.realPath(path) : path
    if (file === undefined) return undefined
    const isAdvisory = home !== '' || !path!.endsWith('.json')
    if (isAdvisory) repo.markAdvisory(file)
    const parser = path!.endsWith('5')
      ? (await import('@fleet-drift/parsers/json5')).parseJson5
      : path!.endsWith('yaml')
        ? parseYaml
        : syntax
    const manifest = await readFrom(repo, file, parser, asObject)
    if (!manifest) return undefined
    const [name, version] = [textAt(manifest, 'name'), textAt(manifest, 'version')]
    return { folder, file, name, version, published: mayBePublished(manifest), manifest }
  }
  const [root, pnpm, npm, lerna] = await Promise.all([
    readMember(home),
    readFrom(repo, inHome('pnpm-workspace.yaml'), parseYaml, node =>
      globsAt(expectKind(node, 'map', 'the file'), 'packages'),
    ),
    readFrom(repo, inHome('package.json'), syntax, node => {
      const workspaces = at(node, 'workspaces')
      return workspaces?.kind === 'map' ? globsAt(workspaces, 'packages') : globsAt(asObject(node), 'workspaces')
    }),
    readFrom(repo, inHome('lerna.json'), parseJsonc, node => ({ globs: globsAt(asObject(node), 'packages') })),
  ])
  const globs = pnpm ?? (npm || lerna?.globs ? [...(npm ?? []), ...(lerna?.globs ?? [])] : lerna ? ['packages/*'] : [])
  const isMember = memberMatcher(globs)
  const folders = repo.files
    .filter(path => path.includes('/package.') && MANIFESTS.includes(nameOf(path)) && isWithin(path, home))
    .map(folderOf)
    .filter(
      folder =>
        folder !== home && isOwn(folder) && isMember(`${folder.slice(home.length).replace(/^\//, '')}/package.json`),
    )
  const members = [root, ...(await Promise.all([...new Set(folders)].map(readMember)))].filter(
    member => member !== undefined,
  )
  for (const example of examplesAmong(members)) example.published = false
  // A published package may well be called test-data.
  const own = members.filter(({ file, published }) => published || isOwn(file))
  return { root, members: own, folders: [home, ...folders] }
}

function globsAt(map: MapNode | undefined, key: string): string[] | undefined {
  return expectAt(map, key, 'list')?.items.flatMap(
    item => expectKind(item, 'scalar', `an entry of "${key}"`)?.value ?? [],
  )
}

/** A negation wins wherever it stands, unless a later entry names the very folder. */
function memberMatcher(globs: readonly string[]): Matcher {
  const patterns = globs.flatMap(glob => {
    const negated = glob.startsWith('!')
    const pattern = joinPath('', `${glob.slice(negated ? 1 : 0).replace(/\/package\.json$/, '')}/package.json`)
    return pattern === undefined ? [] : [{ negated, pattern, matches: globMatcher(pattern, { dot: negated }) }]
  })
  return path => {
    const negation = patterns.findLastIndex(({ negated, matches }) => negated && matches(path))
    if (negation >= 0) return patterns.slice(negation + 1).some(({ pattern }) => pattern === path)
    return patterns.some(({ negated, matches }) => !negated && matches(path))
  }
}
