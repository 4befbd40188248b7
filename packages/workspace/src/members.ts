import { folderOf, globMatcher, isOwn, joinPath, type Matcher, type Repo } from '@fleet-drift/core'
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

export interface Member {
  /** Empty for the root. */
  folder: string
  /** Its package.json. */
  file: string
  name: string | undefined
  version: string | undefined
  /** It has a name and a version, and is neither `private` nor only an app to start. */
  published: boolean
  manifest: MapNode
}

export interface Workspace {
  root: Member | undefined
  /** Sorted by path, the root first. */
  members: Member[]
}

/** The root and the workspace's members, for pnpm, npm, Yarn, Bun and Lerna. Call it through `repo.once`. */
export async function readWorkspace(repo: Repo): Promise<Workspace> {
  // Bun alone allows comments in a manifest.
  const syntax = repo.isFile('bun.lock') || repo.isFile('bun.lockb') ? parseJsonc : parseJson
  const readMember = async (path: string): Promise<Member | undefined> => {
    const file = repo.isLink(path) ? await repo.realPath(path) : path
    const manifest = file === undefined ? undefined : await readFrom(repo, file, syntax, asObject)
    if (!manifest) return undefined
    const [name, version] = [textAt(manifest, 'name'), textAt(manifest, 'version')]
    const published = !!name && !!version && textAt(manifest, 'private') !== 'true' && !isApp(manifest)
    return { folder: folderOf(path), file: file!, name, version, published, manifest }
  }
  const [root, pnpm, npm, lerna] = await Promise.all([
    readMember('package.json'),
    readFrom(repo, 'pnpm-workspace.yaml', parseYaml, node => globsAt(expectKind(node, 'map', 'the file'), 'packages')),
    readFrom(repo, 'package.json', syntax, node => {
      const workspaces = at(node, 'workspaces')
      return workspaces?.kind === 'map' ? globsAt(workspaces, 'packages') : globsAt(asObject(node), 'workspaces')
    }),
    readFrom(repo, 'lerna.json', parseJsonc, node => ({ globs: globsAt(asObject(node), 'packages') })),
  ])
  const globs = pnpm ?? (npm || lerna?.globs ? [...(npm ?? []), ...(lerna?.globs ?? [])] : lerna ? ['packages/*'] : [])
  const isMember = memberMatcher(globs)
  const files = repo.files.filter(path => path.endsWith('/package.json') && isOwn(folderOf(path)) && isMember(path))
  const members = [root, ...(await Promise.all(files.map(readMember)))].filter(member => member !== undefined)
  // A published package may well be called test-data.
  return { root, members: members.filter(({ file, published }) => published || isOwn(file)) }
}

/** Many an example lacks `private`, but nothing in it is for others to import or run. */
function isApp(manifest: MapNode): boolean {
  const starts = ['start', 'dev'].some(script => at(manifest, 'scripts', script))
  return starts && !['exports', 'bin', 'files', 'module', 'types', 'publishConfig'].some(key => at(manifest, key))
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
