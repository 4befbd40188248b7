import { memoize } from '@fleet-drift/core'
import { detached, forEachBlock, type Block } from './blocks.ts'
import { leadingName, needsIn, versionIn, type Locked, type LockfileText, type Lookup } from './lookup.ts'

/** Both generations of Yarn head each entry with the ranges that it serves. */
export async function readYarn({ chunks, keeps, parse }: LockfileText): Promise<Lookup> {
  const entries = new Map<string, Block>()
  await forEachBlock(chunks, 1, block => {
    if (keeps && !keeps(leadingName(block.key.replace(/^"/, '')))) return
    const kept = keeps ? detached(block) : block
    for (const descriptor of kept.key.replaceAll('"', '').split(', ')) entries.set(descriptor, kept)
  })
  const lockedIn = memoize(({ body, line }: Block): Locked => ({
    version: versionIn(/^ +version:? ["']?([^"'\s]+)/m.exec(body)?.[1]),
    ...needsIn(body, () => parse(asYaml(body), line)),
  }))
  return ({ name, range }) => {
    const block = entries.get(`${name}@${range}`) ?? entries.get(`${name}@npm:${range}`)
    return block && lockedIn(block)
  }
}

/** Yarn 1 writes no colon between a key and its value. */
function asYaml(body: string): string {
  return body.replace(/^( +(?:"[^"]*"|[^\s":]+)) (?=\S)/gm, '$1: ')
}
