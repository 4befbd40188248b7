import { uniqueBy, type Field } from '@fleet-drift/core'
import {
  at,
  entriesAt,
  expectAt,
  expectKind,
  fieldOf,
  isVerbatim,
  scalarAt,
  textAt,
  type MapNode,
  type Node,
} from '../syntax/tree.ts'
import { parseYaml } from '../syntax/yaml.ts'
import { guarded, toolSubject, type FoundPin, type Reader } from './reader.ts'
import { usesPin } from './uses.ts'
import { variablePins } from './variable.ts'

export function isWorkflow(path: string): boolean {
  return path.startsWith('.github/workflows/') && /^[^/]+\.ya?ml$/.test(path.slice('.github/workflows/'.length))
}

export function isActionFile(path: string): boolean {
  return path.endsWith('ml') && /(?:^|\/)action\.ya?ml$/.test(path)
}

export const workflow: Reader<Node> = {
  files: '.github/workflows/*.yml, action.yml',
  kinds: ['action', 'tool'],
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

/** The jobs and steps of a workflow, or the steps of a composite action. */
export function partsOf(root: Node): { jobs: MapNode[]; steps: MapNode[] } {
  const top = root.kind === 'map' ? root : undefined
  const jobs = [...(expectAt(top, 'jobs', 'map')?.entries ?? [])].flatMap(
    ([name, job]) => expectKind(job, 'map', `the job "${name}"`) ?? [],
  )
  const runs = at(top, 'runs')
  const steps = (runs?.kind === 'map' ? [...jobs, runs] : jobs).flatMap(holder =>
    (expectAt(holder, 'steps', 'list')?.items ?? []).flatMap(step => expectKind(step, 'map', 'a step') ?? []),
  )
  return { jobs, steps }
}

/** `node-version: 20` may test an old version on purpose, so it is a soft pin. */
function setupInputs(step: MapNode): FoundPin[] {
  return entriesAt(step, 'with').flatMap(([key, node]) => {
    const scalar = key.endsWith('-version') ? scalarAt(node) : undefined
    if (!scalar || !/^v?\d[\w.+*-]*$/.test(scalar.value)) return []
    const subject = toolSubject(key.slice(0, -'-version'.length))
    return [
      guarded(
        {
          subject,
          value: scalar.value,
          line: scalar.line,
          origin: 'setup-input',
          version: fieldOf(scalar),
          soft: true,
        },
        scalar,
      ),
    ]
  })
}
