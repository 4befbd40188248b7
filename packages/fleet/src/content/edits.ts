import {
  decode,
  encode,
  folderOf,
  isBinary,
  isWithin,
  joinPath,
  MODE,
  reasonOf,
  splice,
  thingOf,
  Unreadable,
  withLf,
  withLineEndsOf,
  type Field,
  type Repo,
} from '@fleet-drift/core'
import { SCRIPTS } from '@fleet-drift/ecosystems'
import type { Edited } from '@fleet-drift/judge'
import { at, formatOf, leavesOf, waysToSet, type Node } from '@fleet-drift/parsers'
import { cannotCopy } from '../guards.ts'
import type { ContentTarget } from '../target.ts'
import { standingOf } from './compare.ts'
import { readItem } from './copies.ts'
import { textOf } from './diff.ts'
import { extract, parseData, type KeyValue } from './extract.ts'
import type { Item } from './item.ts'
import { rewritten, withPinsKept } from './rewrite.ts'

/** The edits that give a repo the target's content, in the encoding and line ends that its file has. */
export async function moveCopy(repo: Repo, name: string, item: Item, target: ContentTarget): Promise<Edited> {
  if (target.variant === undefined) return { edits: [{ kind: 'delete', file: item.file }] }
  if (target.content === undefined) return refused('its content is not known')
  for (let folder = folderOf(item.file); folder !== ''; folder = folderOf(folder)) {
    if (repo.snapshot.entries.has(folder)) return refused(`${folder} is not a folder in this repo`)
  }
  if (repo.isFolder(item.file)) return refused(`${item.file} is a folder in this repo`)
  const twin = repo.exists(item.file) ? undefined : twinInCase(repo, item.file)
  if (twin !== undefined)
    return refused(`this repo has ${twin}, which differs only in case, so macOS and Windows could not check both out`)
  if (item.kind === 'file') return moveFile(repo, name, item, target)

  const file = (await repo.realPath(item.file)) ?? item.file
  const text = await repo.text(file)
  if (item.kind !== 'block') {
    if (text === undefined) return refused(`the repo has no ${item.file}`)
    const value: KeyValue =
      item.kind === 'key'
        ? JSON.parse(target.content)
        : [[SCRIPTS.key, thingOf(item.subject)], JSON.stringify(target.content)]
    return setKey(file, text, item, target, value)
  }
  const held = await readItem(repo, name, item, file)
  if (held) return { edits: [splice(file, held.field as Field, withLineEndsOf(text!, target.content))] }
  const block = `${item.markers!.begin}\n${target.content}${item.markers!.end}\n`
  if (text === undefined)
    return { edits: [{ kind: 'write', file, mode: MODE.file, base64: Buffer.from(block).toString('base64') }] }
  const gap = text === '' ? '' : text.endsWith('\n') ? '\n' : '\n\n'
  return {
    edits: [splice(file, { start: text.length, end: text.length, text: '' }, withLineEndsOf(text, gap + block))],
  }
}

/** A path, or a folder above it, that the repo spells with other capitals. */
function twinInCase(repo: Repo, file: string): string | undefined {
  let first = file
  while (!repo.exists(folderOf(first))) first = folderOf(first)
  const isTwin = (path: string): boolean => isWithin(path.toLowerCase(), first.toLowerCase())
  return repo.under(folderOf(first)).find(isTwin)?.slice(0, first.length)
}

async function moveFile(repo: Repo, name: string, item: Item, target: ContentTarget): Promise<Edited> {
  const { file } = item
  const { content, mode = MODE.file } = target
  const written = (bytes: Buffer): Edited => ({
    edits: [{ kind: 'write', file, mode, base64: bytes.toString('base64') }],
  })
  const bytes = Buffer.from(content!, 'base64')
  if (mode === MODE.link && !/^(?!\.git(?:\/|$))/i.test(joinPath(folderOf(file), bytes.toString()) ?? '.git')) {
    return refused('it is a link that leads outside the repo')
  }
  const wanted = mode === MODE.link ? undefined : textOf(item, content)
  if (wanted === undefined) return written(bytes)

  const old = repo.isLink(file) ? undefined : await repo.bytes(file)
  const saved = old && !isBinary(old) ? decode(old) : undefined
  const held = saved && (await readItem(repo, name, item, file))?.version
  const copy = { variant: '', ...held, text: withLf(saved?.text ?? '') }
  const standing = held && standingOf(name, held, item, target)
  const result = await withPinsKept(
    file,
    copy.text,
    rewritten(name, copy, item, target, wanted, standing?.state === 'behind' ? standing : undefined),
    target,
  )
  if (result.refusal !== undefined) return refused(result.refusal)
  const model = saved?.text.includes('\n') ? saved : decode(bytes)
  // Mixed line ends stay as the source has them.
  return written(
    model !== saved && result.text === wanted ? bytes : encode(withLineEndsOf(model.text, result.text), model),
  )
}

/** An edit counts only if the file then has the wanted value, and all its other data as before. */
async function setKey(
  file: string,
  text: string,
  item: Item,
  target: ContentTarget,
  [keys, value]: KeyValue,
): Promise<Edited> {
  const prefix = keys.map(key => JSON.stringify(key)).join('')
  const restOf = (root: Node): string =>
    leavesOf(root)
      .filter(leaf => !leaf.startsWith(prefix))
      .join('\n')
  const root = await parseData(item.file, text)
  for (const { start, end, text: added } of waysToSet(text, formatOf(item.file), root, keys, value)) {
    const replacement = withLineEndsOf(text, added)
    const edited = text.slice(0, start) + replacement + text.slice(end)
    try {
      const found = await extract(item, '', Buffer.from(edited), MODE.file)
      if (found?.version.variant === target.variant && restOf(await parseData(item.file, edited)) === restOf(root))
        return { edits: [splice(file, { start, end, text: text.slice(start, end) }, replacement)] }
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
    }
  }
  return refused(
    `${keys.join('.')} cannot be ${at(root, ...keys) ? 'changed' : 'added'} there without touching other values`,
  )
}

function refused(message: string): Edited {
  return { reason: reasonOf(cannotCopy, message) }
}
