import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import {
  childPath,
  decode,
  folderOf,
  isSafePath,
  isTestData,
  joinPath,
  nameOf,
  UserError,
  type Snapshot,
} from '@fleet-drift/core'
import type { ManagerName } from '@fleet-drift/workspace'
import { asObject, parseManifest, type Json } from './json.ts'
import { isPlainFile, type Project } from './projects.ts'
import { safeClassicYarnrc, safeManifest, safeNpmrc, safePnpmWorkspace, safeYarnrc } from './settings.ts'

const CONFIGS: Record<ManagerName, [name: string, clean: (text: string) => string][]> = {
  npm: [['.npmrc', safeNpmrc]],
  pnpm: [
    ['.npmrc', safeNpmrc],
    ['pnpm-workspace.yaml', safePnpmWorkspace],
  ],
  yarn: [
    ['.npmrc', safeNpmrc],
    ['.yarnrc', safeClassicYarnrc],
    ['.yarnrc.yml', safeYarnrc],
  ],
  bun: [],
}

/** Stands in for a manifest that may not be used. The package manager then fails if it is a member, and only then. */
const UNUSABLE = 'unusable'

const PATH_SETTINGS = ['packages', 'workspaces', 'patchedDependencies']
const LOCAL_SPECIFIER = /^(?:(?:git\+)?file:|link:|portal:|workspace:(?=\.)|(?=[./]|~\/))(.*)/s
const SPECIFIER_SETTINGS = /ependencies$|^(?:overrides|resolutions|catalogs?|packageExtensions)$/

/**
 * Copies what resolving needs into `into`: manifests, the lockfile, patches, local archives and cleaned config. No link
 * and no script is among them. Gives the project's folder there.
 */
export async function stage(snapshot: Snapshot, project: Project, into: string): Promise<string> {
  for (const [file, content] of await filesToStage(snapshot, project)) {
    mkdirSync(dirname(join(into, file)), { recursive: true })
    writeFileSync(join(into, file), content)
  }
  return join(into, project.folder)
}

/** Throws if the project has something that may not be staged. */
export async function filesToStage(
  snapshot: Snapshot,
  project: Project,
): Promise<(readonly [string, string | Buffer])[]> {
  const files = [...snapshot.entries.keys()].filter(
    path => isPlainFile(snapshot, path) && isSafePath(path) && !/(?:^|\/)node_modules\//.test(path),
  )
  // Only package.json is staged, and pnpm would drop such a member from the lockfile.
  const other =
    project.manager === 'pnpm' && files.find(path => /(?:^|\/)package\.(?:json5|yaml)$/.test(path) && !isTestData(path))
  if (other) throw new UserError(`${other} may be a member, and only package.json is supported`)
  const manifests = files
    .filter(path => nameOf(path) === 'package.json')
    .map(async file => {
      const manifest = parseManifest(await snapshot.read(file))
      const outside = manifest && pathOutside(file, manifest)
      if (outside !== undefined && !isTestData(file)) throw leavesRepo(file, outside)
      return [file, manifest && !outside ? safeManifest(file, manifest, project.manager) : UNUSABLE] as const
    })
  const configs = CONFIGS[project.manager].map(async ([name, clean]) => {
    const file = childPath(project.folder, name)
    if (!snapshot.entries.has(file)) return undefined
    if (!isPlainFile(snapshot, file)) throw new UserError(`${file} is a link, and links are not followed`)
    const text = clean(decode(await snapshot.read(file)).text)
    const outside = pathOutside(file, parseManifest(Buffer.from(text)) ?? {})
    if (outside !== undefined) throw leavesRepo(file, outside)
    return [file, text] as const
  })
  const rewritten = (await Promise.all([...manifests, ...configs])).filter(entry => entry !== undefined)
  const mentions = rewritten.map(([, text]) => text).join('\n')
  const extras = files.filter(path => /\.(?:patch|diff|tgz|tar\.gz)$/.test(path) && mentions.includes(nameOf(path)))
  const copied = await Promise.all(
    [project.lockfile, ...extras].map(async file => [file, await snapshot.read(file)] as const),
  )
  return [...rewritten, ...copied]
}

/** A path out of the repo would put what is there into the lockfile, or write there. */
function pathOutside(file: string, settings: Json): string | undefined {
  const leaves = (path: string): boolean => /^~|^[a-z]:|\\/i.test(path) || joinPath(folderOf(file), path) === undefined
  // Braces and groups can spell `..` or a leading `/` in too many ways to check, so they may hold only names.
  const globLeaves = (glob: string): boolean =>
    leaves(glob.replace(/^!/, '')) || /[{(]/.test(glob.replace(/\{[\w-]+(?:,[\w-]+)*\}|\([\w|-]+\)/g, ''))
  const specifierLeaves = (specifier: string): boolean => leaves(LOCAL_SPECIFIER.exec(specifier)?.[1] ?? '')
  return [settings, asObject(settings.pnpm) ?? {}].flatMap(Object.entries).flatMap(([key, value]) => {
    if (PATH_SETTINGS.includes(key)) return stringsIn(value).filter(globLeaves)
    return SPECIFIER_SETTINGS.test(key) ? stringsIn(value).filter(specifierLeaves) : []
  })[0]
}

function leavesRepo(file: string, path: string): UserError {
  return new UserError(`${file} names ${path}, which may lie outside the repo`)
}

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value]
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : []
}
