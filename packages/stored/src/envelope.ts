import { UserError } from '@fleet-drift/core'
import { hashOf } from '@fleet-drift/snapshot'

export const MAX_SEALED_BYTES = 500 * 2 ** 20

/** Checks that a text is JSON of one of the product's formats, in a version from 1 up to `latest`. */
export function openEnvelope(
  text: string,
  name: string,
  format: string,
  latest: number,
  remedy: string,
): Record<string, unknown> {
  let data: Record<string, unknown> | null
  try {
    data = JSON.parse(text)
  } catch {
    throw new UserError(`${name} is not whole JSON: it may have been cut off. ${remedy}`)
  }
  if (data?.format !== format) throw new UserError(`${name} is not a ${format} file. ${remedy}`)
  if (!Number.isInteger(data.version) || Number(data.version) < 1 || Number(data.version) > latest) {
    throw new UserError(
      `${name} has format version ${JSON.stringify(data.version)}, and this release reads ${latest > 1 ? `1 to ${latest}` : 1}. Upgrade fleet-drift.`,
    )
  }
  return data
}

/** For a file that only the product writes. Its checksum spares the reader a check of every key. */
export function sealed(format: string, version: number, content: object): string {
  const part = JSON.stringify(content)
  return `{"format":"${format}","version":${version},"sha256":"${hashOf(part)}","part":${part}}\n`
}

export function openSealed(
  text: string,
  name: string,
  format: string,
  latest: number,
  remedy: string,
): { part: object; version: number } {
  const { part, sha256, version } = openEnvelope(text, name, format, latest, remedy)
  if (!part || sha256 !== hashOf(JSON.stringify(part)))
    throw new UserError(`${name} was changed after it was written. ${remedy}`)
  return { part, version: Number(version) }
}
