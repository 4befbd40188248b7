import {
  decode,
  encode,
  folderOf,
  isBinary,
  joinPath,
  MODE,
  splice,
  thingOf,
  withLineEndsOf,
  type Edit,
  type Repo,
} from '@fleet-drift/core'
import { at, parseJsonc, type MapNode } from '@fleet-drift/parsers'
import type { Move } from '@fleet-drift/pin-reader'
import type { ContentTarget } from '../target.ts'
import { readItem } from './copies.ts'
import type { Item } from './item.ts'

/** The edits that give a repo the target's content, in the encoding and line ends that its file has. */
export async function moveCopy(repo: Repo, item: Item, target: ContentTarget): Promise<Move> {
  if (target.variant === undefined) return { edits: [{ kind: 'delete', file: item.file }] }
  if (target.content === undefined) return { refusal: 'its content is not at hand' }
  for (let folder = folderOf(item.file); folder !== ''; folder = folderOf(folder)) {
    if (repo.snapshot.entries.has(folder)) return { refusal: `${folder} is not a folder in this repo` }
  }
  if (repo.isFolder(item.file)) return { refusal: `${item.file} is a folder in this repo` }
  if (item.kind === 'file') return moveFile(repo, item.file, target)

  const file = (await repo.realPath(item.file)) ?? item.file
  const [text, held] = await Promise.all([repo.text(file), readItem(repo, item, file)])
  if (item.kind === 'script') {
    if (text === undefined) return { refusal: 'the repo has no package.json' }
    const body = JSON.stringify(target.content)
    return {
      edits: [held ? splice(file, held.field!, body.slice(1, -1)) : addScript(file, text, thingOf(item.subject), body)],
    }
  }
  if (held) return { edits: [splice(file, held.field!, withLineEndsOf(text!, target.content))] }
  const block = `${item.markers!.begin}\n${target.content}${item.markers!.end}\n`
  if (text === undefined)
    return { edits: [{ kind: 'write', file, mode: MODE.file, base64: Buffer.from(block).toString('base64') }] }
  return {
    edits: [
      insertion(
        file,
        text.length,
        withLineEndsOf(text, `${text === '' ? '' : text.endsWith('\n') ? '\n' : '\n\n'}${block}`),
      ),
    ],
  }
}

async function moveFile(repo: Repo, file: string, { content, mode = MODE.file }: ContentTarget): Promise<Move> {
  let bytes: Buffer = Buffer.from(content!, 'base64')
  if (mode === MODE.link && !/^(?!\.git(?:\/|$))/i.test(joinPath(folderOf(file), bytes.toString()) ?? '.git')) {
    return { refusal: 'it is a link that leads outside the repo' }
  }
  const old = mode === MODE.link || repo.isLink(file) ? undefined : await repo.bytes(file)
  if (old && !isBinary(old) && !isBinary(bytes)) {
    const saved = decode(old)
    if (saved.text.includes('\n')) bytes = encode(withLineEndsOf(saved.text, decode(bytes).text), saved)
  }
  return { edits: [{ kind: 'write', file, mode, base64: bytes.toString('base64') }] }
}

function addScript(file: string, text: string, name: string, body: string): Edit {
  const root = parseJsonc(text) as MapNode
  const scripts = at(root, 'scripts')
  const gap = /^\s*/.exec(text.slice(root.start + 1))![0]
  const deeper = gap + gap.replace(/^\s*\n/, '')
  const entry = `${JSON.stringify(name)}: ${body}`
  if (scripts?.kind !== 'map')
    return insertion(
      file,
      root.start + 1,
      `${gap}"scripts": {${deeper}${entry}${gap}}${root.entries.size > 0 ? ',' : ''}`,
    )
  const last = [...scripts.entries.values()].at(-1)
  if (last?.kind !== 'scalar') return insertion(file, scripts.start + 1, `${deeper}${entry}${last ? ',' : gap}`)
  return insertion(
    file,
    last.end + Number(last.style === 'quoted'),
    `,${/^\s*/.exec(text.slice(scripts.start + 1))![0]}${entry}`,
  )
}

function insertion(file: string, offset: number, text: string): Edit {
  return splice(file, { start: offset, end: offset, text: '' }, text)
}
