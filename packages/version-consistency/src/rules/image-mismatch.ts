import { groupBy, type RepoRule } from '@fleet-drift/core'
import { constraintOf } from '@fleet-drift/ecosystems'
import { pinsOfKind } from '@fleet-drift/pin-reader'
import type { Pin } from '@fleet-drift/pins'
import { mismatches } from '../mismatches.ts'

const BASE_SYSTEM = /-(?:alpine[\d.]*|slim|bookworm|bullseye|trixie|jammy|noble)\b/g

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
    const pins = (await pinsOfKind(repo, 'image')).filter(pin => !pin.aliases && constraintOf(pin))
    // `16-alpine` and `15` are two versions of one program, but `3-tools` may count something else.
    const keyOf = (pin: Pin): string =>
      `${pin.subject} ${pin.variant?.replace(BASE_SYSTEM, '') ?? ''} ${constraintOf(pin)!.family}`
    return mismatches(repo, { pins, groups: groupBy(pins, keyOf).values(), withAdvisory: true, whenAhead: () => [] })
  },
}
