import { uniqueBy, type Field } from '@fleet-drift/core'
import {
  at,
  entriesAt,
  expectAt,
  fieldOf,
  isActionFile,
  isNull,
  isVerbatim,
  isWorkflow,
  itemsAt,
  linesOf,
  parseYaml,
  partsOf,
  scalarAt,
  textAt,
  type MapNode,
  type Node,
} from '@fleet-drift/parsers'
import type { FoundPin, Reader } from '@fleet-drift/pins'
import { imageAt } from '../docker/image.ts'
import { commandPins, wordsIn } from '../tools/readers/command.ts'
import { matrixPins, setupInputs } from '../tools/readers/setup-input.ts'
import { variablePins } from '../tools/readers/variable.ts'
import { givenBy, permissionsOf } from './interface.ts'
import { runnerPins } from './runner.ts'
import { usesPin } from './uses.ts'

const EXAMPLE = `jobs:
  main:
    runs-on: windows-2022
    container: postgres:16
    steps:
      - name: café
        uses: acme/act@${'1'.repeat(40)} # v1.2.3
      - run: |
          echo hi
          npm i -g tidy@1.2.0
      - uses: "acme/other@v2"
`

export const workflow: Reader<Node> = {
  files: '.github/workflows/*.yml, action.yml',
  reads: [
    ['`uses:`, with a version as its ref or label', 'action:<owner>/<repo>'],
    ['`uses:` with a commit and no version', 'action:<owner>/<repo>/<path>'],
    [
      '`env` named `<TOOL>_VERSION` and matrix values, for a tool that the repo declares or that the variable fetches',
      'tool:<name>',
    ],
    [
      'the `<tool>-version`, `version` or `toolchain` of a setup step; the ref of a `<language>-toolchain` action; a `run` that installs a tool',
      'tool:<name>',
    ],
    ['`container`, `services` and `docker://`', 'image:<name>'],
    ["`runs-on` with one numbered label of GitHub's", 'runner:<system>'],
  ],
  examples: [{ file: '.github/workflows/ci.yml', text: EXAMPLE, pins: 5 }],
  matches: path => isWorkflow(path) || isActionFile(path),
  signature: path => (path.startsWith('.github/') || !path.includes('/') ? undefined : 'runs'),
  syntax: parseYaml,
  whyEmpty: root => (isNull(root) && root.nextDocument === undefined ? 'it is empty, or all comments' : undefined),
  read(root) {
    const { jobs, steps } = partsOf(root)
    const variables = [root, ...jobs, ...steps].flatMap(holder =>
      entriesAt(holder, 'env').flatMap(([name, node]): [string, Field][] =>
        node.kind === 'scalar' && /^[A-Z]/.test(name) && isVerbatim(node) ? [[name, fieldOf(node)]] : [],
      ),
    )
    const scripts = steps.map(step => textAt(step, 'run') ?? '')
    const early = new Set(jobs.flatMap(stepsWithoutRepo))
    const pins = [
      ...usesPins(root, jobs, steps),
      ...variablePins(variables, () => steps.map(usesOf)),
      ...steps.flatMap(step => setupInputs(step, scripts, !early.has(step))),
      ...steps.flatMap(step => {
        const script = scalarAt(step, 'run')
        return script && /[@=]v?\d|--vers/.test(script.value) ? commandPins(wordsIn(linesOf(script))) : []
      }),
      ...jobs.flatMap(matrixPins),
      ...jobs.flatMap(runnerPins),
      ...imagesIn(root, jobs, steps),
    ]
    // An alias repeats its anchor's text, which is one place.
    return uniqueBy(pins, pin => `${pin.subject} ${pin.line} ${(pin.version ?? pin.commit)?.start}`)
  },
}

/** The steps that run before a job's checkout, or all of them if it checks out only into other folders. */
function stepsWithoutRepo(job: MapNode): Node[] {
  const steps = itemsAt(job, 'steps')
  const checkouts = steps.filter(step => /\/checkout@/.test(textAt(step, 'uses') ?? ''))
  const inPlace = checkouts.find(step => !at(step, 'with', 'path'))
  if (inPlace) return steps.slice(0, steps.indexOf(inPlace))
  return checkouts.length > 0 ? steps : []
}

function usesPins(root: Node, jobs: readonly MapNode[], steps: readonly MapNode[]): FoundPin[] {
  const jobOf = new Map(jobs.flatMap(job => itemsAt(job, 'steps').map(step => [step, job] as const)))
  return [...jobs, ...steps].flatMap(user => {
    const uses = expectAt(user, 'uses', 'scalar')
    if (!uses) return []
    const surroundings = [...givenBy(user), ...(permissionsOf(jobOf.get(user) ?? user, root) ?? [])]
    return usesPin(uses).map(pin => Object.assign(pin, { surroundings }))
  })
}

/** A step's script, its own variables, and a line for each input. */
function usesOf(step: MapNode): string {
  const inputs = entriesAt(step, 'with').map(([key, node]) => `setup ${textAt(step, 'uses')} ${key}: ${textAt(node)}`)
  return [textAt(step, 'run'), ...entriesAt(step, 'env').map(([, node]) => textAt(node)), ...inputs].join('\n')
}

function imagesIn(root: Node, jobs: readonly MapNode[], steps: readonly MapNode[]): FoundPin[] {
  const ofJobs = jobs.flatMap(job => [
    at(job, 'container'),
    ...entriesAt(job, 'services').map(([, service]) => service),
  ])
  const used = [at(root, 'runs', 'image'), ...steps.map(step => at(step, 'uses'))].filter(node =>
    textAt(node)?.startsWith('docker://'),
  )
  return [...ofJobs, ...used].flatMap(imageAt)
}
