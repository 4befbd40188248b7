import {
  childPath,
  decode,
  diffText,
  folderOf,
  gitIgnored,
  isBinary,
  isSafePath,
  isWithin,
  joinPath,
} from '@fleet-drift/core'
import { mapBounded, MODE, type Draft, type Edit, type Repo, type RepoRule } from '@fleet-drift/core'

const READS_AT_ONCE = 256

interface Mirror {
  from: string
  to: string
  /** Its place in the config. */
  setting: string
}

const config = 'mirrors:\n  dirs:\n    - { from: core, to: bundle/core }\n'

export const mirrorDir: RepoRule = {
  id: 'convention/mirror-dir',
  severity: 'error',
  summary: 'A folder under `mirrors.dirs`, or a file under `mirrors.files`, holds the same bytes as its source.',
  why: 'A fix made in one copy only is missing from whatever is built from the other.',
  breaks: "This breaks a rule of the repo's own config.",
  fix: 'Make the change in the source. `check --fix` then copies it over the mirror, and deletes files that the source lacks. A mirror that git ignores is compared as the disk has it, and never edited; where it is absent, that is a warning.',
  example: {
    bad: {
      '.config/fleet-drift.yaml': config,
      'core/size.h': '#define MAX 2\n',
      'bundle/core/size.h': '#define MAX 1\n',
    },
    good: { 'bundle/core/size.h': '#define MAX 2\n' },
  },
  async check(repo) {
    const findings: Draft[] = []
    const { dirs = [], files: single = [] } = repo.settings.mirrors ?? {}
    if (dirs.length + single.length === 0) return []
    const sound = (key: 'dirs' | 'files'): Mirror[] =>
      (key === 'dirs' ? dirs : single).flatMap((written, index) => {
        const [from, to] = [joinPath('', written.from), joinPath('', written.to)]
        const exists = from !== undefined && (key === 'dirs' ? repo.isFolder(from) : repo.isFile(from))
        if (exists && to !== undefined && isSafePath(to))
          return repo.isLink(to) ? [] : [{ from, to, setting: `mirrors.${key}.${index}` }]
        findings.push(misnamed(repo, key, index, exists ? written.to : written.from))
        return []
      })
    const mirrors = sound('dirs')
    const files = sound('files').filter(({ from, to }) => ![from, to].some(repo.ignores))
    const sources = new Map([
      ...mirrors.flatMap(mirror => copiesOf(repo, mirror)),
      ...files.map(({ from, to }): [string, string] => [to, from]),
    ])
    // A mirror that git ignores is made by a build, which may not have run here.
    const isIgnored = await repo.once(gitIgnored)
    const built = [...mirrors, ...files].filter(
      ({ from, to }) => !repo.exists(to) && isIgnored(repo.isFolder(from) ? `${to}/` : to),
    )
    const made = await Promise.all(built.map(({ to }) => readIgnored(repo, to)))
    findings.push(...built.filter((_, index) => !made[index]).map(mirror => notMade(repo, mirror)))
    const isDue = (copy: string): boolean => built.some(({ to }, index) => made[index] && isWithin(copy, to))
    const compared = await mapBounded([...sources], READS_AT_ONCE, ([copy, source]) =>
      !repo.isFile(copy) && isIgnored(copy)
        ? compareIgnored(repo, source, copy, isDue(copy))
        : compare(repo, source, copy),
    )
    const strays = new Map(mirrors.flatMap(mirror => straysOf(repo, mirror, sources)))
    return [...findings, ...compared.flat(), ...[...strays].map(([copy, source]) => stray(repo, source, copy))]
  },
}

function filesOf(repo: Repo, folder: string, other: string): [path: string, mirrored: string][] {
  // One folder may lie inside the other.
  const isOwn = (path: string): boolean => !isWithin(other, folder) || !isWithin(path, other)
  return repo
    .under(folder)
    .filter(path => repo.isFile(path) && isOwn(path))
    .map((path): [string, string] => [path, childPath(other, folder === '' ? path : path.slice(folder.length + 1))])
    .filter(pair => !pair.some(repo.ignores))
}

function copiesOf(repo: Repo, { from, to }: Mirror): [copy: string, source: string][] {
  return filesOf(repo, from, to).map(([source, copy]) => [copy, source])
}

function straysOf(repo: Repo, { from, to }: Mirror, sources: Map<string, string>): [copy: string, source: string][] {
  return filesOf(repo, to, from).filter(([copy]) => !sources.has(copy))
}

async function compare(repo: Repo, source: string, copy: string): Promise<Draft[]> {
  const entry = repo.snapshot.entries.get(source)!
  const mirrored = repo.isFile(copy) ? repo.snapshot.entries.get(copy) : undefined
  const sameKind = repo.isLink(source) === repo.isLink(copy)
  if (sameKind && mirrored?.id && repo.blobOf(copy) === repo.blobOf(source)) return []
  const [wanted, held] = await Promise.all([read(repo, source), mirrored && read(repo, copy)])
  if (!wanted || (mirrored && !held) || (sameKind && held?.equals(wanted))) return []
  const edits: Edit[] = [{ kind: 'write', file: copy, mode: entry.mode, base64: wanted.toString('base64') }]
  return [{ ...differs(source, copy, wanted, held), ...(hasRoom(repo, copy) && { edits }) }]
}

/** There is no edit, since git could not take it back. */
async function compareIgnored(repo: Repo, source: string, copy: string, isDue: boolean): Promise<Draft[]> {
  const found = await readIgnored(repo, copy)
  const held = found === 'folder' ? undefined : found
  const wanted = (held || isDue) && (await read(repo, source))
  if (!wanted || held?.equals(wanted)) return []
  return [
    { ...differs(source, copy, wanted, held), fix: `Git ignores ${copy}: run what makes it, or copy ${source} there.` },
  ]
}

function read(repo: Repo, path: string): Promise<Buffer | undefined> {
  return repo.snapshot.read(path).catch((error: unknown) => repo.refuse(path, error))
}

async function readIgnored(repo: Repo, path: string): Promise<Buffer | 'folder' | undefined> {
  return repo.snapshot.ignored?.(path).catch((error: unknown) => repo.refuse(path, error))
}

function differs(source: string, copy: string, wanted: Buffer, held: Buffer | undefined): Draft {
  const isText = held && !isBinary(held) && !isBinary(wanted)
  const diff = isText ? diffText(decode(held).text, decode(wanted).text) : ''
  return {
    file: copy,
    line: isText ? firstDifference(decode(held).text, decode(wanted).text) : 1,
    subject: `path:${copy}`,
    saw: held ? 'other content' : 'no file',
    wanted: `a copy of ${source}`,
    message: `${copy} must be a copy of ${source}, but it ${held ? 'differs' : 'is missing'}.`,
    fix: `Copy ${source} to ${copy}.`,
    related: [{ file: source, line: 1 }],
    ...(diff && { diff }),
  }
}

function notMade({ settings: { origin } }: Repo, { from, to, setting }: Mirror): Draft {
  return {
    file: origin?.file ?? '.config/fleet-drift.yaml',
    line: origin?.lines[setting] ?? 1,
    severity: 'warning',
    subject: `path:${to}`,
    saw: 'nothing',
    wanted: `a copy of ${from}`,
    message: `The mirror ${to} was not compared: git ignores it, and it is not here.`,
    fix: `Run what makes ${to} before the check, or remove the entry.`,
  }
}

function firstDifference(a: string, b: string): number {
  const others = b.split('\n')
  const rows = a.trimEnd().split('\n')
  const at = rows.findIndex((row, index) => row !== others[index])
  return at < 0 ? rows.length : at + 1
}

/** Whether a file can be written here without replacing a folder, or passing through a file, link or submodule. */
function hasRoom(repo: Repo, path: string): boolean {
  for (let at = folderOf(path); at !== ''; at = folderOf(at)) if (repo.snapshot.entries.has(at)) return false
  return !repo.isFolder(path) && repo.snapshot.entries.get(path)?.mode !== MODE.gitlink
}

function stray(repo: Repo, source: string, copy: string): Draft {
  return {
    file: copy,
    line: 1,
    subject: `path:${copy}`,
    saw: 'an extra file',
    wanted: 'no file',
    message: `${copy} lies in a mirror, but its source, ${source}, ${repo.exists(source) ? 'is no file' : 'does not exist'}.`,
    fix: `Delete it, or move it to ${source}.`,
    edits: [{ kind: 'delete', file: copy }],
  }
}

function misnamed({ settings: { origin } }: Repo, key: 'dirs' | 'files', index: number, path: string): Draft {
  const noun = key === 'dirs' ? 'folder' : 'file'
  return {
    file: origin?.file ?? '.config/fleet-drift.yaml',
    line: origin?.lines[`mirrors.${key}.${index}`] ?? 1,
    subject: `path:${path}`,
    saw: path,
    wanted: `a ${noun} of the repo`,
    message: `A mirror names ${path}, which is not a ${noun} of the repo, so it was not compared.`,
    fix: `Correct the path under \`mirrors.${key}\`, or remove the entry.`,
  }
}
