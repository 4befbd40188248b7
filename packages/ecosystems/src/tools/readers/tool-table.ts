import { isCommitId, nameOf, toJson } from '@fleet-drift/core'
import { expectAt, expectKind, fieldOf, parseJsonc, textAt, type MapNode, type Node } from '@fleet-drift/parsers'
import { cautioned, tiedValue, toolSubject, type FoundPin, type Reader } from '@fleet-drift/pins'
import { attachmentsOf } from './attachments.ts'

export const toolTable: Reader<Node> = {
  files: 'external-tools.json, bundle-tools.json',
  reads: [['`version` (also a commit) or `purl`, with digests in hex or SRI', 'tool:<name>']],
  examples: [
    {
      file: 'external-tools.json',
      text: toJson({
        tools: {
          zig: {
            description: 'café',
            version: '0.15.2',
            checksums: { linux: { asset: 'z.tgz', sha256: 'ab'.repeat(32) } },
          },
        },
      }),
      pins: 1,
    },
  ],
  matches: path => path.endsWith('-tools.json') && /^(?:external|bundle)-tools\.json$/.test(nameOf(path)),
  syntax: parseJsonc,
  read(parsed) {
    const root = expectKind(parsed, 'map', 'the file')
    const table = expectAt(root, 'tools', 'map') ?? root
    return [...(table?.entries ?? [])].flatMap(([name, node]) =>
      node.kind === 'map' && !name.startsWith('$') ? readTool(name, expectAt(table, name, 'map')!) : [],
    )
  },
}

function readTool(name: string, entry: MapNode): FoundPin[] {
  const stated = expectAt(entry, 'version', 'scalar')
  const scalar = stated ?? expectAt(entry, 'purl', 'scalar')
  if (!scalar) return []
  const span = stated ? [0, stated.value.length] : /^pkg:[^?#]*[^/]@([^?#@/]+)/d.exec(scalar.value)?.indices?.[1]
  if (!span || span[0] === span[1]) return []
  const version = fieldOf(scalar, span[0], span[1])
  if (isCommitId(version.text)) {
    const source = textAt(entry, 'repository') ?? name
    const { cautions, digests } = attachmentsOf(entry, undefined, ['version', 'purl'])
    const pin: FoundPin = {
      subject: toolSubject(name),
      value: version.text,
      line: version.line,
      origin: 'tool-table',
      commit: version,
      source,
      cautions,
      advisory: true,
    }
    return [digests ? cautioned(pin, tiedValue, 'its digests belong to the old commit') : pin]
  }
  const attachments = attachmentsOf(entry, version.text, [stated ? 'version' : 'purl'])
  return [
    {
      subject: toolSubject(name),
      value: version.text,
      line: version.line,
      origin: 'tool-table',
      version,
      repository: /^(?:github:|https:\/\/[^/]+\/)?([\w.-]+\/[\w.-]+?)(?:\.git)?\/?$/
        .exec(textAt(entry, 'repository') ?? '')?.[1]
        ?.toLowerCase(),
      ...attachments,
    },
  ]
}
