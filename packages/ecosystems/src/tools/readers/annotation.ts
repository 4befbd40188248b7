import { eachLine, type Line } from '@fleet-drift/core'
import { captured } from '@fleet-drift/parsers'
import { toolSubject, versionPin, type FoundPin, type Reader } from '@fleet-drift/pins'

const ANNOTATION = /(?:#|\/\/)\s*renovate:.*\b(?:depName|packageName)=["']?([\w@./-]+)/
const VALUE = /[=:@\s]["']?(v?\d+(?:\.\d+)*(?:-(?:alpha|beta|rc)[\w.]*)?)["',]*\s*$/d
const MAX_DEPTH = 3

export const annotation: Reader<FoundPin[]> = {
  files: '*.yml, *.toml, *.tf, *.sh, *.env, Dockerfile, Makefile',
  reads: [['the version beside or below a `# renovate: … depName=` comment, up to three folders deep', 'tool:<name>']],
  examples: [
    {
      file: 'ci/tools.sh',
      text: '# café\n# renovate: datasource=github-releases depName=acme/tidy\nPIN="v1.2.0"\n',
      pins: 1,
    },
  ],
  advisory: true,
  matches: path =>
    /\.(?:ya?ml|toml|tf|tfvars|sh|env|mk)$|(?:dock|contain)erfile|makefile/i.test(path) &&
    !/lock\.|\.d\//.test(path) &&
    path.split('/').length <= MAX_DEPTH + 1,
  signature: () => 'renovate:',
  skipsLinks: true,
  syntax: text => [...eachLine(text)].flatMap((line, index, lines) => annotated(line, lines[index + 1])),
  read: pins => pins,
}

function annotated(line: Line, next: Line | undefined): FoundPin[] {
  const name = line.text.length < 1000 ? ANNOTATION.exec(line.text)?.[1] : undefined
  // An image or a chart has versions of its own, which are not its tool's.
  if (
    name === undefined ||
    /datasource=(?:helm|docker)\b/.test(line.text) !==
      /datasource=docker.*depName=(?:node|golang|python|rust)\b(?![/-])/.test(line.text)
  )
    return []
  const holder = /^\s*(?:#|\/\/)/.test(line.text) ? next : line
  const match = holder && holder.text.length < 1000 && VALUE.exec(holder.text.replace(/\s(?:#|\/\/).*/, ''))
  if (!match) return []
  const tool = name.startsWith('@') ? name : name.replace(/\/v\d+$/, '').replace(/.*\//, '')
  // Many a project calls its repo `cli`, and is known by its owner.
  const subject = toolSubject(/^(?:cli|core|server|tools|client)$/.test(tool) ? name : tool)
  return [
    { ...versionPin(subject, captured({ ...holder, end: holder.start }, match, 1)!, 'annotation'), certain: true },
  ]
}
