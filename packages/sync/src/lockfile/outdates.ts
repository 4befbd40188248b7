// Whether an edit can change a lockfile. A refresh that cannot would only risk a failure.
import { decode, nameOf, UserError, type EditedFile, type FileState } from '@fleet-drift/core'
import type { ManagerName } from '@fleet-drift/workspace'
import { asObject, parseManifest } from './json.ts'
import { safePnpmWorkspace, safeYarnrc } from './settings.ts'

const LOCKED_FIELDS = [
  'dependencies',
  'devDependencies',
  'optionalDependencies',
  'peerDependencies',
  'overrides',
  'resolutions',
  'workspaces',
  'catalog',
  'catalogs',
  'pnpm',
]

export async function outdates(
  edited: EditedFile,
  manager: ManagerName,
  lockfile: () => Promise<string>,
): Promise<boolean> {
  const name = nameOf(edited.file)
  const differs = (locked: (state?: FileState) => unknown): boolean =>
    JSON.stringify(locked(edited.before)) !== JSON.stringify(locked(edited.after))
  if (name === 'pnpm-workspace.yaml') return differs(state => settingsIn(state, safePnpmWorkspace))
  if (name === '.yarnrc.yml') return differs(state => settingsIn(state, safeYarnrc))
  if (name !== 'package.json') return true
  const locked = (state?: FileState): unknown => {
    const manifest = parseManifest(state?.bytes)
    // npm alone copies `engines` into its lockfile, and pnpm alone locks what `devEngines` names.
    const own = manager === 'npm' ? manifest?.engines : manager === 'pnpm' ? asObject(manifest?.devEngines) : undefined
    return manifest && [own, ...LOCKED_FIELDS.map(field => manifest[field])]
  }
  if (differs(locked)) return true
  const [from, to] = [edited.before, edited.after].map(state => String(parseManifest(state?.bytes)?.packageManager))
  return from !== to && rewrites(manager, versionIn(from!), versionIn(to!), await lockfile())
}

/** The major and the minor version. */
export function versionIn(packageManager: unknown): number[] {
  return /@(\d+)\.(\d+)/.exec(String(packageManager))?.slice(1).map(Number) ?? []
}

/** Whether another version of a package manager may write the same resolution differently. */
function rewrites(
  manager: ManagerName,
  [from, fromMinor]: number[],
  [to = 0, toMinor]: number[],
  lockfile: string,
): boolean {
  if (manager === 'yarn') return from !== to || (to > 1 && fromMinor !== toMinor)
  if (manager !== 'pnpm') return false
  // From 12 on, pnpm locks itself. Since 9, only its settings and checksums are spelled anew.
  if (to >= 12 || lockfile.includes('packageManagerDependencies:')) return true
  return (
    from !== to &&
    (!/^lockfileVersion: ["']?9/m.test(lockfile) || /^(?:overrides|patchedDependencies|\w+Checksum):/m.test(lockfile))
  )
}

function settingsIn(state: FileState | undefined, clean: (text: string) => string): string {
  const text = state ? decode(state.bytes).text : ''
  try {
    return clean(text)
  } catch (error) {
    if (error instanceof UserError) return text
    throw error
  }
}
