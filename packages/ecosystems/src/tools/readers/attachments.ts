// What belongs to a version in a JSON declaration, and so must move with it.
import { remoteId } from '@fleet-drift/core'
import { fieldOf, isVerbatim, scalarAt, textAt, type MapNode, type Node } from '@fleet-drift/parsers'
import { cautioned, readDigest, tiedValue, withUnreadableValue, type FoundPin } from '@fleet-drift/pins'

export type Attachments = Pick<FoundPin, 'digests' | 'mentions' | 'cautions'>

const TABLE_KEY = /^(?:checksums|platforms|artifacts)$/
const DIGEST_KEY = /sha\d+$|^(?:md5|integrity|checksum|digest|hash)$/i
const PROSE_KEY = /^(?:\$.*|description|notes?|comment|reason)$/
const LOCATION_KEY = /url$|tarball$|^(?:tag|asset|file|filename|purl)$/i
const COMMIT_KEY = /(?:commit|sha|rev)$/i
const MAX_DEPTH = 5

/** @param own Keys of the entry that the caller reads itself. */
export function attachmentsOf(entry: MapNode, version: string | undefined, own: readonly string[]): Attachments {
  const found: Attachments = {}
  const bare = version?.replace(/^v/, '')
  const markOld = (key: string): void => {
    found.cautions ??= cautioned(found, tiedValue, `its "${key}" belongs to the old version`).cautions
  }

  const walk = (map: MapNode, path: string[], inTable: boolean, inherited: string | undefined): void => {
    const repository = textAt(map, 'repository')
    const publisher = repository === undefined ? inherited : remoteId(repository).path
    for (const [key, node] of map.entries) {
      if (PROSE_KEY.test(key) || (map === entry && own.includes(key))) continue
      if (node.kind === 'map') {
        // A part with a version of its own, such as the npm edition of a binary, does not move with this one.
        if (path.length >= MAX_DEPTH || node.entries.has('version')) continue
        walk(node, TABLE_KEY.test(key) && !inTable ? path : [...path, key], inTable || TABLE_KEY.test(key), publisher)
      } else if (!readAsDigest(map, key, node, path, inTable, publisher) && node.kind === 'scalar') {
        if (COMMIT_KEY.test(key) && /^[\da-f]{40}$/.test(node.value)) markOld(key)
        else if (bare && LOCATION_KEY.test(key) && node.value.includes(bare))
          (found.mentions ??= []).push(fieldOf(node))
        else if (key === 'tag' && /\d/.test(node.value)) markOld(key)
      }
    }
  }

  const readAsDigest = (
    map: MapNode,
    key: string,
    node: Node,
    path: string[],
    inTable: boolean,
    publisher?: string,
  ): boolean => {
    const named = DIGEST_KEY.test(key)
    if (node.kind !== 'scalar' || node.style === 'null' || !(named || inTable)) return false
    const digest = readDigest(fieldOf(node), (named ? path : [...path, key]).join('/'))
    if (named && node.value !== '' && (!digest || !isVerbatim(node)))
      found.cautions ??= withUnreadableValue(found, `its "${key}"`).cautions
    if (!digest) return false
    const asset = named ? scalarAt(map, 'asset') : undefined
    if (asset) Object.assign(digest, { asset: asset.value, assetField: fieldOf(asset) })
    else if (!named) {
      // The table is keyed by asset: `"tool-1.0.tgz": "<hex>"`.
      const start = node.source.lastIndexOf(`"${key}"`, node.start) + 1
      Object.assign(digest, {
        asset: key,
        assetField: {
          text: key,
          start,
          end: start + key.length,
          line: node.keyLine,
          escaped: start === 0 || undefined,
        },
      })
    }
    if (publisher !== undefined) digest.publisher = publisher
    ;(found.digests ??= []).push(digest)
    return true
  }

  walk(entry, [], false, undefined)
  const assets = new Set(found.digests?.map(digest => digest.assetField?.start))
  if (found.mentions) found.mentions = found.mentions.filter(mention => !assets.has(mention.start))
  return found
}
