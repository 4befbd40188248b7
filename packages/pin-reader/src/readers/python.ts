import { eachLine, folderOf, nameOf, remoteId, shellWord, type Field } from '@fleet-drift/core'
import { at, captured, entriesAt, fieldOf, itemsAt, scalarAt, type Node } from '@fleet-drift/parsers'
import { floorPin, lazyToml, liesAbove, versionPin, type FoundPin, type Reader } from './reader.ts'

const EXACT = /^\s*([A-Za-z\d][\w.-]*)\s*(?:\[[^\]]*\])?\s*\(?==\s*(\d[\w.+*]*)\)?\s*(;.*|#.*|\\|--hash.*)?$/d
const TAGGED =
  /^\s*([A-Za-z\d][\w.-]*)\s*(?:\[[^\]]*\])?\s*@\s*git\+(\S+)@(v?\d+(?:\.\d+)+)(?:#\S*)?(?:\s+(;.*|#.*))?\s*$/d
const LOCKERS = ['uv', 'poetry', 'pdm']

export function pypiSubject(name: string): string {
  return `pypi:${name.toLowerCase().replace(/[-_.]+/g, '-')}`
}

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
  inRepo(pin, repo) {
    const tool = pin.origin === 'floor' ? undefined : LOCKERS.find(name => liesAbove(repo, pin.file, `${name}.lock`))
    if (tool) pin.stuck = `\`${tool} lock\` has to refresh ${tool}.lock after it`
  },
}

export const requirements: Reader<FoundPin[]> = {
  files: 'requirements*.txt, *-requirements.txt, requirements/*.txt, requirements*.in',
  reads: [['`==` pins and git tags, unless a tool compiled the file', 'pypi:<normalised name>']],
  examples: [{ file: 'requirements-dev.txt', text: '# café\n-r base.txt\ntidy==2.4.0  # lint\nwire>=1\n', pins: 1 }],
  advisory: true,
  matches: path =>
    path.includes('requirements') &&
    /(?:^|\/)(?:(?:[\w.-]+[-_])?requirements[\w.-]*|requirements\/[\w.-]+)\.(?:txt|in)$/.test(path),
  // What a compiler wrote is a lockfile by another name.
  syntax: text =>
    /^\s*# via\b|^#.*(?:pip-compile|uv (?:pip compile|export))|--hash=/m.test(text)
      ? []
      : [...eachLine(text)].flatMap(line => requirementPin({ ...line, end: line.start + line.text.length })),
  read: pins => pins,
  inRepo(pin, repo) {
    if (!pin.file.endsWith('.in')) return
    // One such file may be pulled into another with `-r`, so any compiled one beside it counts.
    const isCompiled = (path: string): boolean => path.endsWith('.in') && repo.isFile(path.replace(/in$/, 'txt'))
    const source = [pin.file, ...repo.under(folderOf(pin.file)).filter(requirements.matches)].find(isCompiled)
    if (source) pin.stuck = `\`pip-compile ${shellWord(source)}\`, or \`uv pip compile\`, has to run after it`
  },
}

function valuesOf(node: Node | undefined): Node[] {
  return entriesAt(node).map(([, value]) => value)
}

function requirementPin(field: Field): FoundPin[] {
  const match =
    field.escaped || field.text.length > 1000 ? undefined : (EXACT.exec(field.text) ?? TAGGED.exec(field.text))
  if (!match) return []
  const pin = versionPin(pypiSubject(match[1]!), captured(field, match, match.length - 2)!)
  // A fork need not have the tags of the package, nor of another fork.
  if (match.length > 4) pin.variant = ` from ${remoteId(match[2]!).path}`
  // A pin for one Python or one system differs on purpose.
  return [match.at(-1)?.startsWith(';') ? { ...pin, quiet: true } : pin]
}

function poetryPin(name: string, entry: Node): FoundPin[] {
  const scalar = scalarAt(entry) ?? scalarAt(entry, 'version')
  const start = scalar && name !== 'python' ? /^(?:==)?(?=\d[\w.+]*$)/.exec(scalar.value)?.[0].length : undefined
  return start === undefined ? [] : [versionPin(pypiSubject(name), fieldOf(scalar!, start))]
}
