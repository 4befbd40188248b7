// The tools that a shell command installs at a version that it spells out.
import type { Field } from '@fleet-drift/core'
import { captured, subField } from '@fleet-drift/parsers'
import { readDigest, toolSubject, versionPin, withUnreadableValue, type FoundPin } from '@fleet-drift/pins'
import { withMajorInPath } from '../../go/guards.ts'

/** The words that start such a command. A package that is installed into the project is a dependency, and no tool. */
const INSTALLERS = [
  { starts: /^(?:corepack (?:prepare|use|install)|npx|bunx|(?:pnpm|yarn) dlx|volta install)\b/, isNpm: true },
  {
    starts: /^(?:yarn global add|(?:npm|pnpm|bun)\b(?=.* (?:i|install|add)\b).* (?:-[a-z]*g[a-z]*|--global)\b)/,
    isNpm: true,
  },
  {
    starts:
      /^(?:go (?:install|run)|cargo b?install|(?:python3? -m )?pip3? install|pipx (?:install|run)|uv tool (?:install|run)|uvx)\b/,
    isNpm: false,
  },
]
const PREFIX = /^[@+-]*(?:sudo|RUN|time|then|do|env|\w+=\S*)?$/
const SPECIFIER =
  /^["']?(@?\w[\w./-]*?)(?:\[[\w,-]+\])?(?:@|==)(v?\d+(?:\.\d+){0,2}(?:-[a-z][\w.]*)?)(?:\+(sha\d+\.[\da-f]+))?["']?$/d
const MAX_LINE = 2000

/** The words of a script's lines. A line that does not go on ends in `;`. */
export function wordsIn(lines: readonly Field[]): Field[] {
  return lines.flatMap(line => {
    const code = line.text.length > MAX_LINE ? '' : line.text.replace(/(?:^|\s)#.*/, '')
    const words = [...code.matchAll(/&&|[;|]|[^\s;|\\]+/g)].map(({ 0: word, index }) =>
      subField(line, index, index + word.length),
    )
    return code.trimEnd().endsWith('\\') ? words : [...words, { ...line, text: ';' }]
  })
}

export function commandPins(words: readonly Field[]): FoundPin[] {
  const commands: Field[][] = [[]]
  for (const word of words) {
    const isLast = word.text.endsWith(';')
    const own = isLast ? subField(word, 0, word.text.length - 1) : word
    const isSeparator = /^(?:&&|\|+|)$/.test(own.text)
    if (!isSeparator && (commands.at(-1)!.length > 0 || !PREFIX.test(own.text))) commands.at(-1)!.push(own)
    if (isLast || isSeparator) commands.push([])
  }
  return commands.flatMap(pinsOf)
}

function pinsOf(command: readonly Field[]): FoundPin[] {
  const text = command
    .slice(0, 30)
    .map(word => word.text)
    .join(' ')
    .replace(/^[@+-]+/, '')
    // By custom, a Makefile's `$(GO)` is `go`.
    .replace(/^\$[({](GO|CARGO|NPM|NPX|PNPM|PIP|PYTHON|UV)(?:_?(?:CMD|BIN))?[)}]/, (_, name: string) =>
      name.toLowerCase(),
    )
  const installer = INSTALLERS.find(({ starts }) => starts.test(text))
  if (!installer) return []
  const flagged = text.startsWith('cargo ') ? command.findIndex(word => /^--vers(?:ion)?$/.test(word.text)) + 1 : 0
  const crate = command.slice(2).find(word => /^[a-z][\w-]*$/.test(word.text))
  if (flagged > 0 && crate && /^\d[\w.-]*$/.test(command[flagged]?.text ?? ''))
    return [installed(crate.text, command[flagged]!)]
  return command.flatMap(word => {
    const match = SPECIFIER.exec(word.text)
    if (!match) return []
    const name = match[1]!
    const version = captured(word, match, 2)!
    // A Go tool is named by the end of its path, before any major.
    if (text.startsWith('go '))
      return [withMajorInPath(installed(name.replace(/\/v\d+$/, '').replace(/.*\//, ''), version), name)]
    const pin = installed(name, version)
    // `npx react@18` more likely tries that major on purpose.
    if (installer.isNpm && /\..*\./.test(pin.value)) pin.aliases = [`dependency:${name}`]
    if (match[3] === undefined) return [pin]
    const digest = readDigest(captured(word, match, 3)!, 'packageManager')
    return [digest ? { ...pin, digests: [digest] } : withUnreadableValue(pin, 'its hash')]
  })
}

function installed(name: string, version: Field): FoundPin {
  return { ...versionPin(toolSubject(name), version, 'command'), advisory: true, certain: true }
}
