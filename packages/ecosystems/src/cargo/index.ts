import { thingOf } from '@fleet-drift/core'
import { textAt } from '@fleet-drift/parsers'
import { lazyToml, type Ecosystem, type Pin } from '@fleet-drift/pins'
import { cargoManifest, TABLES } from './manifest.ts'
import { cargoPatch } from './patch.ts'
import { cargoVersioning } from './versioning.ts'

/** Rust's crates. */
export const cargo: Ecosystem = {
  name: 'Cargo',
  kinds: [{ name: 'cargo', versioning: cargoVersioning, releases: { hasNamedTags: true } }],
  readers: { cargoManifest },
  ownFiles: /^Cargo\.toml$/,
  lockfiles: [{ name: 'Cargo.lock', manifest: 'Cargo.toml', refresh: 'cargo update --workspace', commandToMove }],
  guards: [cargoPatch],
  async publishes(repo) {
    const name =
      repo.isFile('Cargo.toml') && textAt(await repo.parse('Cargo.toml', await lazyToml.load()), 'package', 'name')
    return name ? [{ subject: `cargo:${name}` }] : []
  },
}

/** `cargo add` reaches only the three plain tables, and no crate that is listed under another name. */
function commandToMove({ subject, name, variant }: Pin): string | undefined {
  const flag = TABLES.get(name ?? '')
  return flag === undefined || variant !== undefined ? undefined : `cargo add${flag} ${thingOf(subject)}@{}`
}
