// The version of the template that a repo was made from.
import { isCommit, nameOf, remoteId } from '@fleet-drift/core'
import { fieldOf, parseJsonc, parseYaml, scalarAt, textAt, type Node, type Scalar } from '@fleet-drift/parsers'
import { cautioned, fleetOf, type FoundPin, type PinGuard, type Reader } from '@fleet-drift/pins'

const madeFrom = (tag: string): Record<string, string> => ({
  '.copier-answers.yml': `_commit: ${tag}\n_src_path: gh:acme/kit\n`,
})

export const templateUpdate: PinGuard = {
  code: 'template-update',
  summary:
    "The pin records which version of a template the repo has taken in. Editing it would make the next update skip the template's changes, so the fix is the template tool's own command.",
  verdict: 'never',
  example: fleetOf({ api: madeFrom('v1.2.0'), web: madeFrom('v1.1.0') }),
}

export const copier: Reader<Node> = {
  files: '.copier-answers.yml',
  reads: [['`_commit`; never edited', 'template:<owner>/<repo>']],
  examples: [{ file: '.copier-answers.yml', text: '# café\n_commit: v1.2.0\n_src_path: gh:acme/kit\n', pins: 1 }],
  advisory: true,
  matches: path => path.includes('.copier-answers') && /^\.copier-answers[\w.-]*\.ya?ml$/.test(nameOf(path)),
  syntax: parseYaml,
  read: root => templatePin(textAt(root, '_src_path'), scalarAt(root, '_commit'), 'copier update --vcs-ref {}'),
}

export const cruft: Reader<Node> = {
  files: '.cruft.json',
  reads: [['`commit`; never edited', 'template:<owner>/<repo>']],
  examples: [
    {
      file: '.cruft.json',
      text: `{\n  "template": "https://h.example/café/kit",\n  "commit": "${'1'.repeat(40)}"\n}\n`,
      pins: 1,
    },
  ],
  advisory: true,
  matches: path => path.endsWith('.cruft.json') && nameOf(path) === '.cruft.json',
  syntax: parseJsonc,
  read: root => templatePin(textAt(root, 'template'), scalarAt(root, 'commit'), 'cruft update --checkout {}'),
}

function templatePin(from: string | undefined, scalar: Scalar | undefined, command: string): FoundPin[] {
  if (from === undefined || !scalar) return []
  const source = from.replace(/^gh:/, 'https://github.com/').replace(/^gl:/, 'https://gitlab.com/')
  const { host, path } = remoteId(source)
  if (host === '') return []
  // `v1.2.0-3-gabc1234` is three commits after that release.
  const field = fieldOf(scalar, 0, scalar.value.replace(/-\d+-g[\da-f]+$/, '').length)
  const stated = isCommit(scalar.value) ? { commit: field } : { version: field }
  const pin: FoundPin = {
    subject: `template:${path}`,
    value: field.text,
    line: field.line,
    origin: 'other',
    source,
    ...stated,
  }
  return [cautioned(pin, templateUpdate, "the template's changes have to be applied with it", { command })]
}
