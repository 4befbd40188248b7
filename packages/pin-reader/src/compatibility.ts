import { folderOf, groupBy, nameOf, thingOf, type Pin } from '@fleet-drift/core'
import { constraintOf } from './versions/constraint.ts'

/**
 * The manifests of members that exist to stay on one major, and say so in their folder's name: `webpack-4`, which asks
 * for webpack ^4, or `react-next-v14`. Moving their dependencies would undo their purpose.
 */
export function compatibilityManifests(pins: readonly Pin[]): Set<string> {
  const numbered = pins.filter(({ origin, file }) => origin === 'dependency' && /\d[^/]*\/package\.json$/.test(file))
  const manifests = [...groupBy(numbered, ({ file }) => file)].filter(([file, own]) => {
    const labels = [
      ...nameOf(folderOf(file))
        .toLowerCase()
        .matchAll(/(?<![a-z])([a-z]{3,}?)[-_]?v?(\d+)(?![a-z\d])/g),
    ]
    return labels.some(([, word, major]) =>
      own.some(
        pin =>
          constraintOf(pin)?.version.numbers[0] === Number(major) &&
          thingOf(pin.subject).replace(/^@/, '').startsWith(word!),
      ),
    )
  })
  return new Set(manifests.map(([file]) => file))
}
