import { isCommit } from '@fleet-drift/core'
import { at, expectAt, fieldOf, itemsAt, scalarAt, textAt, type MapNode, type Scalar } from '@fleet-drift/parsers'
import { readDigest, toolSubject, withUnreadableValue, type FoundPin } from '@fleet-drift/pins'
import { attachmentsOf } from '../../tools/readers/attachments.ts'
import { upstreamOf } from '../../upstreams/subject.ts'
import { catalogPins, dependencyPins, overridePins } from './dependency.ts'

/** The pins of any workspace member's package.json. */
export function memberPins(manifest: MapNode): FoundPin[] {
  const tableAt = (field: string): FoundPin[] => dependencyPins(expectAt(manifest, field, 'map'), 'dependency')
  return [
    ...tableAt('dependencies'),
    ...tableAt('devDependencies').map(pin => Object.assign(pin, { dev: true as const })),
    ...tableAt('optionalDependencies'),
    ...dependencyPins(expectAt(manifest, 'peerDependencies', 'map'), 'peer'),
    ...packageManagerPin(manifest),
    ...devEnginePins(expectAt(manifest, 'devEngines', 'map')),
    ...voltaPins(expectAt(manifest, 'volta', 'map')),
    ...sourcePins(manifest),
  ]
}

/** The root's, with the fields that package managers honour only there. */
export function rootPins(manifest: MapNode): FoundPin[] {
  const [pnpm, workspaces] = [at(manifest, 'pnpm'), at(manifest, 'workspaces')]
  return [
    ...memberPins(manifest),
    ...overridePins(expectAt(manifest, 'overrides', 'map')),
    ...overridePins(expectAt(manifest, 'resolutions', 'map')),
    ...(pnpm?.kind === 'map' ? overridePins(expectAt(pnpm, 'overrides', 'map')) : []),
    ...catalogPins(manifest),
    ...(workspaces?.kind === 'map' ? catalogPins(workspaces) : []),
    ...enginePins(manifest),
  ]
}

function packageManagerPin(manifest: MapNode): FoundPin[] {
  const scalar = expectAt(manifest, 'packageManager', 'scalar')
  const name = scalar && /^([\w-]+)@(?!\w+:)./.exec(scalar.value)?.[1]
  return name ? [hashedPin(name, scalar, name.length + 1, 'package-manager')] : []
}

function devEnginePins(devEngines: MapNode | undefined): FoundPin[] {
  return ['runtime', 'packageManager']
    .flatMap(key => itemsAt(devEngines, key))
    .flatMap(entry => {
      const [name, version] = [textAt(entry, 'name'), scalarAt(entry, 'version')]
      return name && version ? [hashedPin(name, version, 0, 'dev-engines')] : []
    })
}

/** A version that may end in Corepack's `+sha512.<hex>`. */
function hashedPin(name: string, scalar: Scalar, from: number, origin: 'package-manager' | 'dev-engines'): FoundPin {
  const plus = scalar.value.search(/\+sha\d+\./)
  const version = fieldOf(scalar, from, plus < 0 ? undefined : plus)
  const pin: FoundPin = { subject: toolSubject(name), value: version.text, line: scalar.line, origin, version }
  if (plus < 0) return pin
  const digest = readDigest(fieldOf(scalar, plus + 1), 'packageManager')
  return digest ? { ...pin, digests: [digest] } : withUnreadableValue(pin, 'its hash')
}

function voltaPins(volta: MapNode | undefined): FoundPin[] {
  return [...(volta?.entries.keys() ?? [])].flatMap(name => {
    const scalar = name === 'extends' ? undefined : expectAt(volta, name, 'scalar')
    if (!scalar) return []
    return [
      { subject: toolSubject(name), value: scalar.value, line: scalar.line, origin: 'volta', version: fieldOf(scalar) },
    ]
  })
}

function enginePins(manifest: MapNode): FoundPin[] {
  // npm still accepts the list that old packages have here, and ignores it.
  const engines = at(manifest, 'engines')?.kind === 'list' ? undefined : expectAt(manifest, 'engines', 'map')
  return [...(engines?.entries.keys() ?? [])].flatMap(name => {
    const scalar = expectAt(engines, name, 'scalar')
    if (!scalar) return []
    return [
      {
        subject: `engine:${name}`,
        value: scalar.value,
        line: scalar.line,
        origin: 'engines',
        version: fieldOf(scalar),
      },
    ]
  })
}

/** Other tools use the key `sources` too, so any other shape is passed over. */
function sourcePins(manifest: MapNode): FoundPin[] {
  const sources = at(manifest, 'sources')
  return [...(sources?.kind === 'map' ? sources.entries : [])].flatMap(([name, entry]) => {
    const url = textAt(entry, 'url')
    if (entry.kind !== 'map' || url === undefined || (textAt(entry, 'type') ?? 'git') !== 'git') return []
    const [version, ref] = [expectAt(entry, 'version', 'scalar'), expectAt(entry, 'ref', 'scalar')]
    const commit = ref && isCommit(ref.value) ? ref : undefined
    const first = version ?? commit
    if (!first) return []
    const pin: FoundPin = {
      ...upstreamOf(url),
      ...attachmentsOf(entry, version?.value, ['version', 'ref', 'url']),
      value: first.value,
      line: first.line,
      origin: 'sources',
      version: version && fieldOf(version),
      commit: commit && fieldOf(commit),
      name,
    }
    if (ref && !commit && /\d/.test(ref.value)) (pin.mentions ??= []).push(fieldOf(ref))
    return [pin]
  })
}
