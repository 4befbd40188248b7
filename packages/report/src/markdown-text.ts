// GitHub finds mentions, issue references and bare links after it has undone backslash escapes, but never in code.
import { clip, printable } from '@fleet-drift/core'

const MAX_TEXT = 2000
const WORD = /(?:`[^`]*`|\S)+/g
const ACTIVE = /[@#`<&]|:\/\/|www\.|gh-\d/i

export function code(text: string, length: number = MAX_TEXT): string {
  const content = printable(clip(text, length))
  const fence = fenceFor(content, 1)
  return /^[` ]|[` ]$|^$/.test(content) ? `${fence} ${content} ${fence}` : fence + content + fence
}

/** A sentence that shows as it is written, with its own `code` kept. It must not start a line. */
export function prose(text: string, length: number = MAX_TEXT): string {
  return printable(clip(text, length)).replace(WORD, word => {
    if (!ACTIVE.test(word)) return word.replace(/[\\*_~[\]|$]/g, '\\$&')
    const [, before = '', core = word, after = ''] = /^([("]?)(.+?)([)".,;:]{0,3})$/.exec(word) ?? []
    return before + code(/^`([^`]+)`$/.exec(core)?.[1] ?? core, length) + after
  })
}

export function codeBlock(lines: readonly string[], language: string): string[] {
  const content = lines.map(line => printable(clip(line.replaceAll('\t', '    '), MAX_TEXT)))
  const fence = fenceFor(content.join('\n'), 3)
  return [fence + language, ...content, fence]
}

function fenceFor(content: string, least: number): string {
  return '`'.repeat((content.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least))
}
