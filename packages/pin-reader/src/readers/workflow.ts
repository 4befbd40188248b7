import { uniqueBy, type Field } from '@fleet-drift/core'
import {
  entriesAt,
  expectAt,
  fieldOf,
  isActionFile,
  isVerbatim,
  isWorkflow,
  parseYaml,
  partsOf,
  scalarAt,
  textAt,
  type MapNode,
  type Node,
} from '@fleet-drift/parsers'
import { toolSubject, type FoundPin, type Reader } from './reader.ts'
import { usesPin } from './uses.ts'
import { variablePins } from './variable.ts'

const EXAMPLE = `jobs:
  main:
    steps:
      - name: café
        uses: acme/act@${'1'.repeat(40)} # v1.2.3
      - run: |
          echo hi
      - uses: "acme/other@v2"
`

export const workflow: Reader<Node> = {
  files: '.github/workflows/*.yml, action.yml',
  reads: [
    ['`uses:`, with a version as its ref or label', 'action:<owner>/<repo>'],
    ['`uses:` with a commit and no version', 'action:<owner>/<repo>/<path>'],
    ['`env` named `<TOOL>_VERSION`, and `<tool>-version` inputs, for a tool that the repo declares', 'tool:<name>'],
  ],
  examples: [{ file: '.github/workflows/ci.yml', text: EXAMPLE, pins: 2 }],
  matches: path => isWorkflow(path) || isActionFile(path),
  signature: path => (path.startsWith('.github/') || !path.includes('/') ? undefined : 'runs'),
  syntax: parseYaml,
  read(root) {
    const { jobs, steps } = partsOf(root)
    const variables = [root, ...jobs, ...steps].flatMap(holder =>
      entriesAt(holder, 'env').flatMap(([name, node]): [string, Field][] =>
        node.kind === 'scalar' && /^[A-Z]/.test(name) && isVerbatim(node) ? [[name, fieldOf(node)]] : [],
      ),
    )
    const pins = [
      ...[...jobs, ...steps].flatMap(holder => {
        const uses = expectAt(holder, 'uses', 'scalar')
        return uses ? usesPin(uses) : []
      }),
      ...variablePins(variables, () => steps.map(step => textAt(step, 'run') ?? '')),
      ...steps.flatMap(setupInputs),
    ]
    // An alias repeats its anchor's text, which is one place.
    return uniqueBy(pins, pin => `${pin.subject} ${pin.line} ${(pin.version ?? pin.commit)?.start}`)
  },
}

/** `node-version: 20` may test an old version on purpose, so it is a soft pin. */
function setupInputs(step: MapNode): FoundPin[] {
  return entriesAt(step, 'with').flatMap(([key, node]) => {
    const scalar = key.endsWith('-version') ? scalarAt(node) : undefined
    if (!scalar || !/^v?\d[\w.+*-]*$/.test(scalar.value)) return []
    const subject = toolSubject(key.slice(0, -'-version'.length))
    return [
      { subject, value: scalar.value, line: scalar.line, origin: 'setup-input', version: fieldOf(scalar), soft: true },
    ]
  })
}
