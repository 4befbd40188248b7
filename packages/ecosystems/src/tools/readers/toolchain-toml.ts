import { at, entriesAt, fieldOf, itemsAt, scalarAt, type Node, type Scalar } from '@fleet-drift/parsers'
import { lazyToml, toolSubject, type FoundPin, type Reader } from '@fleet-drift/pins'
import { attachmentsOf } from './attachments.ts'

function pinOf(tool: string, scalar: Scalar | undefined): FoundPin[] {
  if (!scalar || /^(?:ref|path|prefix|sub-[\d.]+):|\{\{/.test(scalar.value)) return []
  return [
    {
      subject: toolSubject(tool),
      value: scalar.value,
      line: scalar.line,
      origin: 'version-file',
      version: fieldOf(scalar),
    },
  ]
}

export const mise: Reader<Node> = {
  files: 'mise.toml, .mise.toml, mise/config.toml',
  reads: [['the first version of each tool', 'tool:<name>']],
  examples: [{ file: 'mise.toml', text: '# café\n[tools]\nnode = "22.3.0"\n', pins: 1 }],
  matches: path => path.endsWith('.toml') && /(?:^|\/)\.?mise(?:\/config)?\.toml$/.test(path),
  syntax: lazyToml,
  read: root =>
    entriesAt(root, 'tools').flatMap(([name, node]) => {
      // Of several versions, the first is the one in use.
      const [first] = itemsAt(node)
      const pins = pinOf(name.replace(/^core:/, ''), scalarAt(at(first, 'version') ?? first))
      return pins.map(pin =>
        first?.kind === 'map' ? { ...pin, ...attachmentsOf(first, pin.value, ['version']) } : pin,
      )
    }),
}

export const rustToolchain: Reader<Node> = {
  files: 'rust-toolchain.toml, rust-toolchain',
  reads: [['the channel', 'tool:rust']],
  examples: [{ file: 'rust-toolchain.toml', text: '[toolchain]\nchannel = "1.83.0"\n', pins: 1 }],
  matches: path => path.includes('rust-toolchain') && /(?:^|\/)rust-toolchain(?:\.toml)?$/.test(path),
  syntax: { load: async () => (await import('@fleet-drift/parsers/toml')).parseTomlOrWord },
  read: root => pinOf('rust', scalarAt(root) ?? scalarAt(root, 'toolchain', 'channel')),
}
