import type { Pin, Repo } from '@fleet-drift/core'
import { textAt } from '@fleet-drift/parsers'
import { readPackages } from '@fleet-drift/workspace'
import { statedPins } from '../read-files.ts'
import { isEcho } from '../readers/reader.ts'
import { constraintOf, parseConstraint, type Constraint } from '../versions/constraint.ts'
import { limit } from './marks.ts'

/** Types of a later Node than the one that runs the code promise functions that are not there. */
export async function keepTypesToNode(
  repo: Repo,
  asked: readonly Pin[],
  resolve: (pin: Pin) => Pin | undefined,
): Promise<void> {
  const types = asked.filter(({ subject }) => subject === 'dependency:@types/node')
  if (types.length === 0) return
  const [packages, tools] = await Promise.all([repo.once(readPackages), statedPins(repo, 'tool')])
  const majorsOf = (constraints: (Constraint | undefined)[]): number[] =>
    constraints.flatMap(found => found?.version.numbers[0] ?? [])
  const nodes = tools.filter(pin => pin.subject === 'tool:node' && (isEcho(pin) || !pin.file.includes('/')))
  const [run, declared] = [nodes, nodes.filter(pin => !isEcho(pin))].map(pins => majorsOf(pins.map(constraintOf)))
  const withTypes = new Set(types.map(({ file }) => file))
  for (const pin of types) {
    const [own] = majorsOf([constraintOf(resolve(pin) ?? pin)])
    // The root's types also serve each member that has none of its own.
    const served = pin.file === 'package.json' ? packages.members.filter(({ file }) => !withTypes.has(file)) : []
    const floors = [...packages.around(pin.file), ...served].map(({ manifest }) =>
      parseConstraint('engine', textAt(manifest, 'engines', 'node') ?? ''),
    )
    const isChosen = [...majorsOf(floors), ...declared!].includes(own!)
    if (own === undefined || (!isChosen && run!.length === 0)) continue
    const range = `<=${isChosen ? own : Math.max(own, ...run!)}`
    limit(pin, { range, why: 'its major goes by the Node that the code runs on', meant: true })
  }
}
