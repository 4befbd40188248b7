import { KEPT_ON_PURPOSE } from '@fleet-drift/core'
import { textAt } from '@fleet-drift/parsers'
import { constraintIn, isUse, semverRanges, type Constraint, type PinGuard } from '@fleet-drift/pins'
import { readPackages } from '@fleet-drift/workspace'
import { toolVersionOf } from '../../tools/versioning.ts'
import { catalogResolver } from '../catalogs.ts'
import { rangeOf } from '../versioning.ts'
import { members, needs } from './examples.ts'

export const nodeTypes: PinGuard = {
  code: 'node-types',
  summary:
    "Types for a later Node would promise functions that are not there. `@types/node` stays in its major if that is the repo's Node or its `engines` floor, and otherwise never passes the latest Node that CI runs.",
  ...KEPT_ON_PURPOSE,
  example: {
    files: {
      ...members({ a: needs({ '@types/node': '^22.1.0' }), b: needs({ '@types/node': '^24.0.0' }) }),
      '.nvmrc': '22\n',
    },
  },
  async detect(pins, mark, { repo, stated }) {
    const types = pins.filter(({ subject, origin }) => subject === 'dependency:@types/node' && origin === 'dependency')
    if (types.length === 0) return
    const [packages, tools, resolve] = [await repo.once(readPackages), await stated('tool'), catalogResolver(pins)]
    const nodes = tools.filter(pin => pin.subject === 'tool:node' && (isUse(pin) || !pin.file.includes('/')))
    const running = majorsOf(nodes.map(toolVersionOf))
    const declared = majorsOf(nodes.filter(pin => !isUse(pin)).map(toolVersionOf))
    const withTypes = new Set(types.map(({ file }) => file))
    for (const pin of types) {
      const [own] = majorsOf([rangeOf(resolve(pin) ?? pin)])
      // The root's types also serve each member that has none of its own.
      const served = pin.file === 'package.json' ? packages.members.filter(({ file }) => !withTypes.has(file)) : []
      const floors = [...packages.around(pin.file), ...served].map(({ manifest }) =>
        constraintIn(semverRanges, textAt(manifest, 'engines', 'node')),
      )
      const isChosen = [...majorsOf(floors), ...declared].includes(own!)
      if (own === undefined || (!isChosen && running.length === 0)) continue
      const outside = `<=${isChosen ? own : Math.max(own, ...running)}`
      mark(pin, 'its major follows the Node that the code runs on', { outside })
    }
  },
}

function majorsOf(constraints: readonly (Constraint | undefined)[]): number[] {
  return constraints.flatMap(constraint => constraint?.version.numbers[0] ?? [])
}
