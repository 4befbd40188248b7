import type { Field } from '@fleet-drift/core'
import { captured, isDockerfile, parseDockerfile, subField, type Instruction } from '@fleet-drift/parsers'
import { readDigest } from '../digest.ts'
import type { FoundPin, Reader } from './reader.ts'
import { variablePins } from './variable.ts'

export const dockerfile: Reader<Instruction[]> = {
  files: 'Dockerfile, Dockerfile.*, *.Dockerfile, Containerfile',
  reads: [
    ['`FROM` with a numbered tag', 'image:<name>'],
    ['`ARG` and `ENV` named `<TOOL>_VERSION`, for a tool that the repo declares', 'tool:<name>'],
  ],
  examples: [
    {
      file: 'Dockerfile',
      text: '# café\nFROM \\\n  node:22-alpine\nRUN <<EOF\ntrue\nEOF\nFROM alpine:3.20\n',
      pins: 2,
    },
  ],
  matches: path => path.includes('erfile') && isDockerfile(path),
  syntax: parseDockerfile,
  read(instructions) {
    const named = (...keywords: string[]): Instruction[] =>
      instructions.filter(({ keyword }) => keywords.includes(keyword))
    const scripts = (): string[] =>
      named('RUN', 'ADD', 'FROM').map(({ text, heredocs }) => [text, ...heredocs.map(body => body.text)].join('\n'))
    return [...named('FROM').flatMap(imagePin), ...variablePins(named('ARG', 'ENV').flatMap(variablesOf), scripts)]
  },
}

/** A tag with no version in front (`latest`, `bookworm`) and the name of a stage pin nothing. */
function imagePin({ words }: Instruction): FoundPin[] {
  const word = words.find(({ text }) => !text.startsWith('--'))
  const match =
    word &&
    /^((?:[\w.-]+:\d+\/)?[\w./-]+):(v?\d+(?:\.\d+)*(?:-?(?:alpha|beta|rc|[ab](?=\d))\.?\d*)?)(-[\w.-]+)?(?:@(sha256:\w+))?$/d.exec(
      word.text,
    )
  if (!match) return []
  const name = match[1]!.toLowerCase().replace(/^(?:(?:index\.)?docker\.io\/)?(?:library\/)?/, '')
  const pin: FoundPin = {
    subject: `image:${name}`,
    value: match[2]! + (match[3] ?? ''),
    line: word.line,
    origin: 'image',
    version: captured(word, match, 2),
    variant: match[3],
  }
  const digest = match[4] && readDigest(captured(word, match, 4)!, 'image')
  return [digest ? { ...pin, digests: [digest] } : pin]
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
