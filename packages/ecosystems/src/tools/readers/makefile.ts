import { eachLine, type Field } from '@fleet-drift/core'
import { captured } from '@fleet-drift/parsers'
import type { FoundPin, Reader } from '@fleet-drift/pins'
import { commandPins, wordsIn } from './command.ts'
import { variablePins } from './variable.ts'

const ASSIGNMENT = /^\s*(?:export +|override +)?([A-Z][A-Z\d_]*)\s*[:?]{0,3}=\s*(["']?)([^#]*?)\2\s*(?:#|$)/d
const RULE = /^[^#=]*:(?![:]*=)/

export const makefile: Reader<FoundPin[]> = {
  files: 'Makefile, Makefile.*, *.mk',
  reads: [
    [
      '`<TOOL>_VERSION`, for a tool that the repo declares or that the variable fetches; a recipe that installs a tool',
      'tool:<name>',
    ],
  ],
  examples: [
    {
      file: 'Makefile',
      text: '# café\nTIDY_VERSION ?= v1.2.0\nAPP_VERSION = 3.0.0\nall:\n\tcurl https://h.example/tidy/$(TIDY_VERSION)\n\t@go install h.example/wire/v2@v2.1.0\n',
      pins: 2,
    },
  ],
  advisory: true,
  matches: path => /(?:^|\/)(?:GNUm|[Mm])akefile(?:\.(?!in$|am$|PL$)\w+)?$|\.mk$/.test(path),
  syntax(text) {
    if (!/_VERSION|@v?\d|==\d/.test(text)) return []
    const lines = [...eachLine(text)].map((line): Field => ({ ...line, end: line.start + line.text.length }))
    const variables: [string, Field][] = []
    const recipes: Field[] = []
    let isInRule = false
    for (const line of lines) {
      // A tab starts a recipe only under a rule. Elsewhere it may indent the body of a conditional.
      const isIndented = line.text.startsWith('\t')
      const mayAssign: boolean = !(isIndented && isInRule) && line.text.length < 1000
      const match: RegExpExecArray | null = mayAssign ? ASSIGNMENT.exec(line.text) : null
      if (match) variables.push([match[1]!, captured(line, match, 3)!])
      else if (isIndented) recipes.push(line)
      if (match || (!isIndented && RULE.test(line.text))) isInRule = !match
    }
    const commands = (): string[] =>
      text
        .replace(/\\\s*\n/g, ' ')
        .split('\n')
        .filter(line => !/^\s*#/.test(line))
    return [...variablePins(variables, commands), ...commandPins(wordsIn(recipes))]
  },
  read: pins => pins,
}
