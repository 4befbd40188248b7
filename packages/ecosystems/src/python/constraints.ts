import { childPath, eachLine, folderOf, getOrInsert, groupBy, joinPath, nameOf, type Repo } from '@fleet-drift/core'
import { itemsAt } from '@fleet-drift/parsers'
import { fleetOf, lazyToml, placeOf, type Pin, type PinGuard } from '@fleet-drift/pins'
import { pypiSubject, requirements } from './requirements.ts'

const SPECIFIED = /^\s*([A-Za-z\d][\w.-]*)\s*(?:\[[^\]]*\])?\s*\(?([<>=!~][^;#()\\]*)/
const INCLUDE = /^\s*(-r|-c|--requirement|--constraint)[\s=]*([^\s#]+)/

/** A limit on a package's version that the installer enforces beside the requirement. */
interface Bound {
  subject: string
  specifier: string
  file: string
  line: number
}

export const pythonConstraint: PinGuard = {
  code: 'python-constraint',
  summary:
    "A constraints file (`-c`), or uv's `constraint-dependencies` or `override-dependencies`, does not allow the winning version. The install would fail, or would ignore the new pin.",
  verdict: 'never',
  example: fleetOf({
    api: { 'requirements.txt': 'tidy==1.2.0\n' },
    web: { 'requirements.txt': '-c constraints.txt\ntidy==1.0.0\n', 'constraints.txt': 'tidy<1.1\n' },
  }),
  async detect(pins, mark, { repo }) {
    // A bound that is itself a pin moves in the same change.
    const pinned = new Set(pins.filter(({ quiet }) => !quiet).map(placeOf))
    const byFile = groupBy(pins, ({ file }) => file)
    for (const [file, bounds] of await boundsByFile(repo, byFile)) {
      for (const bound of bounds.filter(other => !pinned.has(placeOf(other)) || other.file.endsWith('.toml'))) {
        const message = `${placeOf(bound)} limits it to ${bound.specifier}, so that has to change first`
        for (const pin of byFile.get(file)?.filter(({ subject }) => subject === bound.subject) ?? [])
          mark(pin, message, { outside: bound.specifier })
      }
    }
  },
}

async function boundsByFile(repo: Repo, pinsByFile: ReadonlyMap<string, Pin[]>): Promise<Map<string, Bound[]>> {
  const bounds = new Map<string, Bound[]>()
  for (const file of pinsByFile.keys())
    if (nameOf(file) === 'pyproject.toml') bounds.set(file, await uvBounds(repo, file))
  // A constraint applies to everything that is installed with it, whichever of those files names it.
  for (const entry of repo.files.filter(requirements.matches)) {
    const { required, constraining } = await filesInstalledWith(repo, entry)
    const own = (await Promise.all(constraining.map(file => boundsIn(repo, file)))).flat()
    if (own.length === 0) continue
    for (const file of required) getOrInsert(bounds, file, () => []).push(...own)
  }
  return bounds
}

/** Follows `-r` and `-c` from one requirements file. */
async function filesInstalledWith(repo: Repo, entry: string): Promise<{ required: string[]; constraining: string[] }> {
  const isConstraint = new Map([[entry, false]])
  for (const [file, constrains] of isConstraint) {
    repo.markAdvisory(file)
    for (const { text } of eachLine((await repo.text(file)) ?? '')) {
      const [, flag, relative] = INCLUDE.exec(text) ?? []
      const path = relative === undefined ? undefined : joinPath(folderOf(file), relative)
      if (path === undefined || !repo.isFile(path) || isConstraint.has(path)) continue
      isConstraint.set(path, constrains || flag === '-c' || flag === '--constraint')
    }
  }
  const files = [...isConstraint.keys()]
  return {
    required: files.filter(file => !isConstraint.get(file)),
    constraining: files.filter(file => isConstraint.get(file)),
  }
}

async function boundsIn(repo: Repo, file: string): Promise<Bound[]> {
  return [...eachLine((await repo.text(file)) ?? '')].flatMap(({ text, line }) => boundOf(text, file, line))
}

/** uv reads these from the root of a workspace, so each pyproject.toml above this one counts too. */
async function uvBounds(repo: Repo, path: string): Promise<Bound[]> {
  const folder = folderOf(path)
  const file = childPath(folder, 'pyproject.toml')
  const root = await repo.parse(file, await lazyToml.load())
  const own = ['constraint-dependencies', 'override-dependencies']
    .flatMap(key => itemsAt(root, 'tool', 'uv', key))
    .flatMap(item => (item.kind === 'scalar' ? boundOf(item.value, file, item.line) : []))
  return folder === '' ? own : [...own, ...(await uvBounds(repo, folder))]
}

function boundOf(text: string, file: string, line: number): Bound[] {
  const [, name, specifier] = SPECIFIED.exec(text.slice(0, 1000)) ?? []
  if (name === undefined) return []
  return [{ subject: pypiSubject(name), specifier: specifier!.replace(/\s--.*/, '').trim(), file, line }]
}
