import { nameOf } from '@fleet-drift/core'
import { at, entriesAt, fieldOf, itemsAt, scalarAt, type Node } from '@fleet-drift/parsers'
import { floorPin, lazyToml, versionPin, type FoundPin, type Reader } from '@fleet-drift/pins'
import { pypiSubject, requirementPin } from './requirements.ts'

/** With one of these keys, a requirement of Poetry's is for one Python or one system. */
const POETRY_CONDITIONS = ['python', 'markers', 'platform']

export const pyproject: Reader<Node> = {
  files: 'pyproject.toml',
  reads: [
    ["`==` pins and git tags in any list of requirements, and Poetry's exact versions", 'pypi:<normalised name>'],
    ['`requires-python`, as a floor', 'engine:python'],
  ],
  examples: [
    {
      file: 'pyproject.toml',
      text: '# café\n[project]\nrequires-python = ">=3.9"\ndependencies = ["wire>=1"]\n[dependency-groups]\ndev = ["Tidy_Up[all]==2.4"]\n',
      pins: 2,
    },
  ],
  advisory: true,
  matches: path => path.endsWith('pyproject.toml') && nameOf(path) === 'pyproject.toml',
  syntax: lazyToml,
  read(root) {
    const [project, poetry] = [at(root, 'project'), at(root, 'tool', 'poetry')]
    const groups = [
      at(project, 'optional-dependencies'),
      at(root, 'dependency-groups'),
      at(root, 'tool', 'pdm', 'dev-dependencies'),
    ]
    const lists = [
      at(project, 'dependencies'),
      at(root, 'build-system', 'requires'),
      at(root, 'tool', 'uv', 'dev-dependencies'),
      ...groups.flatMap(valuesOf),
      ...valuesOf(at(root, 'tool', 'hatch', 'envs')).flatMap(env => [
        at(env, 'dependencies'),
        at(env, 'extra-dependencies'),
      ]),
    ]
    const tables = [
      at(poetry, 'dependencies'),
      at(poetry, 'dev-dependencies'),
      ...valuesOf(at(poetry, 'group')).map(group => at(group, 'dependencies')),
    ]
    const floor = scalarAt(project, 'requires-python')
    const lowest = floor && /(?:>=|~=|==)\s*(\d+(?:\.\d+)*)/.exec(floor.value)?.[1]
    return [
      ...(lowest ? [floorPin('python', fieldOf(floor), `>=${lowest}`)] : []),
      ...lists
        .flatMap(list => itemsAt(list))
        .flatMap(item => (item.kind === 'scalar' ? requirementPin(fieldOf(item)) : [])),
      ...tables.flatMap(table => entriesAt(table)).flatMap(([name, entry]) => poetryPin(name, entry)),
    ]
  },
}

function valuesOf(node: Node | undefined): Node[] {
  return entriesAt(node).map(([, value]) => value)
}

function poetryPin(name: string, entry: Node): FoundPin[] {
  const scalar = scalarAt(entry) ?? scalarAt(entry, 'version')
  const start = scalar && name !== 'python' ? /^(?:==? *)?(?=\d[\w.+]*$)/.exec(scalar.value)?.[0].length : undefined
  if (start === undefined) return []
  const pin = versionPin(pypiSubject(name), fieldOf(scalar!, start))
  if (POETRY_CONDITIONS.some(key => at(entry, key))) pin.quiet = true
  return [pin]
}
