/** Characters that move the cursor, end a line or reorder the text around them. */
export const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu

const SHORT_ESCAPES = new Map([
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
])

export function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** One line in which every character can be seen. */
export function visible(text: string): string {
  return text.replace(UNPRINTABLE, char => SHORT_ESCAPES.get(char) ?? unicodeEscape(char))
}

/** One line that neither a terminal nor the Actions runner takes as a command. */
export function printable(text: string): string {
  return visible(text)
    .replace(/^(\s*)::/, '$1\\::')
    .replaceAll('##[', '##\\[')
}

export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`
}

/** JSON that parses to the same value, and is also safe to print in a terminal or an Actions log. */
export function toJson(value: unknown, indent: number = 2): string {
  const json = JSON.stringify(value, null, indent)
    // A raw line end is indentation: inside strings it is already escaped.
    .replace(UNPRINTABLE, char => (char === '\n' ? char : unicodeEscape(char)))
    .replaceAll('##[', '##\\u005b')
  return `${json}\n`
}
