import { childPath, eachLine, folderOf, isOwn, nameOf, type Field, type Repo } from '@fleet-drift/core'
import {
  at,
  entriesAt,
  expectAt,
  itemsAt,
  parseJsonc,
  readFrom,
  textAt,
  type MapNode,
  type Node,
} from '@fleet-drift/parsers'
import { cautioned, fleetOf, jsonLine, type PinGuard, type StatedPin } from '@fleet-drift/pins'
import { upstreamOf } from './subject.ts'

const forkAt = (commit: string): Record<string, string> => ({
  'lib-fork/config.json': jsonLine({ upstream: 'https://example.com/acme/lib', refs: [] }),
  'lib-fork/pins/manifest': `${commit.repeat(5)}\tmain\n`,
})

export const forkMerges: PinGuard = {
  code: 'fork-merges',
  summary: "The pin is the base commit of a fork. Only the fork's own tool can record its merges again on a new base.",
  verdict: 'never',
  example: fleetOf({
    '.config': { 'fleet-drift.yaml': "fleet:\n  policies: [{ subject: 'upstream:acme/lib', from: api }]\n" },
    api: forkAt('51b7f2ab'),
    web: forkAt('04f42cec'),
  }),
}

/** A clone that is rebuilt by merging `refs` into a recorded base commit. */
export interface Fork {
  name: string
  upstream: string
  subject: string
  /** Its config, and the line of `refs` there. */
  file: string
  line: number
  refs: string[]
  cloneFolder: string
  pinFolder: string
  include: string[]
  exclude: string[]
}

/** A line of a fork's manifest: the base, or one merge. */
export interface ForkRow {
  commit: Field
  ref: string
}

/** Both layouts: `<name>-fork/config.json`, and `forks/config.json` keyed by name. Call it through `repo.once`. */
export async function readForks(repo: Repo): Promise<Fork[]> {
  const configs = repo.files.filter(
    path => path.endsWith('/config.json') && /(?:-fork|^forks|\/forks)$/.test(folderOf(path)) && isOwn(path),
  )
  const forks = configs.map(file => {
    const folder = folderOf(file)
    return readFrom(repo, file, parseJsonc, root => {
      if (nameOf(folder) === 'forks') {
        return entriesAt(root).flatMap(([name, entry]) =>
          forkOf(entry, name, file, `${folder}/${name}`, `${folder}/.pin/${name}`),
        )
      }
      const name = nameOf(folder).slice(0, -'-fork'.length)
      return forkOf(root, name, file, `${folder}/${textAt(root, 'cloneDir') ?? name}`, `${folder}/pins`)
    })
  })
  return (await Promise.all(forks)).flatMap(found => found ?? [])
}

function forkOf(entry: Node, name: string, file: string, cloneFolder: string, pinFolder: string): Fork[] {
  const upstream = textAt(entry, 'upstream')
  if (upstream === undefined) return []
  const texts = (node: Node | undefined): string[] => itemsAt(node).flatMap(item => textAt(item) ?? [])
  const refs = expectAt(entry as MapNode, 'refs', 'list')
  const [include, exclude] = [texts(at(entry, 'workspace', 'include')), texts(at(entry, 'workspace', 'exclude'))]
  const { subject } = upstreamOf(upstream)
  return [
    {
      name,
      upstream,
      subject,
      file,
      line: (refs ?? entry).keyLine,
      refs: texts(refs),
      cloneFolder,
      pinFolder,
      include,
      exclude,
    },
  ]
}

export function parseForkManifest(text: string): ForkRow[] {
  return [...eachLine(text)].flatMap(({ text: row, start, line }) => {
    const [commit, ref = ''] = row.trim().split(/\s+/)
    const from = start + row.indexOf(commit!)
    return commit ? [{ commit: { text: commit, start: from, end: from + commit.length, line }, ref }] : []
  })
}

/** A fork pins its upstream at the manifest's base commit. */
export async function forkPins(repo: Repo): Promise<StatedPin[]> {
  const pins = (await repo.once(readForks)).map(async ({ name, upstream, pinFolder }): Promise<StatedPin[]> => {
    const file = childPath(pinFolder, 'manifest')
    const commit = (await repo.parse(file, parseForkManifest))?.[0]?.commit
    if (!commit || !/^[\da-f]{40,64}$/i.test(commit.text)) return []
    const pin: StatedPin = {
      ...upstreamOf(upstream),
      value: commit.text,
      file,
      line: commit.line,
      origin: 'fork',
      commit,
      name,
    }
    return [cautioned(pin, forkMerges, 'the merges of the fork have to be recorded again on the new base')]
  })
  return (await Promise.all(pins)).flat()
}
