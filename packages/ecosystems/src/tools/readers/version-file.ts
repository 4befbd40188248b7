import { eachLine, Unreadable, type Field } from '@fleet-drift/core'
import { captured } from '@fleet-drift/parsers'
import { toolSubject, type FoundPin, type Reader } from '@fleet-drift/pins'

function pinOf(tool: string, version: Field): FoundPin {
  return { subject: toolSubject(tool), value: version.text, line: version.line, origin: 'version-file', version }
}

/** A file that holds one tool's version. If it lists several, the first is the one in use. */
function versionFile(tool: string, names: string[], example: string): Reader<FoundPin[]> {
  return {
    files: names.join(', '),
    reads: [['the first version', `tool:${tool}`]],
    examples: names.map(file => ({ file, text: `# café\n${example}\n`, pins: 1 })),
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

export const versionFiles: Record<string, Reader<FoundPin[]>> = {
  versionFileOfBun: versionFile('bun', ['.bun-version'], '1.2.0'),
  versionFileOfGo: versionFile('go', ['.go-version'], '1.22.1'),
  versionFileOfNode: versionFile('node', ['.node-version', '.nvmrc'], 'v22.3.0'),
  versionFileOfPython: versionFile('python', ['.python-version'], '3.10'),
}

export const toolVersions: Reader<FoundPin[]> = {
  files: '.tool-versions',
  reads: [['the first version of each tool', 'tool:<name>']],
  examples: [{ file: '.tool-versions', text: '# café\nnodejs 22.3.0\nzig\t0.15.2\n', pins: 2 }],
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
