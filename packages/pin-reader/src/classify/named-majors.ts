import { folderOf, groupBy, kindOf, thingOf, type Pin, type Repo } from '@fleet-drift/core'
import { readPackages } from '@fleet-drift/workspace'
import { bareNameOf } from '../ties/families.ts'
import { constraintOf } from '../versions/constraint.ts'
import { hold, limit } from './marks.ts'

/** `webpack-4`, `vue2`, `react-next-v14`, or a bare `v3`. */
const LABEL = /(?<![a-z\d])(?:([a-z]{3,}?)[-_]?v?|v)(\d+)(?![a-z\d])/g
const OLD = /(?:^|[-_./])(?:old|older|oldest|legacy|min|minimum)(?:[-_.]|$)/i

/**
 * Holds what is named for the major that it asks for. All of such a manifest is held, since its other packages are the
 * ones that fit that major. A bare `v3` may be about anything, so unless a sibling is at 3 it only keeps each 3.x there.
 */
export async function holdNamed(repo: Repo, pins: readonly Pin[]): Promise<void> {
  const packages = await repo.once(readPackages)
  const candidates = pins.filter(({ role, subject }) => role === 'pin' && !/^(?:action|upstream):/.test(subject))
  for (const [file, own] of groupBy(candidates, pin => pin.file)) {
    const member = packages.owning(file)
    const names = [
      ...file.split('/'),
      ...(folderOf(file) === member?.folder && member.folder ? [member.name ?? ''] : []),
    ]
    for (const name of names) {
      if (!(member?.published && member.file === file) && OLD.test(name))
        for (const pin of own) hold(pin, `${name} is named for old releases`)
      for (const [, word, major] of name.toLowerCase().matchAll(LABEL)) {
        const atMajor = own.filter(pin => constraintOf(pin)?.version.numbers[0] === Number(major))
        const named = atMajor.filter(({ subject }) =>
          word === undefined ? packages.named(thingOf(subject)) : bareNameOf(subject).startsWith(word),
        )
        const why = `${name} is named for its major`
        const isManifest = named.some(({ subject }) => kindOf(subject) === 'dependency')
        for (const pin of isManifest ? own : named) hold(pin, why)
        if (word === undefined) for (const pin of atMajor) limit(pin, { range: `${major}.x`, why, meant: true })
      }
    }
  }
}
