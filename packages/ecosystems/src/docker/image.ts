import type { Field } from '@fleet-drift/core'
import { captured, fieldOf, scalarAt, subField, type Node } from '@fleet-drift/parsers'
import { readDigest, toolSubject, type FoundPin } from '@fleet-drift/pins'

const REFERENCE =
  /^((?:[\w.-]+:\d+\/)?[\w./-]+):(v?\d+(?:\.\d+)*(?:-?(?:alpha|beta|rc|[ab](?=\d))\.?\d*)?)(-[\w.-]+)?(?:@(sha256:\w+))?$/d
/** The images whose tag is the version of a tool or a package. */
const ALIASES = new Map([
  ...['node', 'golang', 'rust', 'python', 'ruby', 'oven/bun', 'denoland/deno'].map((name): [string, string[]] => [
    name,
    [toolSubject(name.replace(/.*\//, ''))],
  ]),
  ['mcr.microsoft.com/playwright', ['dependency:@playwright/test', 'dependency:playwright']],
])

/** A tag with no version in front (`latest`, `bookworm`) and the name of a stage pin nothing. */
export function imagePin(reference: Field | undefined): FoundPin[] {
  const match = reference && !reference.escaped && REFERENCE.exec(reference.text)
  if (!match) return []
  const name = match[1]!.toLowerCase().replace(/^(?:(?:index\.)?docker\.io\/)?(?:library\/)?/, '')
  const pin: FoundPin = {
    subject: `image:${name}`,
    value: match[2]! + (match[3] ?? ''),
    line: reference.line,
    origin: 'image',
    version: captured(reference, match, 2),
    variant: match[3],
    aliases: ALIASES.get(name.replace(/^(?:public\.ecr\.aws\/docker|mirror\.gcr\.io)\/library\//, '')),
  }
  // Playwright starts only the browsers of its own version.
  if (pin.aliases?.[0]!.startsWith('dependency:')) {
    pin.strict = true
    pin.consequence = "The package cannot start its browsers, since the image holds another release's."
  }
  const digest = match[4] && readDigest(captured(reference, match, 4)!, 'image')
  return [digest ? { ...pin, digests: [digest] } : pin]
}

/** An image that YAML or JSON gives as text, or as `image` or `name` in a map. */
export function imageAt(node: Node | undefined): FoundPin[] {
  const scalar = scalarAt(node) ?? scalarAt(node, 'image') ?? scalarAt(node, 'name')
  if (!scalar) return []
  const field = fieldOf(scalar)
  const reference = field.text.startsWith('docker://') ? subField(field, 'docker://'.length) : field
  return imagePin(reference).map(pin => ({ ...pin, advisory: true }))
}
