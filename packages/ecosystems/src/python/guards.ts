import { eachLine, folderOf, groupBy, isOwn, joinPath, nameOf, shellWord, type Repo } from '@fleet-drift/core'
import { fleetOf, type PinGuard } from '@fleet-drift/pins'
import { isCompiled, pypiSubject, requirements } from './requirements.ts'

/** A requirements file that pip-compile or uv wrote. */
interface Compiled {
  file: string
  /** The files that it may have been compiled from. */
  sources: Set<string>
  subjects: Set<string>
  /** The `.in` file of the same name, if there is one. */
  input?: string
}

export const compiledRequirements: PinGuard = {
  code: 'compiled-requirements',
  summary:
    'A requirements file was compiled from the file that holds this pin, and records the old version. Only the compiler can update it.',
  verdict: 'never',
  example: fleetOf({
    api: { 'requirements.txt': 'tidy==1.2.0\n' },
    web: { 'requirements.in': 'tidy==1.0.0\n', 'requirements.txt': 'tidy==1.0.0\n    # via -r requirements.in\n' },
  }),
  async detect(pins, mark, { repo }) {
    const files = repo.files.filter(path => path.endsWith('.txt') && requirements.matches(path) && isOwn(path))
    const compiled = (await Promise.all(files.map(file => readCompiled(repo, file)))).flat()
    const outputsOf = groupBy(
      compiled.flatMap(output => [...output.sources].map(source => ({ source, output }))),
      ({ source }) => source,
    )
    for (const pin of pins) {
      const found = outputsOf
        .get(pin.file)
        ?.find(({ output }) => pin.file.endsWith('.in') || output.subjects.has(pin.subject))
      if (!found) continue
      const { file, input } = found.output
      const step =
        input === undefined ? 'compile it again' : `run \`pip-compile ${shellWord(input)}\`, or \`uv pip compile\`,`
      mark(pin, `${file} is compiled from this file, so ${step} after the edit`)
    }
  },
}

async function readCompiled(repo: Repo, file: string): Promise<Compiled[]> {
  const text = (await repo.text(file)) ?? ''
  const twin = file.replace(/txt$/, 'in')
  if (!isCompiled(text) && !repo.isFile(twin)) return []
  const lines = [...eachLine(text)].map(line => line.text.slice(0, 1000))
  const comments = lines.flatMap(line => /#.*/.exec(line)?.[0] ?? []).join(' ')
  const named = new Set([nameOf(twin), ...(comments.match(/[\w./-]+\.(?:in|txt|toml)\b/g) ?? [])])
  // `uv export` names no source, and neither does a file without comments.
  if (named.size === 1 || comments.includes('uv export')) named.add('pyproject.toml')
  // The compiler was run in this folder or in one above it.
  const sources = new Set<string>()
  for (let folder = file; folder !== '';) {
    folder = folderOf(folder)
    for (const name of named) sources.add(joinPath(folder, name) ?? '')
  }
  // One input may pull in another with `-r`, which a file that was compiled without comments does not show.
  const input = repo.isFile(twin) ? twin : undefined
  const beside = input === undefined ? [] : repo.under(folderOf(file)).filter(path => path.endsWith('.in'))
  for (const path of beside) sources.add(path)
  const subjects = new Set(lines.flatMap(line => /^[A-Za-z\d][\w.-]*/.exec(line)?.[0] ?? []).map(pypiSubject))
  return [{ file, sources, subjects, input }]
}

export const pythonBuild: PinGuard = {
  code: 'python-build',
  summary:
    'The pin names one build of a package, such as `+cpu`. The edit keeps that label, but no repo shows that the new version has such a build.',
  verdict: 'review',
  example: fleetOf({
    api: { 'requirements.txt': 'tensor==2.3.0\n' },
    web: { 'requirements.txt': 'tensor==2.1.0+cpu\n' },
  }),
  test({ from, wanted }) {
    const build = from?.version.build
    if (build === undefined || !wanted || wanted.version.build === build) return undefined
    return `no repo shows that ${wanted.version.text} has a +${build} build`
  },
}
