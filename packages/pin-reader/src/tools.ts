import { folderOf, groupBy, isOwn, nameOf, type Pin, type Repo, type StatedPin } from '@fleet-drift/core'
import { asObject, parseJsonc, readFrom } from '@fleet-drift/parsers'
import { classify } from './classify/index.ts'
import { statedPins } from './read-files.ts'
import { attachmentsOf } from './readers/attachments.ts'
import { isEcho, toolSubject } from './readers/reader.ts'

/** The repo's `tool:` and `engine:` pins. Call it through `repo.once`. */
export async function toolPins(repo: Repo): Promise<Pin[]> {
  const stated = await statedPins(repo, 'tool')
  const tools = stated.filter(pin => pin.subject.startsWith('tool:'))
  // A variable's name cannot hold the dash or the dot of a tool's.
  const spelling = (pin: StatedPin): string => pin.subject.replace(/[.-]/g, '_')
  const declared = new Map(tools.filter(pin => !isEcho(pin)).map(pin => [spelling(pin), pin.subject]))
  // `APP_VERSION` is a pin only if the repo declares a tool named `app`.
  const pins = tools.flatMap(pin => {
    const subject = isEcho(pin) ? declared.get(spelling(pin)) : pin.subject
    return subject === undefined ? [] : [{ ...pin, subject }]
  })
  await attachChecksumFiles(repo, pins)
  return classify(repo, [...pins, ...stated.filter(pin => pin.origin === 'engines')])
}

/** `tool-checksums/<tool>-<version>.json` is never a pin, but a version cannot move to where it has no such file. */
async function attachChecksumFiles(repo: Repo, pins: StatedPin[]): Promise<void> {
  const files = repo.files.flatMap(file => {
    const match = file.includes('tool-checksums/') && isOwn(file) && /^(.+?)-v?(\d+\..*)\.json$/.exec(nameOf(file))
    return match && nameOf(folderOf(file)) === 'tool-checksums'
      ? [{ file, subject: toolSubject(match[1]!), version: match[2]! }]
      : []
  })
  const bySubject = groupBy(files, ({ subject }) => subject)
  const attach = async (pin: StatedPin): Promise<void> => {
    const kept = bySubject.get(pin.subject)
    const own = kept?.find(({ version }) => version === pin.value.replace(/^v/, ''))
    if (!kept || !own) return
    pin.checksumFiles = { folder: folderOf(own.file), versions: kept.map(({ version }) => version) }
    if (isEcho(pin)) return
    const digests = await readFrom(
      repo,
      own.file,
      parseJsonc,
      root => attachmentsOf(asObject(root), undefined, []).digests,
    )
    const elsewhere = (digests ?? [])
      .filter(({ slot }) => slot !== '')
      .map(({ slot, asset, algorithm, hex }) => ({ slot, asset, algorithm, hex }))
    if (elsewhere.length > 0) pin.digests = [...(pin.digests ?? []), ...elsewhere]
  }
  if (files.length > 0) await Promise.all(pins.map(attach))
}
