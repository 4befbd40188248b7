import { expectAt, expectKind, parseYaml, type Node } from '@fleet-drift/parsers'
import type { Reader } from '@fleet-drift/pins'
import { catalogPins, overridePins } from './dependency.ts'

export const workspaceSettings: Reader<Node> = {
  files: 'pnpm-workspace.yaml, .yarnrc.yml',
  reads: [['`catalog`, `catalogs`, `overrides`', 'dependency:<name>']],
  examples: [
    {
      file: 'pnpm-workspace.yaml',
      text: "# café\npackages: [a/*]\ncatalog:\n  left: &v 1.10\n  '@s/right': *v\n",
      pins: 2,
    },
  ],
  matches: path => path === 'pnpm-workspace.yaml' || path === '.yarnrc.yml',
  syntax: parseYaml,
  read(parsed) {
    const root = expectKind(parsed, 'map', 'the file')
    return [...catalogPins(root), ...overridePins(expectAt(root, 'overrides', 'map'))]
  },
}
