import { folderOf, groupBy, isOwn, nameOf, type Pin, type Repo, type StatedPin } from '@fleet-drift/core'
import { asObject, parseJsonc, readFrom } from '@fleet-drift/parsers'
import { classify } from './classify/index.ts'
import { statedPins } from './read-files.ts'
import { attachmentsOf } from './readers/attachments.ts'
import { isEcho, toolOf, toolSubject } from './readers/reader.ts'

/** The repo's `tool:` and `engine:` pins, and the official images of tools. Call it through `repo.once`. */
export async function toolPins(repo: Repo): Promise<Pin[]> {
  const [tools, engines, images] = await Promise.all(['tool', 'engine', 'image'].map(kind => statedPins(repo, kind)))
  // A variable's name cannot hold the dash or the dot of a tool's.
  const spelling = (pin: StatedPin): string => pin.subject.replace(/[.-]/g, '_')
  const known = tools!.filter(pin => pin.origin !== 'variable' && (pin.certain || !isEcho(pin)))
  const names = new Map(
    known.sort((a, b) => Number(isEcho(b)) - Number(isEcho(a))).map(pin => [spelling(pin), pin.subject]),
  )
  const nameOfTool = (pin: StatedPin): string =>
    isEcho(pin)
      ? (names.get(spelling(pin)) ?? (pin.origin === 'variable' ? pin.subject.replaceAll('_', '-') : pin.subject))
      : pin.subject
  const pins = withAnnotations(tools!.map(pin => ({ ...pin, subject: nameOfTool(pin) })))
  await attachChecksumFiles(repo, pins)
  const official = images!.filter(toolOf).map(pin => ({ ...pin, advisory: true as const }))
  return classify(repo, [...pins, ...official, ...engines!], 'tool')
}

/** An annotation on a place that is read anyway only vouches for it, and names its tool if nothing else does. */
function withAnnotations(pins: StatedPin[]): StatedPin[] {
  const declared = new Set(pins.filter(pin => !isEcho(pin)).map(({ subject }) => subject))
  return [...groupBy(pins, pin => (pin.version ? `${pin.version.start} ${pin.file}` : pin)).values()].flatMap(same => {
    const annotation = same.find(({ origin }) => origin === 'annotation')
    const others = same.filter(pin => pin !== annotation)
    if (!annotation || others.length === 0) return same
    return others.map(pin =>
      pin.certain || declared.has(pin.subject) ? pin : { ...pin, subject: annotation.subject, certain: true as const },
    )
  })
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
