import { eachLine, Unreadable, type Field } from '@fleet-drift/core'
import { captured } from '@fleet-drift/parsers'
import { toolSubject, type FoundPin, type Reader } from './reader.ts'

function pinOf(tool: string, version: Field): FoundPin {
  return { subject: toolSubject(tool), value: version.text, line: version.line, origin: 'version-file', version }
}

/** A file that holds one tool's version. If it lists several, the first is the one in use. */
function versionFile(tool: string, ...names: string[]): Reader<FoundPin[]> {
  return {
    files: names.join(', '),
    kinds: ['tool'],
    matches: path => names.some(name => path.endsWith(name) && (path === name || path.endsWith(`/${name}`))),
    syntax: text => {
      for (const line of eachLine(text)) {
        // nvm allows `key=value` lines beside the version.
        const match = /^\s*([^\s#=]+|[<>]=[^\s#]+)\s*(?:#|$)/d.exec(line.text)
        if (match && !/\p{Cc}/u.test(match[1]!)) return [pinOf(tool, captured(line, match, 1)!)]
      }
      throw new Unreadable(`it names no ${tool} version`, 0, 'Write one version in it, or delete it.')
    },
    read: pins => pins,
  }
}

export const versionFiles: Reader<FoundPin[]>[] = [
  versionFile('node', '.node-version', '.nvmrc'),
  versionFile('python', '.python-version'),
  versionFile('bun', '.bun-version'),
  versionFile('go', '.go-version'),
]

export const toolVersions: Reader<FoundPin[]> = {
  files: '.tool-versions',
  kinds: ['tool'],
  matches: path => path === '.tool-versions' || path.endsWith('/.tool-versions'),
  syntax: text =>
    [...eachLine(text)].flatMap(line => {
      if (/^\s*(?:#|$)/.test(line.text)) return []
      const match = /^\s*([^\s#]+)\s+([^\s#]+)/d.exec(line.text)
      if (!match)
        throw new Unreadable('a line names a tool and no version', line.start, 'Write the line as "<tool> <version>".')
      return /^(?:ref|path):/.test(match[2]!) ? [] : [pinOf(match[1]!, captured(line, match, 2)!)]
    }),
  read: pins => pins,
}
