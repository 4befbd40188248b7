// The config's `pins`: a regular expression finds them in files that no reader knows.
import {
  limits,
  lineFinder,
  pathMatcher,
  thingOf,
  timedSearch,
  UnreadableNow,
  type Field,
  type Repo,
} from '@fleet-drift/core'
import { readDigest, withUnreadableValue, type StatedPin } from '@fleet-drift/pins'

/** Call it through `repo.once`. */
export async function configuredPins(repo: Repo): Promise<StatedPin[]> {
  const { pins: entries = [], origin } = repo.settings
  const found = entries.map(async ({ subject, files, regex }, index) => {
    const matches = pathMatcher(files)
    const texts = await repo.search(
      repo.files.filter(path => path !== origin?.file && matches(path)),
      '',
    )
    const results = timedSearch(
      new RegExp(regex, 'dgm'),
      texts.map(({ text }) => text),
    )
    const pins = texts.flatMap(({ file, text }, at) => {
      const slow = `the expression for ${subject} runs past its limit of ${limits.regexMilliseconds} ms`
      const lineAt = lineFinder(text)
      const fieldAt = (span: [number, number] | undefined): Field | undefined =>
        span && span[0] < span[1]
          ? { text: text.slice(...span), start: span[0], end: span[1], line: lineAt(span[0]) }
          : undefined
      const own = results[at] ?? repo.refuse(file, new UnreadableNow(slow, 0, 'Simplify the expression.')) ?? []
      return own.flatMap(({ groups = {} }) =>
        pinOf(subject, file, fieldAt(groups.version), fieldAt(groups.commit), fieldAt(groups.digest)),
      )
    })
    // An audit's entries are for every repo, and need not fit this one.
    const line = origin?.lines[`pins.${index}`]
    if (pins.length === 0 && line !== undefined && !results.includes(undefined)) {
      const problem = `its entry of \`pins\` for ${subject} finds nothing`
      repo.addFault({
        file: origin!.file,
        line,
        problem,
        fix: 'Correct its `files` or its `regex`, or remove it.',
      })
    }
    return pins
  })
  return (await Promise.all(found)).flat()
}

function pinOf(subject: string, file: string, version?: Field, commit?: Field, digestField?: Field): StatedPin[] {
  const first = version ?? commit
  if (!first) return []
  const pin: StatedPin = { subject, file, line: first.line, value: first.text, origin: 'configured', version, commit }
  if (commit || /^(?:upstream|action):/.test(subject)) pin.source = thingOf(subject)
  if (!digestField) return [pin]
  const digest = readDigest(digestField, '')
  return [digest ? { ...pin, digests: [digest] } : withUnreadableValue(pin, 'its digest')]
}
