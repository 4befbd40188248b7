import { childPath, folderOf, groupBy, joinPath, thingOf, type Repo } from '@fleet-drift/core'
import { entriesAt, textAt, type Node } from '@fleet-drift/parsers'
import { fleetOf, lazyToml, type PinGuard } from '@fleet-drift/pins'

/** Cargo takes patches from a workspace's root manifest, and from its config. */
const PATCH_FILES = ['Cargo.toml', '.cargo/config.toml']

interface Patch {
  crate: string
  place: string
  /** Known only if the patched source is in the repo. */
  version: string | undefined
}

export const cargoPatch: PinGuard = {
  code: 'cargo-patch',
  summary:
    "A `[patch]` entry supplies the crate. Once the requirement is past the patch's version, Cargo only warns, and builds the registry's crate in its place.",
  verdict: 'never',
  example: fleetOf({
    api: { 'Cargo.toml': '[dependencies]\nwire = "1.4.0"\n' },
    web: {
      'Cargo.toml': '[dependencies]\nwire = "1.0.0"\n[patch.crates-io]\nwire = { git = "https://example.com/wire" }\n',
    },
  }),
  async detect(pins, mark, { repo }) {
    for (const [file, own] of groupBy(pins, pin => pin.file)) {
      for (const { crate, place, version } of await patchesAbove(repo, file)) {
        const message = `the patch at ${place} supplies ${crate}${version ? ` ${version}` : ''}, so it has to be updated or dropped first`
        for (const pin of own.filter(({ subject }) => thingOf(subject) === crate))
          mark(pin, message, version === undefined ? undefined : { outside: `<=${version}` })
      }
    }
  },
}

async function patchesAbove(repo: Repo, path: string): Promise<Patch[]> {
  const folder = folderOf(path)
  const patches: Patch[] = []
  for (const file of PATCH_FILES.map(name => childPath(folder, name))) {
    for (const [key, entry] of entriesAt(await readToml(repo, file), 'patch', 'crates-io')) {
      const relative = textAt(entry, 'path')
      const source = relative === undefined ? undefined : joinPath(folder, `${relative}/Cargo.toml`)
      const version = source && textAt(await readToml(repo, source), 'package', 'version')
      patches.push({ crate: textAt(entry, 'package') ?? key, place: `${file}:${entry.keyLine}`, version })
    }
  }
  return folder === '' ? patches : [...patches, ...(await patchesAbove(repo, folder))]
}

async function readToml(repo: Repo, file: string): Promise<Node | undefined> {
  if (!repo.isFile(file)) return undefined
  repo.markAdvisory(file)
  return repo.parse(file, await lazyToml.load())
}
