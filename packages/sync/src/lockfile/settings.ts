// A package manager's config can name programs, plugins, folders to write in, and variables to send to a registry. So a
// repo's config is never copied: it is written anew, with only the settings that decide what gets resolved.
import { UserError } from '@fleet-drift/core'
import type { ManagerName } from '@fleet-drift/workspace'
import { CORE_SCHEMA, load, mergeTag } from 'js-yaml'
import { asObject, type Json } from './json.ts'

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/))

/** For pnpm and npm, as YAML spells them. An `.npmrc` spells them with dashes. */
const RESOLUTION = words(`
  packages catalog catalogs catalogMode overrides packageExtensions patchedDependencies allowUnusedPatches
  allowNonAppliedPatches allowedDeprecatedVersions ignoredOptionalDependencies supportedArchitectures
  minimumReleaseAge minimumReleaseAgeExclude minimumReleaseAgeStrict minReleaseAge before
  trustPolicy trustPolicyExclude trustPolicyIgnoreAfter blockExoticSubdeps resolutionMode registrySupportsTimeField
  autoInstallPeers dedupePeers dedupePeerDependents dedupeInjectedDeps dedupeDirectDeps peerDependencyRules
  strictPeerDependencies resolvePeersFromWorkspaceRoot peersSuffixMaxLength ignoreCompatibilityDb
  linkWorkspacePackages preferWorkspacePackages injectWorkspacePackages sharedWorkspaceLockfile
  excludeLinksFromLockfile lockfileIncludeTarballUrl registry registries
  legacyPeerDeps strictPeerDeps installStrategy installLinks preferDedupe lockfileVersion omitLockfileRegistryResolved
`)

const YARN_RESOLUTION = words(`
  catalog catalogs packageExtensions npmMinimalAgeGate npmPreapprovedPackages npmRegistryServer unsafeHttpWhitelist
  compressionLevel defaultProtocol enableTransparentWorkspaces supportedArchitectures
`)

const YAML = { schema: CORE_SCHEMA.withTags(mergeTag), maxAliases: 1000 }
const MOST_VALUES = 100_000

export function safeNpmrc(text: string): string {
  return keepLines(text, line => {
    const key = /^([\w@:./-]+)(?:\[\])?\s*=/.exec(line)?.[1] ?? ''
    return RESOLUTION.has(key.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())) || isRegistryKey(key)
  })
}

/** For Yarn 1. */
export function safeClassicYarnrc(text: string): string {
  return keepLines(text, line => isRegistryKey(/^"?([^\s"]+)"? +"?[^\s"]+"?$/.exec(line)?.[1] ?? ''))
}

export function safePnpmWorkspace(text: string): string {
  const settings = pick(parseYaml('pnpm-workspace.yaml', text), RESOLUTION)
  return withoutVariables(serialise('pnpm-workspace.yaml', settings))
}

export function safeYarnrc(text: string): string {
  const settings = parseYaml('.yarnrc.yml', text)
  const scopes = Object.entries(asObject(settings.npmScopes) ?? {}).map(([scope, own]) => [
    scope,
    pick(asObject(own) ?? {}, words('npmRegistryServer')),
  ])
  const safe = { ...pick(settings, YARN_RESOLUTION), npmScopes: Object.fromEntries(scopes) }
  return withoutVariables(serialise('.yarnrc.yml', safe))
}

/** Drops the fields that make a launcher fetch and run another program. `scripts` stay, because npm records them. */
export function safeManifest(file: string, manifest: Json, manager: ManagerName): string {
  const { packageManager: _manager, volta: _volta, devEngines, engines, pnpm, ...rest } = manifest
  // pnpm locks the runtime like a dependency, and npm locks `engines`. Otherwise each could only cause a refusal.
  const runtime = manager === 'pnpm' ? asObject(devEngines)?.runtime : undefined
  return serialise(file, {
    ...rest,
    pnpm: asObject(pnpm) && pick(pnpm as Json, RESOLUTION),
    devEngines: runtime && { runtime },
    engines: manager === 'npm' ? engines : undefined,
  })
}

function isRegistryKey(key: string): boolean {
  return /^(?:@[\w.-]+:)?registry$/.test(key)
}

function keepLines(text: string, isKept: (line: string) => boolean): string {
  const lines = text.split(/[\r\n]+/).map(line => line.trim())
  return withoutVariables(
    lines
      .filter(isKept)
      .map(line => `${line}\n`)
      .join(''),
  )
}

function pick(settings: Json, keys: ReadonlySet<string>): Json {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => keys.has(key)))
}

/** To drop such a setting could resolve a private scope on the public registry, where anyone may hold its names. */
function withoutVariables(config: string): string {
  if (!config.includes('${')) return config
  throw new UserError('a setting that it needs reads an environment variable, and none is passed on')
}

export function parseYaml(file: string, text: string): Json {
  try {
    return /^\s*[^\s#]/m.test(text) ? (asObject(load(text, YAML)) ?? {}) : {}
  } catch {
    throw new UserError(`${file} is not valid YAML`)
  }
}

/** As JSON, which is also YAML. It counts the values, because a few aliases can stand for billions. */
function serialise(file: string, settings: Json): string {
  let count = 0
  const counted = (_: string, value: unknown): unknown => {
    if (++count > MOST_VALUES) throw new UserError(`${file} holds more than ${MOST_VALUES} values`)
    return value
  }
  return `${JSON.stringify(settings, counted, 2)}\n`
}
