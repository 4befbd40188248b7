import { UserError } from '@fleet-drift/core'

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
