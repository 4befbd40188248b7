import { isCommitId, remoteId, withoutCredentials } from '@fleet-drift/core'
import { captured, parseHcl, type Block } from '@fleet-drift/parsers'
import { versionPin, type FoundPin, type Reader } from '@fleet-drift/pins'

const META_ARGUMENTS = ['source', 'version', 'count', 'for_each', 'providers', 'depends_on']
const ONE_VERSION = /^(?:~>|=)?\s*v?\d+(?:\.\d+){0,2}(?:-[\w.]+)?$/

export const terraformModules: Reader<Block[]> = {
  files: '*.tf',
  reads: [["a module's `version`, or the `ref` of its git source", 'terraform:<source>']],
  examples: [
    {
      file: 'main.tf',
      text: '# café\nmodule "a" {\n  source  = "acme/net/aws"\n  version = "~> 5.0"\n  tags = { version = "1" }\n  note = <<EOF\n}\nEOF\n}\nmodule "b" {\n  source = "git::https://h.example/a/b.git//c?ref=v1.2.0"\n}\n',
      pins: 2,
    },
  ],
  advisory: true,
  matches: path => path.endsWith('.tf') && !path.includes('.terraform/'),
  signature: () => 'module',
  syntax: parseHcl,
  read: blocks =>
    blocks
      .filter(({ type }) => type === 'module')
      .flatMap(block => modulePin(block).map(pin => ({ ...pin, ...useOf(block) }))),
}

function useOf({ strings, names }: Block): Pick<FoundPin, 'path' | 'surroundings'> {
  const inputs = names.filter(name => !META_ARGUMENTS.includes(name))
  return {
    path: /(?<!:)\/\/([^?]*)/.exec(strings.get('source')!.text)?.[1] ?? '',
    surroundings: inputs.map(name => `input ${name}`),
  }
}

/** All the folders of one source are released together. A range with no upper end is a floor. */
function modulePin({ strings }: Block): FoundPin[] {
  const [source, version] = [strings.get('source'), strings.get('version')]
  if (!source) return []
  const address = source.text.replace(/^git::/, '').replace(/(?<!:)\/\/.*|\?.*/, '')
  if (version) {
    const subject = `terraform:${address.toLowerCase().replace(/^registry\.(?:terraform\.io|opentofu\.org)\//, '')}`
    return ONE_VERSION.test(version.text) ? [versionPin(subject, version)] : []
  }
  // A tag may hold one slash at a time. Two start the module's folder.
  const match = /[?&]ref=([\w.+-]+(?:\/[\w.+-]+)*)/d.exec(source.text)
  if (!match) return []
  const url = withoutCredentials(/^[\w.-]+\.\w+\//.test(address) ? `https://${address}` : address)
  const [subject, ref] = [`terraform:${remoteId(url).path}`, captured(source, match, 1)!]
  if (isCommitId(ref.text))
    return [{ subject, value: ref.text, line: ref.line, origin: 'other', commit: ref, source: url }]
  return /\d\.\d|^v\d+$/.test(ref.text) ? [{ ...versionPin(subject, ref), source: url }] : []
}
