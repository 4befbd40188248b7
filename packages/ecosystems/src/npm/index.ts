import type { Ecosystem } from '@fleet-drift/pins'
import { LOCKFILES, readWorkspace } from '@fleet-drift/workspace'
import { inheritFromUsers } from './catalogs.ts'
import { npmFamilies } from './families.ts'
import { alreadyInstalled } from './guards/already-installed.ts'
import { generatorPackage } from './guards/generator-package.ts'
import { installedPeer, neighbourRelease, winnerEngines, winnerPeer } from './guards/in-lockfile.ts'
import { sameRelease, sharedCopy } from './guards/left-behind.ts'
import { migration } from './guards/migration.ts'
import { narrowRange } from './guards/narrow-range.ts'
import { hoisted, relatedMajor, twinFolder, typesCompiler, typesMajor } from './guards/neighbours.ts'
import { newMismatch } from './guards/new-mismatch.ts'
import { nodeTypes } from './guards/node-types.ts'
import { overrideMajor } from './guards/override-major.ts'
import { managerNode, pnpmSettings } from './guards/package-manager.ts'
import { patched } from './guards/patched.ts'
import { peerPromise } from './guards/peer-promise.ts'
import { publishedSibling } from './guards/published-sibling.ts'
import { reactNative } from './guards/react-native.ts'
import { shipped } from './guards/shipped.ts'
import { unreadLockfile } from './guards/unread-lockfile.ts'
import { packages, scripts } from './nameables.ts'
import { biome } from './readers/biome.ts'
import { gatherDependencies, manifestFiles, manifestPins } from './readers/members.ts'
import { workspaceSettings } from './readers/workspace-settings.ts'
import { npmVersioning } from './versioning.ts'
import { describeWinner } from './winner.ts'

export { catalogOf, catalogResolver } from './catalogs.ts'
export { lockedVersion } from './lockfiles/locked-version.ts'
export { bareNameOf } from './names.ts'
export { SIBLING } from './readers/dependency.ts'
export { readUses } from './uses.ts'

/** The packages of npm, pnpm, Yarn and Bun. */
export const npm: Ecosystem = {
  name: 'npm',
  kinds: [
    {
      name: 'dependency',
      versioning: npmVersioning,
      insideRepo: 'error',
      // Peer ranges, named catalogs, aliases and scoped overrides differ on purpose.
      isCompared: ({ origin, variant }) => origin !== 'peer' && variant === undefined,
      followers: {
        leads: ({ origin, variant }) => (origin === 'dependency' || origin === 'catalog') && variant === undefined,
        follows({ subject, origin, variant }) {
          const aliased = origin === 'peer' ? undefined : / as (.+)$/.exec(variant ?? '')?.[1]
          if (aliased !== undefined) return `dependency:${aliased}`
          return origin === 'configured' || (origin === 'override' && variant === undefined) ? subject : undefined
        },
        aliasKinds: ['tool', 'image'],
      },
      families: npmFamilies,
      releases: { hasNamedTags: true },
    },
  ],
  readers: { biome, workspaceSettings },
  ownFiles: /^(?:package\.json|pnpm-workspace\.yaml)$/,
  finder: { kinds: ['dependency', 'tool', 'engine', 'upstream'], find: manifestPins, files: manifestFiles },
  gather: gatherDependencies,
  lockfiles: [...LOCKFILES].map(([name, manager]) => ({
    name,
    manifest: 'package.json',
    refresh: `${manager} install`,
    isRefreshedBySync: true,
  })),
  guards: [
    // These look while the repo is read.
    overrideMajor,
    peerPromise,
    publishedSibling,
    nodeTypes,
    reactNative,
    generatorPackage,
    patched,
    managerNode,
    pnpmSettings,
    // These look at one move.
    winnerEngines,
    narrowRange,
    shipped,
    twinFolder,
    migration,
    // These look at which other packages stay.
    installedPeer,
    winnerPeer,
    relatedMajor,
    typesMajor,
    typesCompiler,
    hoisted,
    neighbourRelease,
    sharedCopy,
    sameRelease,
    newMismatch,
    unreadLockfile,
    alreadyInstalled,
  ],
  nameables: [scripts, packages],
  afterGuards: inheritFromUsers,
  describeWinner,
  async publishes(repo) {
    const { members } = await repo.once(readWorkspace)
    return members
      .filter(({ published }) => published)
      .map(({ name, folder, version }) => ({
        subject: `dependency:${name}`,
        ...(folder !== '' && { member: { version: version!, folder } }),
      }))
  },
}
