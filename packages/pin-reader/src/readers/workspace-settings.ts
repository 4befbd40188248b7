import { expectAt, expectKind, parseYaml, type Node } from '@fleet-drift/parsers'
import { catalogPins, overridePins } from './dependency.ts'
import type { Reader } from './reader.ts'

export const workspaceSettings: Reader<Node> = {
  files: 'pnpm-workspace.yaml, .yarnrc.yml',
  kinds: ['dependency'],
  matches: path => path === 'pnpm-workspace.yaml' || path === '.yarnrc.yml',
  syntax: parseYaml,
  read(parsed) {
    const root = expectKind(parsed, 'map', 'the file')
    return [...catalogPins(root), ...overridePins(expectAt(root, 'overrides', 'map'))]
  },
}
