import { nameOf } from '@fleet-drift/core'
import { captured, fieldOf, parseJsonc, scalarAt, type Node } from '@fleet-drift/parsers'
import { versionPin, type Reader } from '@fleet-drift/pins'

export const biome: Reader<Node> = {
  files: 'biome.json, biome.jsonc',
  reads: [['the version in `$schema`, which only follows the package', 'tool:biome']],
  examples: [
    { file: 'biome.jsonc', text: '// café\n{ "$schema": "https://biomejs.dev/schemas/2.1.0/schema.json" }\n', pins: 1 },
  ],
  advisory: true,
  matches: path => path.includes('biome.json') && /^biome\.jsonc?$/.test(nameOf(path)),
  syntax: parseJsonc,
  read(root) {
    const schema = scalarAt(root, '$schema')
    const field = schema && fieldOf(schema)
    const match = field && !field.escaped && /\/schemas\/([\d.]+)\//d.exec(field.text)
    return match
      ? [
          {
            ...versionPin('tool:biome', captured(field, match, 1)!),
            aliases: ['dependency:@biomejs/biome'],
            quiet: true,
          },
        ]
      : []
  },
}
