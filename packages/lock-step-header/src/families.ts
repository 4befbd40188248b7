import { compareText, groupBy, type Repo } from '@fleet-drift/core'
import type { Header } from './header.ts'
import { readSources, type Link, type Source } from './sources.ts'

export type Holder = Source & { header: Header }

/** Files that are tied together by the references in their headers, and so must share one. */
export interface Family {
  ports: Source[]
  /** The port whose header the others are compared with. */
  model: Holder
  /** False when the model is only the most common header: copying it would be a guess. */
  canonical: boolean
}

/** Call it through `repo.once`. */
export async function readFamilies(repo: Repo): Promise<Family[]> {
  const sources = await repo.once(readSources)
  const ties = new Map([...sources.keys()].map(file => [file, new Set<string>()]))
  for (const source of sources.values()) {
    for (const peer of filesNamed([source], link => link.inHeader)) {
      if (ties.get(peer)?.add(source.file)) ties.get(source.file)!.add(peer)
    }
  }
  const placed = new Set<string>()
  return [...sources.values()].flatMap(({ file, header }) => {
    if (!header || placed.has(file)) return []
    // A set's iterator also visits what is added on the way.
    const files = new Set([file])
    for (const port of files) {
      placed.add(port)
      for (const peer of ties.get(port)!) files.add(peer)
    }
    return [familyOf([...files].sort(compareText).map(port => sources.get(port)!))]
  })
}

function familyOf(ports: Source[]): Family {
  const holders = ports.filter(isHolder)
  const namedInHeader = filesNamed(ports, link => link.kind === 'from' && link.inHeader)
  const namedAnywhere = filesNamed(ports, link => link.kind === 'from')
  const listed = filesNamed(ports, link => link.inHeader)
  const candidates = [
    ports.filter(({ file }) => namedInHeader.has(file)),
    ports.filter(({ file }) => namedAnywhere.has(file)),
    ports.filter(({ file }) => !listed.has(file)),
  ].find(group => group.length > 0)
  const claimants = variantsOf((candidates ?? []).filter(isHolder))
  const [commonest] = variantsOf(holders).sort((a, b) => b.length - a.length)
  const canonical = claimants.length === 1
  return { ports, model: (canonical ? claimants[0]! : commonest!)[0]!, canonical }
}

function variantsOf(holders: Holder[]): Holder[][] {
  return [...groupBy(holders, ({ header }) => header.lines.join('\n')).values()]
}

function filesNamed(sources: Source[], counts: (link: Link) => boolean): Set<string> {
  const links = sources.flatMap(source => source.links.filter(counts))
  return new Set(links.flatMap(({ target }) => (target?.kind === 'file' ? [target.path] : [])))
}

function isHolder(source: Source): source is Holder {
  return source.header !== undefined
}
