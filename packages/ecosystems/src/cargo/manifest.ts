import { childPath, folderOf, nameOf } from '@fleet-drift/core'
import { at, entriesAt, fieldOf, scalarAt, textAt, type Node } from '@fleet-drift/parsers'
import { floorPin, lazyToml, versionPin, type FoundPin, type Reader } from '@fleet-drift/pins'

/** Each table of requirements, with the flag by which `cargo add` reaches it. */
export const TABLES: ReadonlyMap<string, string> = new Map([
  ['dependencies', ''],
  ['dev-dependencies', ' --dev'],
  ['build-dependencies', ' --build'],
])

/** A library's requirement is a promise to its users, and is not compared. */
const AS_FLOOR = { origin: 'floor', quiet: true } as const

export const cargoManifest: Reader<Node> = {
  files: 'Cargo.toml',
  reads: [
    ["dev and build dependencies, and a binary's dependencies; a library's, as floors", 'cargo:<crate>'],
    ['`rust-version`, as a floor', 'engine:rust'],
  ],
  examples: [
    {
      file: 'Cargo.toml',
      text: '# café\n[package]\nname = "a"\nrust-version = "1.80"\n[dev-dependencies]\nprobe = "2.4"\nb = { path = "b", version = "1" }\n[build-dependencies.wire]\nversion = "=1.0.3"\n',
      pins: 3,
    },
  ],
  advisory: true,
  matches: path => path.endsWith('Cargo.toml') && nameOf(path) === 'Cargo.toml',
  syntax: lazyToml,
  read(root) {
    const floor = scalarAt(root, 'package', 'rust-version') ?? scalarAt(root, 'workspace', 'package', 'rust-version')
    // `cfg(any())` is never built. It is a way to raise the floor of what a dependency needs.
    const targets = entriesAt(root, 'target').filter(([condition]) => condition !== 'cfg(any())')
    const own = [['', root] as const, ...targets].flatMap(([target, holder]) =>
      [...TABLES.keys()].flatMap(table =>
        cratePins(at(holder, table), target === '' ? table : 'target', table !== 'dependencies'),
      ),
    )
    const isLibrary = at(root, 'lib') && textAt(root, 'package', 'publish') !== 'false'
    return [
      ...(floor ? [floorPin('rust', fieldOf(floor))] : []),
      ...own.map(pin => (isLibrary && !pin.dev ? { ...pin, ...AS_FLOOR } : pin)),
      ...cratePins(at(root, 'workspace', 'dependencies'), 'workspace', false),
    ]
  },
  inRepo(pin, repo) {
    if (pin.origin === 'floor') return
    const folder = folderOf(pin.file)
    // A workspace's table may serve any of its libraries.
    const isLibrary =
      pin.name === 'workspace'
        ? repo.under(folder).some(path => path.endsWith('src/lib.rs'))
        : repo.isFile(childPath(folder, 'src/lib.rs'))
    if (isLibrary && !pin.dev) Object.assign(pin, AS_FLOOR)
  },
}

function cratePins(table: Node | undefined, tableName: string, isDev: boolean): FoundPin[] {
  return entriesAt(table).flatMap(([key, entry]) => {
    const version = scalarAt(entry) ?? scalarAt(entry, 'version')
    const name = textAt(entry, 'package') ?? key
    if (!version || ['path', 'git', 'registry'].some(source => at(entry, source)) || !/^\w[\w-]*$/.test(name)) return []
    const pin: FoundPin = { ...versionPin(`cargo:${name}`, fieldOf(version)), name: tableName }
    if (isDev) pin.dev = true
    // Under another key, it is a second copy on purpose.
    if (name !== key) pin.variant = ` as ${key}`
    return [pin]
  })
}
