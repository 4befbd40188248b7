// What the parts of the text report share: the width of the page, and what it has said already.
import { addNew, type Outcome } from '@fleet-drift/core'
import type { RenderOptions } from '../options.ts'
import type { Palette } from '../terminal.ts'

/** A log has no width of its own. */
const LOG_WIDTH = 160
const MIN_WIDTH = 60

export const SHOW_ALL = 'Add --all-warnings to list them all.'

export class Page {
  readonly outcome: Outcome
  readonly options: RenderOptions
  readonly paint: Palette
  readonly width: number
  readonly #printFix: (fix: string) => string
  readonly #said = new Set<string>()

  constructor(outcome: Outcome, options: RenderOptions, paint: Palette, printFix: (fix: string) => string) {
    this.outcome = outcome
    this.options = options
    this.paint = paint
    this.width = Math.max(MIN_WIDTH, options.width ?? LOG_WIDTH)
    this.#printFix = printFix
  }

  /** Whether the report has yet to say this. From now on it has. */
  isNew(sentence: string): boolean {
    return addNew(this.#said, sentence)
  }

  /** Wraps a text at the page's width. A command stays on one line, and so does a link of a chain. */
  paragraph(text: string, depth: number, style: (text: string) => string = this.paint.plain): string[] {
    const indent = '  '.repeat(depth)
    const lines: string[] = []
    for (const word of text.match(/(?:→ )?(?:`[^`]*`|[^ ])+/g) ?? []) {
      const fits = lines.length > 0 && indent.length + lines.at(-1)!.length + word.length < this.width
      if (fits) lines[lines.length - 1] += ` ${word}`
      else lines.push(lines.length > 0 ? `  ${word}` : word)
    }
    return lines.map(line => indent + style(line))
  }

  /** What to do is said each time. The sentences after it explain, and each of those is said once. */
  fix(fix: string, depth: number): string[] {
    const [action, ...rest] = this.#printFix(fix).split(
      /(?<=[.]) (?=(?:This is only a warning|If |To have |Move both ))/,
    )
    const [first = '', ...lines] = this.paragraph(
      ['Fix:', action, ...rest.filter(one => this.isNew(one))].join(' '),
      depth,
    )
    return [first.replace('Fix:', this.paint.good('Fix:')), ...lines]
  }

  /** The offer to unfold, which a report makes once. */
  showAll(): string {
    return this.isNew(SHOW_ALL) ? SHOW_ALL : ''
  }
}
