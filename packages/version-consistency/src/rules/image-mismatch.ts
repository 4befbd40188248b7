import { groupBy, thingOf, type Draft, type RepoRule } from '@fleet-drift/core'
import { latest, movePin, newValueFrom, plainPins, trails, versioned, type Versioned } from '@fleet-drift/pin-reader'
import { pinFinding, placeOf } from '../pin-finding.ts'

const compose = (tag: string): string => `services:\n  db:\n    image: postgres:${tag}\n`

export const imageMismatch: RepoRule = {
  id: 'version/image-mismatch',
  severity: 'warning',
  summary: 'A repo runs one version of each image.',
  why: 'With one database on a laptop and another in CI, a query passes in one and fails in the other.',
  fix: 'Move the older tag to the latest. `check --fix` does inside a major, where no digest stands beside it. The images of tools, such as `node`, are compared with their tool instead.',
  example: {
    bad: { 'compose.yaml': compose('16.2'), '.gitlab-ci.yml': 'services: [postgres:16.4]\n' },
    good: { 'compose.yaml': compose('16.4') },
  },
  async check(repo) {
    const pins = versioned(await plainPins(repo, 'image')).filter(({ pin }) => !pin.aliases)
    // `16-alpine` and `15` are two versions of one program, but `3-tools` may count something else.
    const variantOf = ({ pin }: Versioned): string => pin.variant?.replace(BASE_SYSTEM, '') ?? ''
    return [
      ...groupBy(pins, item => `${item.pin.subject} ${variantOf(item)} ${item.constraint.family}`).values(),
    ].flatMap(mismatches)
  },
}

const BASE_SYSTEM = /-(?:alpine[\d.]*|slim|bookworm|bullseye|trixie|jammy|noble)\b/g

function mismatches(group: Versioned[]): Draft[] {
  const winners = latest(group, true)
  if (!winners[0]) return []
  const { pin: other, constraint: winner } = winners[0]
  return group
    .filter(({ constraint }) => trails(constraint, winner))
    .map(({ pin }) => {
      // A digest is that of one variant.
      const alike = winners.filter(holder => holder.pin.variant === pin.variant).map(holder => holder.pin)
      const move = movePin(pin, alike.length > 0 ? newValueFrom(alike) : { version: other.version!.text })
      const message = `${thingOf(pin.subject)} is ${pin.value} at ${placeOf(pin)}, but ${other.value} at ${placeOf(other)}.`
      return pinFinding({
        pin: { ...pin, advisory: true },
        other,
        wanted: other.version!.text,
        version: winner.version,
        message,
        move,
      })
    })
}
