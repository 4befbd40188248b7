import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { UserError, withoutCredentials } from '@fleet-drift/core'
import { scratchFolder } from '@fleet-drift/snapshot'
import satisfies from 'semver/functions/satisfies.js'
import type { CleanEnvironment } from './environment.ts'
import { pnpmFor, type PnpmSettings } from './pnpm-version.ts'
import { commandOnPath, scriptOf } from './programs.ts'
import type { Project } from './projects.ts'

export interface Manager {
  name: string
  /** Its package on the registry. */
  published: string
  /** The versions that can refresh such a lockfile without changing its format. */
  range: string
  /** What is fetched if the repo pins no version and none on PATH fits. */
  fallback: string
  args: string[]
  env?: Record<string, string>
}

const NATIVE_PNPM =
  'pnpm 12 and later are native programs, which cannot be kept from starting others, and so are never run'

const fetched = new Map<string, Promise<string[]>>()

/** Throws for a project that no package manager may be run on. */
export function refuseUnsupported({ manager: name }: Project, lockfile: Buffer, packageManager: unknown): void {
  if (name === 'bun') throw new UserError('only pnpm, npm and Yarn are supported')
  const head = name === 'pnpm' ? lockfile.toString('utf8', 0, 20_000) : ''
  if (/^\s*packageManagerDependencies:\s*\n/m.test(head))
    throw new UserError(`it locks pnpm itself, as pnpm 12 does; ${NATIVE_PNPM}`)
  if (/^pnpmfileChecksum:|^\s*configDependencies:\s*\n/m.test(head))
    throw new UserError('it depends on a pnpmfile or on packages that pnpm would load, and those are never run')
  const pinned = pinnedVersion(name, packageManager)
  if (name === 'pnpm' && pinned !== undefined && Number.parseInt(pinned) >= 12) throw new UserError(NATIVE_PNPM)
}

function pinnedVersion(name: string, packageManager: unknown): string | undefined {
  if (typeof packageManager !== 'string' || !packageManager.startsWith(`${name}@`)) return undefined
  const pinned = /^\w+@(\d+\.\d+\.\d+(?:-[\w.-]+)?)(?:\+[\w.]+)?$/.exec(packageManager)?.[1]
  if (pinned === undefined) throw new UserError('packageManager names no exact version')
  return pinned
}

/** @param folder Where the project is staged. */
export function managerFor({ manager: name }: Project, lockfile: string, folder: string): Manager {
  if (name === 'npm') {
    const args = ['install', '--package-lock-only', '--ignore-scripts', '--no-audit', '--no-fund', '--prefix', folder]
    return { name, published: name, range: '>=7', fallback: '10', args }
  }
  if (name === 'pnpm') {
    const [range, fallback] = pnpmFor(lockfile, stagedSettings(folder))
    const args = ['install', '--lockfile-only', '--no-frozen-lockfile', '--ignore-scripts', '--ignore-pnpmfile']
    // Without a workspace of its own, pnpm would look for one in the folders above.
    if (!existsSync(join(folder, 'pnpm-workspace.yaml'))) args.push('--ignore-workspace')
    return { name, published: name, range, fallback, args }
  }
  const format = /^__metadata:\s+version: (\d+)/m.exec(lockfile)?.[1]
  if (format === undefined) {
    // Yarn 1 cannot write a lockfile without installing.
    const args = [
      'install',
      '--ignore-scripts',
      '--ignore-engines',
      '--ignore-platform',
      '--non-interactive',
      '--no-bin-links',
    ]
    return { name, published: name, range: '^1.22', fallback: '1', args }
  }
  const major = Number(format) >= 7 ? '4' : '3'
  const env = { YARN_ENABLE_SCRIPTS: '0', YARN_ENABLE_TELEMETRY: '0', YARN_ENABLE_IMMUTABLE_INSTALLS: '0' }
  return {
    name,
    published: '@yarnpkg/cli-dist',
    range: major,
    fallback: major,
    args: ['install', '--mode=update-lockfile'],
    env,
  }
}

/**
 * The command that starts a manager: the one on PATH if it is no older than the repo's and of the same major version,
 * else that version from the user's own registry. The repo chooses a version, and never where it comes from.
 */
export async function commandFor(
  manager: Manager,
  packageManager: unknown,
  environment: CleanEnvironment,
): Promise<string[]> {
  const { name, published, range, fallback } = manager
  const pinned = pinnedVersion(name, packageManager)
  // A newer major version may rewrite the lockfile, and that is the point of moving to it.
  if (
    pinned !== undefined &&
    !satisfies(pinned, name === 'pnpm' ? '>=7' : published === name ? range : `>=${range}`, { includePrerelease: true })
  ) {
    throw new UserError(`${name} ${pinned} is not among the versions that can refresh it (${range})`)
  }
  const installed = commandOnPath(name)
  const version = installed && (await environment.guardedVersion(installed))
  if (installed && version && satisfies(version, pinned ? `^${pinned}` : range)) return installed
  const spec = `${published}@${pinned ?? fallback}`
  const key = `${environment.registry} ${spec}`
  if (!fetched.has(key)) fetched.set(key, fetchManager(manager, spec, environment))
  return fetched.get(key)!
}

/** The lines of a failed run that say why, without what differs from one run to the next. */
export function causeOf(output: string, environment: CleanEnvironment): string {
  const lines = output.split('\n').map(line => line.trim())
  const errors = lines.filter(line => /ERR[_!]|error|YN00(?!00)\d\d/i.test(line) && !/log of this run|WARN/i.test(line))
  const said = (errors.length > 0 ? errors.slice(0, 2) : lines.filter(line => line !== '').slice(-2)).join('; ')
  const registry = environment.registry?.slice(0, -1)
  return withoutCredentials(registry ? said.replaceAll(registry, '<registry>') : said)
    .replace(/\S*fleet-drift-\w{6}[/\\](?:repo|home)/g, '.')
    .replace(/\s+/g, ' ')
    .replace(/\.$/, '')
    .slice(0, 400)
}

async function fetchManager(
  { name, published }: Manager,
  spec: string,
  environment: CleanEnvironment,
): Promise<string[]> {
  const npm = commandOnPath('npm')
  if (npm === undefined) throw new UserError(`${spec} is not on PATH, nor is npm to fetch it`)
  const folder = scratchFolder()
  const { ok, output } = await environment.run([
    ...npm,
    'install',
    '--prefix',
    folder,
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    spec,
  ])
  if (!ok) throw new UserError(`${spec} is not on PATH, and could not be fetched (${causeOf(output, environment)})`)
  const root = join(folder, 'node_modules', published)
  const { version, engines } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  if (typeof engines?.node === 'string' && !satisfies(process.versions.node, engines.node)) {
    throw new UserError(
      `${name} ${version} needs Node ${engines.node}, and fleet-drift runs on Node ${process.versions.node.split('.')[0]}`,
    )
  }
  return [process.execPath, scriptOf(root, name)!]
}

function stagedSettings(folder: string): PnpmSettings {
  const textOf = (name: string): string =>
    existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8') : ''
  return {
    manifest: JSON.parse(textOf('package.json')),
    workspace: JSON.parse(textOf('pnpm-workspace.yaml') || '{}'),
    npmrc: textOf('.npmrc'),
  }
}
