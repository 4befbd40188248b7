import type { Field } from '@fleet-drift/core'
import { isDockerfile, parseDockerfile, subField, type Instruction } from '@fleet-drift/parsers'
import type { Reader } from '@fleet-drift/pins'
import { commandPins } from '../tools/readers/command.ts'
import { variablePins } from '../tools/readers/variable.ts'
import { imagePin } from './image.ts'

export const dockerfile: Reader<Instruction[]> = {
  files: 'Dockerfile, Dockerfile.*, *.Dockerfile, Containerfile',
  reads: [
    ['`FROM` with a numbered tag', 'image:<name>'],
    [
      '`ARG` and `ENV` named `<TOOL>_VERSION`, for a tool that the repo declares or that the file fetches; `RUN` that installs a tool',
      'tool:<name>',
    ],
  ],
  examples: [
    {
      file: 'Dockerfile',
      text: '# café\nFROM \\\n  node:22-alpine\nRUN <<EOF\ntrue\nEOF\nFROM alpine:3.20\n',
      pins: 2,
    },
  ],
  matches: isDockerfile,
  syntax: parseDockerfile,
  whyEmpty: instructions => (instructions.length === 0 ? 'it has no instruction' : undefined),
  read(instructions) {
    const named = (...keywords: string[]): Instruction[] =>
      instructions.filter(({ keyword }) => keywords.includes(keyword))
    const scripts = (): string[] =>
      named('RUN', 'ADD', 'FROM').map(({ text, heredocs }) => [text, ...heredocs.map(body => body.text)].join('\n'))
    return [
      ...named('FROM').flatMap(({ words }) => imagePin(words.find(({ text }) => !text.startsWith('--')))),
      ...named('RUN').flatMap(({ words }) => commandPins(words)),
      ...variablePins(named('ARG', 'ENV').flatMap(variablesOf), scripts),
    ]
  },
}

function variablesOf({ keyword, words }: Instruction): [string, Field][] {
  if (keyword === 'ENV' && words.length === 2 && !words[0]!.text.includes('='))
    return [[words[0]!.text, unquoted(words[1]!)]]
  return words.map(word => {
    const equals = `${word.text}=`.indexOf('=')
    return [word.text.slice(0, equals), unquoted(subField(word, Math.min(equals + 1, word.text.length)))]
  })
}

function unquoted(field: Field): Field {
  return /^(["']).*\1$/.test(field.text) ? subField(field, 1, field.text.length - 1) : field
}
