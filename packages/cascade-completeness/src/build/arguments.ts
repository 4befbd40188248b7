import { concat, EMPTY, mapTexts, type Value } from '@fleet-drift/evaluator'

/** A command line, split into options and operands. */
export class Arguments {
  readonly operands: Value[] = []
  readonly #options: [name: string, value: Value][] = []

  /** `valued` matches the options that take a value. With `stopsAt`, all from that many operands on is an operand. */
  constructor(args: readonly Value[], valued: Pick<RegExp, 'test'>, stopsAt: number = Infinity) {
    for (let at = 0; at < args.length; at++) {
      const arg = args[at]!
      const text = arg.texts[0]!
      const name = /^--[\w-]*|^-\w/.exec(text)?.[0]
      if (name === undefined || this.operands.length >= stopsAt) this.operands.push(arg)
      else if (name !== text) this.#options.push([name, mapTexts(arg, one => one.slice(name.length).replace(/^=/, ''))])
      else this.#options.push([name, valued.test(name) ? (args[++at] ?? EMPTY) : EMPTY])
    }
  }

  all(...names: string[]): Value[] {
    return this.#options.filter(([name]) => names.includes(name)).map(([, value]) => value)
  }

  last(...names: string[]): Value | undefined {
    return this.all(...names).at(-1)
  }
}

export function inFolder(folder: Value, name: string): Value {
  return concat([folder, { texts: [name], flow: undefined }], '/')
}

/** `NAME=value` words, or lines. */
export function settingsOf(words: readonly Value[]): Map<string, Value> {
  const settings = new Map<string, Value>()
  for (const row of words.flatMap(word => word.texts).flatMap(text => text.split('\n'))) {
    const [, name, value] = /^(\w+)=(.*)$/s.exec(row.trim()) ?? []
    if (name) settings.set(name, { texts: [...new Set(settings.get(name)?.texts).add(value!)], flow: undefined })
  }
  return settings
}
