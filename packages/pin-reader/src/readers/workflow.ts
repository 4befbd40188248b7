import { uniqueBy, type Field, type Origin } from '@fleet-drift/core'
import {
  at,
  entriesAt,
  expectAt,
  fieldOf,
  isActionFile,
  isVerbatim,
  isWorkflow,
  itemsAt,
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
    [
      '`env` named `<TOOL>_VERSION`, `<tool>-version` inputs and matrix values, for a tool that the repo declares',
      'tool:<name>',
    ],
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
    const scripts = steps.map(step => textAt(step, 'run') ?? '')
    const pins = [
      ...[...jobs, ...steps].flatMap(holder => {
        const uses = expectAt(holder, 'uses', 'scalar')
        return uses ? usesPin(uses) : []
      }),
      ...variablePins(variables, () => steps.map(usesOf)),
      ...steps.flatMap(step => setupInputs(step, scripts)),
      ...jobs.flatMap(matrixPins),
    ]
    // An alias repeats its anchor's text, which is one place.
    return uniqueBy(pins, pin => `${pin.subject} ${pin.line} ${(pin.version ?? pin.commit)?.start}`)
  },
}

/** A step's script or inputs, with its own variables. */
function usesOf(step: MapNode): string {
  const values = [...entriesAt(step, 'with'), ...entriesAt(step, 'env')].map(([, node]) => textAt(node))
  return [textAt(step, 'run'), ...values].join('\n')
}

function setupInputs(step: MapNode, scripts: readonly string[]): FoundPin[] {
  return entriesAt(step, 'with')
    .flatMap(([key, node]) => (key.endsWith('-version') ? toolPin(key, node, 'setup-input') : []))
    .map(pin =>
      /\d\.\d+\.\d/.test(pin.value) && scripts.some(script => script.includes(pin.value))
        ? { ...pin, asserted: true }
        : pin,
    )
}

/** An axis is named for its tool: `node`, `node-version`. The rows under `include` have the same keys. */
function matrixPins(job: MapNode): FoundPin[] {
  const matrix = at(job, 'strategy', 'matrix')
  return [matrix, ...itemsAt(matrix, 'include')]
    .flatMap(row => entriesAt(row))
    .flatMap(([key, values]) => itemsAt(values).flatMap(value => toolPin(key, value, 'matrix')))
}

function toolPin(key: string, node: Node, origin: Origin): FoundPin[] {
  const scalar = scalarAt(node)
  if (!scalar || !/^v?\d[\w.+*-]*$/.test(scalar.value)) return []
  const subject = toolSubject(key.replace(/[-_]?versions?$/i, ''))
  return [{ subject, value: scalar.value, line: scalar.line, origin, version: fieldOf(scalar) }]
}
