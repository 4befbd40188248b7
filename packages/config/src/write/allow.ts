import { UserError, type AllowEntry } from '@fleet-drift/core'
import { applyEdits, modify } from 'jsonc-parser'
import { Document, isMap, isScalar, isSeq, parseDocument } from 'yaml'

export type NewAllowEntry = Omit<AllowEntry, 'origin'>

/** The text of a valid config, with entries at the end of its `allow`. Its comments and its order stay. */
export function withAllowEntries(text: string, file: string, entries: readonly NewAllowEntry[]): string {
  const eol = text.includes('\r\n') ? '\r\n' : '\n'
  if (file.endsWith('.json')) return entries.reduce((json, entry) => addToJson(json, entry, eol), text)
  const document = parseDocument(text)
  if (document.errors[0]) {
    throw new UserError(
      `${file} cannot be edited: ${document.errors[0].message.split('\n')[0]} Add the entries by hand.`,
    )
  }
  const spot = spotFor(document, text)
  if (!spot) return rewritten(document, entries).replace(/\r?\n/g, eol)
  const [before, after] = [text.slice(0, spot.offset), text.slice(spot.offset)]
  const lines = [
    ...(spot.key === undefined ? [] : [spot.key]),
    ...entries.map(entry => `${spot.indent}- ${lineOf(entry)}`),
  ]
  return before + (before === '' || before.endsWith('\n') ? '' : eol) + lines.join(eol) + eol + after
}

/** Where lines can be added to a config in block style, with no other byte changed. */
function spotFor(
  { contents }: Document.Parsed,
  text: string,
): { offset: number; indent: string; key?: string } | undefined {
  const columnOf = (offset: number): string => ' '.repeat(offset - text.lastIndexOf('\n', offset - 1) - 1)
  const lineEndFrom = (offset: number): number => text.indexOf('\n', offset - 1) + 1 || text.length
  if (contents === null) return { offset: text.length, indent: '  ', key: 'allow:' }
  if (!isMap(contents) || contents.flow) return undefined
  const margin = columnOf(contents.range[0])
  const pair = contents.items.find(({ key }) => isScalar(key) && key.value === 'allow')
  if (!pair) return { offset: lineEndFrom(contents.range[1]), indent: `${margin}  `, key: `${margin}allow:` }
  const { key, value } = pair
  if (isScalar(value) && value.source === '') return { offset: lineEndFrom(key.range[1]), indent: `${margin}  ` }
  if (!isSeq(value) || value.flow) return undefined
  return { offset: lineEndFrom(value.items.at(-1)!.range[1]), indent: columnOf(value.range[0]) }
}

function rewritten(document: Document, entries: readonly NewAllowEntry[]): string {
  if (!isMap(document.contents)) document.contents = document.createNode({})
  const list = document.get('allow', true)
  if (!isSeq(list)) document.set('allow', document.createNode([]))
  else if (list.items.length === 0) list.flow = false
  for (const entry of entries) document.addIn(['allow'], document.createNode(entry, { flow: true }))
  return document.toString({ lineWidth: 0 })
}

function lineOf(entry: NewAllowEntry): string {
  const isOneLine = !/[\r\n]/.test(Object.values(entry).join())
  const style = isOneLine ? {} : ({ defaultStringType: 'QUOTE_DOUBLE', doubleQuotedAsJSON: true } as const)
  return new Document(entry, { flow: true }).toString({ lineWidth: 0, ...style }).trimEnd()
}

function addToJson(text: string, entry: NewAllowEntry, eol: string): string {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  '
  const formattingOptions = { eol, insertSpaces: indent[0] === ' ', tabSize: indent.length }
  const isNull = /"allow"\s*:\s*null/.test(text)
  return applyEdits(
    text,
    modify(text, isNull ? ['allow'] : ['allow', -1], isNull ? [entry] : entry, { formattingOptions }),
  )
}
