import { eachLine, folderOf, globMatcher, nameOf, type Matcher, type Repo } from '@fleet-drift/core'

const FIRST_LINES = 5
/** A banner can push the notice down, so all of an opening comment counts. */
const MAX_HEADER_LINES = 40
/** JSON has no comments, so a generator uses a key for one. */
const COMMENT =
  /^(?:#|\/[/*]|\s?\*|<!--|;|\s*"(?:\/\/[^"]*|[$_]+comment)"\s*:|\s*"description"\s*:(?=.*do not edit))[\s#/*"~!-]*(.*)/i
const GENERATED = String.raw`(?:auto(?:matically)?[- ]?|machine[- ])?generated`
const NOTICES = [
  /@generated(?! begin)/,
  /\b(?:do not|don['’]t|never) (?:manually |hand[- ])?(?:edit|modify|change)(?: ?[.!:;,*"—–-]|$| (?:this (?:file|workflow)|it\b|here|manually|by hand|directly))/im,
  new RegExp(
    String.raw`^(?:warning\W+|note\W+)?(?:code )?${GENERATED}(?: (?:automatically|by|from|with|using|file)\b|\W*$)`,
    'im',
  ),
  new RegExp(
    String.raw`\bthis (?:[\w.-]+ )?(?:file|workflow|dockerfile) (?:is|was|has been) (?:${GENERATED}|(?:\w+ly )?(?:managed by|(?:synced|copied) from))`,
    'i',
  ),
  /\b(?:changes|edits)\b[^.\n]{0,40} will be (?:overwritten|lost)/i,
]
const HANDED_OVER =
  /\b(?:originally|initially) (?:auto-?)?generated|maintained (?:manually|by hand)|(?:free|safe) to (?:edit|modify)/i
const GENERATOR =
  /(?:generated|added|managed|created|synced|copied)(?: \w+ally)? (?:by|with|via|using|from):? (?:the |running )?(?:[`'"]([^`'"\n]{1,60})[`'"]|([@\w.][\w@./:-]{0,80}[\w/]))/i

/** For a generated file, what its header says of the generator. Undefined for a file that people edit. */
export async function generatorOf(repo: Repo, file: string): Promise<{ name?: string } | undefined> {
  const [header, attribute] = await Promise.all([repo.parse(file, readHeader), generatedAttribute(repo, file)])
  return (attribute ?? header?.isGenerated) ? { name: header?.generator } : undefined
}

function readHeader(text: string): { isGenerated: boolean; generator?: string } {
  let header = ''
  let isOpening = true
  for (const { text: row, line } of eachLine(text)) {
    const comment = COMMENT.exec(row.slice(0, 500))?.[1]
    isOpening &&= comment !== undefined || /^(?:---)?\s*$/.test(row)
    if (line > (isOpening ? MAX_HEADER_LINES : FIRST_LINES)) break
    if (comment) header += `${comment.trimEnd()}\n`
  }
  const isGenerated = header !== '' && NOTICES.some(notice => notice.test(header)) && !HANDED_OVER.test(header)
  const named = isGenerated ? GENERATOR.exec(header) : undefined
  return { isGenerated, generator: named?.[1] ?? named?.[2] }
}

/** As git reads attributes: the nearest file that has a say decides, by its last line that matches. */
async function generatedAttribute(repo: Repo, file: string): Promise<boolean | undefined> {
  for (let folder = file; folder !== '';) {
    folder = folderOf(folder)
    const attributes = folder === '' ? '.gitattributes' : `${folder}/.gitattributes`
    if (!repo.isFile(attributes) || repo.isLink(attributes)) continue
    const inner = folder === '' ? file : file.slice(folder.length + 1)
    const match = (await repo.parse(attributes, readAttributes))?.findLast(({ matches }) => matches(inner))
    if (match) return match.value
  }
  return undefined
}

function readAttributes(text: string): { matches: Matcher; value: boolean | undefined }[] {
  return [...eachLine(text)].flatMap(({ text: row }) => {
    const [pattern, ...attributes] = row.match(/"[^"]*"|\S+/g) ?? []
    const attribute = attributes.findLast(word => /^[-!]?linguist-generated(?:=|$)/.test(word))
    if (!pattern || !attribute || /^[#!]|^"?\/?"?$/.test(pattern)) return []
    const value = attribute[0] === '!' ? undefined : !/^-|=false$/.test(attribute)
    const glob = pattern.replace(/^"|"$/g, '')
    const matches = globMatcher(glob.replace(/^\//, ''))
    return [{ matches: glob.includes('/') ? matches : (path: string) => matches(nameOf(path)), value }]
  })
}
