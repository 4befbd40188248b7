import { folderOf, groupBy, KEPT_ON_PURPOSE, kindOf, thingOf } from '@fleet-drift/core'
import { constraintOf } from '@fleet-drift/ecosystems'
import { bareNameOf } from '@fleet-drift/ecosystems/npm'
import type { PinGuard } from '@fleet-drift/pins'
import { readPackages } from '@fleet-drift/workspace'

/** `webpack-4`, `vue2`, `react-next-v14`, or a bare `v3`. */
const LABEL = /(?<![a-z\d])(?:([a-z]{3,}?)[-_]?v?|v)(\d+)(?![a-z\d])/g
const OLD = /(?:^|[-_./])(?:old|older|oldest|legacy|min|minimum)(?:[-_.]|$)/i

export const namedVersion: PinGuard = {
  code: 'named-version',
  summary:
    "The pin's path or member is named for the major that it asks for, as `node-18/Dockerfile` is. In a manifest such as `webpack-4/package.json` every pin is held, since the others were chosen to fit that major. A bare `v3` only keeps each 3.x pin in that major. A name with `old`, `legacy` or `min` holds all its pins, except in a published member's manifest.",
  ...KEPT_ON_PURPOSE,
  holds: true,
  example: { files: { 'postgres-16/Dockerfile': 'FROM postgres:16\n', Dockerfile: 'FROM postgres:17\n' } },
  async detect(pins, mark, { repo }) {
    const packages = await repo.once(readPackages)
    const candidates = pins.filter(({ role, subject }) => role !== 'floor' && !/^(?:action|upstream):/.test(subject))
    for (const [file, own] of groupBy(candidates, pin => pin.file)) {
      const member = packages.owning(file)
      const isInMembersRoot = member?.folder && folderOf(file) === member.folder
      const isPublishedManifest = member?.published && member.file === file
      for (const name of [...file.split('/'), ...(isInMembersRoot ? [member.name ?? ''] : [])]) {
        if (!isPublishedManifest && OLD.test(name))
          for (const pin of own) mark(pin, `the name ${name} says that it is for old releases`)
        for (const [, word, major] of name.toLowerCase().matchAll(LABEL)) {
          const atMajor = own.filter(pin => constraintOf(pin)?.version.numbers[0] === Number(major))
          const named = atMajor.filter(({ subject }) =>
            word === undefined ? packages.named(thingOf(subject)) : bareNameOf(subject).startsWith(word),
          )
          const message = `the name ${name} says that it is for version ${major}`
          const isManifest = named.some(({ subject }) => kindOf(subject) === 'dependency')
          for (const pin of isManifest ? own : named) mark(pin, message)
          if (word === undefined) for (const pin of atMajor) mark(pin, message, { outside: `${major}.x` })
        }
      }
    }
  },
}
