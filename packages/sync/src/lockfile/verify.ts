// What a refreshed lockfile must not have gained or lost. A package manager does each of these without a word.
import { childPath, decode, nameOf, type EditedFile, type Snapshot } from '@fleet-drift/core'
import { asObject, parseManifest, type Json } from './json.ts'
import { versionIn } from './outdates.ts'
import { isPlainFile, type Project } from './projects.ts'
import { parseYaml } from './settings.ts'

const PUBLIC_REGISTRIES = ['registry.npmjs.org', 'registry.yarnpkg.com']
const CONFIGS = ['.npmrc', '.yarnrc', '.yarnrc.yml', 'pnpm-workspace.yaml']
/** The lines that say where a package comes from. Others hold addresses too, such as those for funding. */
const RESOLUTION = /^\s*"?(?:resolved|resolution|tarball|repo)\b.*/gm
const HOST = /\b(?:https?|ssh|git)(?::\/\/|%3A%2F%2F)(?:[^\s/@"']*@)?([\w.-]+(?:(?::|%3A)\d+)?)/gi

export interface Refresh {
  project: Project
  /** The repo before the edits. */
  snapshot: Snapshot
  edits: readonly EditedFile[]
  before: string
  after: string
  /** The folder that the package manager ran in. */
  scratch: string
}

/** Why the new lockfile may not be written, as a clause. */
export async function whyUnfit(refresh: Refresh): Promise<string | undefined> {
  const { project, before, after, scratch } = refresh
  if (after.includes(nameOf(scratch.replaceAll('\\', '/')))) return 'the new one holds a path of this machine'
  const texts = await textsOf(refresh)
  const named = [
    ...CONFIGS.map(name => texts(name)[1]),
    ...refresh.edits.map(({ after: state }) => (state ? decode(state.bytes).text : '')),
  ]
  const known = new Set([...PUBLIC_REGISTRIES, ...hostsIn([...(before.match(RESOLUTION) ?? []), ...named])])
  // The host may be the user's own mirror, and this text may go into a public pull request.
  if (hostsIn(after.match(RESOLUTION) ?? []).some(host => !known.has(host)))
    return 'the new one takes a package from a host that the repo does not name'

  const manifests = texts('package.json').map(text => parseManifest(Buffer.from(text)) ?? {})
  const [from, to] = manifests.map(({ packageManager }) => versionIn(packageManager))
  const isUpgrade = project.manager === 'pnpm' ? from![0] !== to![0] : from!.join() !== to!.join()
  if (!isUpgrade && formatOf(before) !== undefined && formatOf(before) !== formatOf(after))
    return `the new one has the format ${formatOf(after)}, and not ${formatOf(before)}`
  if (project.manager !== 'pnpm') return undefined
  const declared = texts('pnpm-workspace.yaml').map((text, index): Json => {
    const { pnpm, resolutions } = manifests[index]!
    const settings = { ...asObject(pnpm), ...parseYaml('pnpm-workspace.yaml', text) }
    return {
      ...settings,
      overrides: { ...asObject(resolutions), ...asObject(settings.overrides) },
      npmrc: texts('.npmrc')[index],
    }
  })
  const editsPatch = refresh.edits.some(({ file }) => /\.(?:patch|diff)$/.test(file))
  return unaskedChange([before, after].map(headOf), declared, isUpgrade, editsPatch)
}

/** Each pair holds what was, and what is. */
function unaskedChange(heads: Json[], declared: Json[], isUpgrade: boolean, editsPatch: boolean): string | undefined {
  const differs = (pair: Json[], pick: (json: Json) => unknown): boolean =>
    JSON.stringify(pick(pair[0]!)) !== JSON.stringify(pick(pair[1]!))
  const sections: Record<string, (key: string, isKept: boolean) => boolean> = {
    // An override may take its value from a catalog or a dependency.
    overrides: (key, isKept) => isKept && /^(?:catalog:|\$)/.test(String(asObject(declared[1]!.overrides)?.[key])),
    patchedDependencies: (_, isKept) => isKept && (isUpgrade || editsPatch),
    settings: (key, isKept) =>
      (isUpgrade && !isKept) || !heads[0]!.settings || differs(declared, json => [json[key], json.npmrc]),
  }
  for (const [section, isExpected] of Object.entries(sections)) {
    const [old = {}, now = {}] = heads.map(head => asObject(head[section]))
    for (const key of Object.keys({ ...old, ...now })) {
      const entry = (json: Json): unknown => asObject(json[section])?.[key]
      if (!differs(heads, entry) || differs(declared, entry) || isExpected(key, key in old && key in now)) continue
      return `the new one ${key in now ? (key in old ? 'changes' : 'adds') : 'drops'} "${key}" under ${section}, which the change does not ask for`
    }
  }
  const checksum = ({ packageExtensionsChecksum: sum }: Json): unknown => (isUpgrade ? !!sum : sum)
  return differs(heads, checksum) && !differs(declared, json => json.packageExtensions)
    ? 'the new one has other packageExtensions, which the change does not ask for'
    : undefined
}

/** Gives one of the project's own files, before and after the edits. */
async function textsOf({ project, snapshot, edits }: Refresh): Promise<(name: string) => [string, string]> {
  const pairs = ['package.json', ...CONFIGS].map(async (name): Promise<[string, [string, string]]> => {
    const path = childPath(project.folder, name)
    const before = isPlainFile(snapshot, path) ? decode(await snapshot.read(path)).text : ''
    const edited = edits.find(({ file }) => file === path)
    return [name, [before, edited ? decode(edited.after?.bytes ?? Buffer.alloc(0)).text : before]]
  })
  const byName = new Map(await Promise.all(pairs))
  return name => byName.get(name)!
}

function hostsIn(texts: readonly string[]): string[] {
  return texts.flatMap(text => [...text.matchAll(HOST)].map(([, host]) => host!.toLowerCase().replace('%3a', ':')))
}

function formatOf(lockfile: string): string | undefined {
  return /^(?:\s*"?lockfileVersion"?:|__metadata:\s+version:) ["']?(\d+)/m.exec(lockfile)?.[1]
}

/** All that pnpm writes above the packages. */
function headOf(lockfile: string): Json {
  return parseYaml('pnpm-lock.yaml', lockfile.split(/^(?:importers|packages|specifiers|dependencies):/m, 1)[0]!)
}
