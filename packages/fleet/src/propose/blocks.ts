// The marked blocks that many repos have: those that they share, and those that each fills for itself.
import { groupBy, uniqueBy } from '@fleet-drift/core'
import type { Markers } from '../content/canonical.ts'
import type { FleetCopy } from '../content/fleet-copy.ts'
import { markersIn } from './markers.ts'
import { areEnough } from './paths.ts'

const NAMED_AS_OWN = /(?<![a-z])(?:local|custom|own|user|manual|repo|project)(?![a-z])/i

export interface Blocks {
  /** A file can have one canonical block: here, the one that the most repos hold alike. */
  shared: (Markers & { file: string })[]
  /** The files with a block that is each repo's own. Copying such a file whole would overwrite it. */
  withOwn: Set<string>
}

interface Block {
  markers: Markers
  body: string
}

export function blocksIn(files: readonly FleetCopy[], repoCount: number): Blocks {
  const blocks: Blocks = { shared: [], withOwn: new Set() }
  for (const [file, copies] of groupBy(files, ({ copy }) => copy.file)) {
    const found = copies.flatMap(({ copy }) => blocksOf(copy.text ?? ''))
    const common = [...groupBy(found, ({ markers }) => JSON.stringify(markers)).values()]
      .filter(group => areEnough(group.length, repoCount))
      .map(group => ({ markers: group[0]!.markers, sharers: sharersOf(group) }))
      .sort((a, b) => b.sharers - a.sharers)
    if (common[0] && common[0].sharers > 1) blocks.shared.push({ file, ...common[0].markers })
    if (common.some(({ sharers }) => sharers <= 1)) blocks.withOwn.add(file)
  }
  return blocks
}

function blocksOf(text: string): Block[] {
  return uniqueBy(markersIn(text), ({ begin }) => begin).map(markers => ({
    markers,
    body: text.split(markers.begin)[1]!.split(markers.end)[0]!.trim(),
  }))
}

/** How many repos hold the most common text. A block that is mostly empty is there for each repo to fill. */
function sharersOf(blocks: readonly Block[]): number {
  const [alike] = [...groupBy(blocks, ({ body }) => body).values()].sort((a, b) => b.length - a.length)
  const { markers, body } = alike![0]!
  return body === '' || NAMED_AS_OWN.test(markers.begin) ? 0 : alike!.length
}
