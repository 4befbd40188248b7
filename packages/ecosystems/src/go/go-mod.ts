import { eachLine, nameOf, Unreadable, type Field } from '@fleet-drift/core'
import { subField } from '@fleet-drift/parsers'
import { floorPin, versionPin, type FoundPin, type Reader } from '@fleet-drift/pins'

/** One line, with the verb of its block. */
export interface Directive {
  verb: string
  words: Field[]
  isIndirect: boolean
}

export const goMod: Reader<Directive[]> = {
  files: 'go.mod',
  reads: [
    ['direct requirements that are not replaced', 'go:<module>'],
    ['`toolchain`', 'tool:go'],
    ['`go`, as a floor', 'engine:go'],
  ],
  examples: [
    {
      file: 'go.mod',
      text: '// café\nmodule h.example/m\n\ngo 1.22\n\ntoolchain go1.24.1\n\nrequire (\n\th.example/a v1.2.0\n\th.example/b v1.0.0 // indirect\n)\n',
      pins: 3,
    },
  ],
  advisory: true,
  matches: path => path.endsWith('go.mod') && nameOf(path) === 'go.mod',
  syntax: parseGoMod,
  read(directives) {
    const replaced = new Set(directives.filter(({ verb }) => verb === 'replace').map(({ words }) => words[0]?.text))
    return directives.flatMap(({ verb, words: [first, second], isIndirect }): FoundPin[] => {
      if (!first) return []
      if (verb === 'go') return [floorPin('go', first)]
      if (verb === 'toolchain')
        return /^go\d[\d.]*$/.test(first.text) ? [versionPin('tool:go', subField(first, 2))] : []
      if (verb !== 'require') return []
      if (!second || !/^\w[\w./~-]*$/.test(first.text))
        throw new Unreadable(
          'a requirement is not a module and its version',
          first.start,
          'Write it as "<module> <version>".',
        )
      return isIndirect || replaced.has(first.text) ? [] : [versionPin(`go:${first.text}`, second)]
    })
  },
}

export function parseGoMod(text: string): Directive[] {
  const directives: Directive[] = []
  let block: Field | undefined
  for (const line of eachLine(text)) {
    const [code = '', comment = ''] = line.text.split(/\/\/(.*)/)
    const words = [...code.matchAll(/[()]|[^\s()"`]+/g)].map(({ 0: word, index }) =>
      subField(line, index, index + word.length),
    )
    const isIndirect = /^\s*indirect\b/.test(comment)
    if (words.length === 0) continue
    if (words.at(-1)!.text === ')') block = undefined
    else if (block) directives.push({ verb: block.text, words, isIndirect })
    else if (words[1]?.text === '(') block = words[0]
    else directives.push({ verb: words[0]!.text, words: words.slice(1), isIndirect })
  }
  if (block) throw new Unreadable(`the "${block.text}" block is never closed`, block.start, 'Add a line with ")".')
  return directives
}
