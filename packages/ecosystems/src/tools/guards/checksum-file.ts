// A repo may keep `tool-checksums/<tool>-<version>.json` for each version of a tool that it can install.
import { folderOf, groupBy, isOwn, nameOf, type Repo } from '@fleet-drift/core'
import { asObject, parseJsonc, readFrom } from '@fleet-drift/parsers'
import { cautioned, isUse, toolSubject, type PinGuard, type StatedPin } from '@fleet-drift/pins'
import { attachmentsOf } from '../readers/attachments.ts'

export const checksumFile: PinGuard = {
  code: 'checksum-file',
  summary: 'The repo keeps a file of checksums for each version of the tool, and has none for the winning version.',
  verdict: 'never',
  example: {
    files: {
      '.tool-versions': 'zig 0.15.1\n',
      'mise.toml': '[tools]\nzig = "0.15.2"\n',
      'tool-checksums/zig-0.15.1.json': '{}\n',
    },
  },
}

/** Gives each pin that has such a file its digests, and a caution against the versions that have none. */
export async function withChecksumFiles(repo: Repo, pins: StatedPin[]): Promise<StatedPin[]> {
  const files = repo.files.flatMap(file => {
    const match = file.includes('tool-checksums/') && isOwn(file) && /^(.+?)-v?(\d+\..*)\.json$/.exec(nameOf(file))
    if (!match || nameOf(folderOf(file)) !== 'tool-checksums') return []
    return [{ file, subject: toolSubject(match[1]!), version: match[2]! }]
  })
  if (files.length === 0) return pins
  const bySubject = groupBy(files, ({ subject }) => subject)
  const completed = pins.map(async pin => {
    const kept = bySubject.get(pin.subject)
    const own = kept?.find(({ version }) => version === pin.value.replace(/^v/, ''))
    if (!kept || !own) return pin
    const outside = kept.map(({ version }) => version).join(' || ')
    const guarded = cautioned(pin, checksumFile, `${folderOf(own.file)} has no file for the new version`, { outside })
    if (isUse(pin)) return guarded
    const digests = await readFrom(
      repo,
      own.file,
      parseJsonc,
      root => attachmentsOf(asObject(root), undefined, []).digests,
    )
    // They have no `field`, since no edit of the pin's own file replaces them.
    const elsewhere = (digests ?? [])
      .filter(({ slot }) => slot !== '')
      .map(({ slot, asset, algorithm, hex }) => ({ slot, asset, algorithm, hex }))
    return elsewhere.length > 0 ? { ...guarded, digests: [...(pin.digests ?? []), ...elsewhere] } : guarded
  })
  return Promise.all(completed)
}
