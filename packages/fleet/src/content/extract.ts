import { decode, isBinary, MODE, thingOf, withLf, type Field, type Mode } from '@fleet-drift/core'
import { SCRIPTS } from '@fleet-drift/ecosystems'
import {
  asObject,
  at,
  dedented,
  expectAt,
  formatOf,
  keysAt,
  leavesOf,
  parseJsonc,
  parseYaml,
  valueField,
  type Node,
} from '@fleet-drift/parsers'
import { findBlock } from './block.ts'
import type { Item } from './item.ts'
import { digestOf, versionOf, withMode, type Version } from './version.ts'

/** An item as one version of its file holds it. */
export interface Extract {
  version: Version
  /** A file's bytes in base64, the text of a block or script, or a `KeyValue` as JSON. Undefined if it cannot be carried. */
  content(): string | undefined
  /** Where a block, script or key stands. */
  field?: Pick<Field, 'line'> & Partial<Field>
}

export type KeyValue = [keys: string[], text: string]

export async function extract(item: Item, repo: string, bytes: Buffer, mode: Mode): Promise<Extract | undefined> {
  if (item.kind === 'file') {
    const version =
      mode === MODE.link || isBinary(bytes)
        ? { variant: withMode(digestOf(bytes), mode) }
        : await versionOf(item, repo, withLf(decode(bytes).text), mode)
    return { version, content: () => bytes.toString('base64') }
  }
  const { text } = decode(bytes)
  if (item.kind === 'key') return extractKey(item, text)
  if (item.kind === 'block') {
    const field = findBlock(text, item.markers)
    return field && { version: { variant: digestOf(withLf(field.text)) }, content: () => withLf(field.text), field }
  }
  const script = expectAt(expectAt(asObject(parseJsonc(text)), SCRIPTS.key, 'map'), thingOf(item.subject), 'scalar')
  return script && { version: { variant: digestOf(script.value) }, content: () => script.value, field: script }
}

async function extractKey({ file, path }: Item, text: string): Promise<Extract | undefined> {
  const root = await parseData(file, text)
  const keys = keysAt(root, path!)
  if (!keys) return undefined
  const [node, field] = [at(root, ...keys)!, valueField(text, formatOf(file), root, keys)]
  return {
    version: { variant: digestOf(leavesOf(node).join('\n')) },
    content: () => field && JSON.stringify([keys, dedented(text, field)] satisfies KeyValue),
    field: field ?? { line: node.keyLine },
  }
}

export async function parseData(file: string, text: string): Promise<Node> {
  const format = formatOf(file)
  if (format === 'toml') return (await import('@fleet-drift/parsers/toml')).parseToml(text)
  return format === 'yaml' ? parseYaml(text) : parseJsonc(text)
}
