import { rangesMeet, type PinGuard } from '@fleet-drift/pins'
import { SIBLING } from '../readers/dependency.ts'
import { firstObjection, upgradesOf, type Upgrade } from '../upgrade.ts'
import { dependentOn, scriptWithOptions } from '../usage/index.ts'
import { members, needs } from './examples.ts'

export const migration: PinGuard = {
  code: 'migration',
  summary:
    "The move is a major upgrade of a package that the member uses: a file imports it, a config names it or belongs to it, or a script passes it options. Nothing in a repo shows which major would break that. Leaving a 0.0.x or a prerelease counts too. For a workspace member's own package, and under `major: true`, the finding keeps its severity.",
  verdict: 'review',
  softens: 'by-default',
  hint: 'With `major: true` in the config, `--fix` makes major upgrades too.',
  example: {
    files: { ...members({ a: needs({ zod: '^3.0.0' }), b: needs({ zod: '^4.0.0' }) }), 'a/index.ts': "import 'zod'\n" },
  },
  async inspect(move, inspection) {
    const isSibling = move.pin.variant === SIBLING
    const isAskedFor = inspection.repo.settings.major === true
    if ((isSibling || isAskedFor) && !move.isMajor) return undefined
    const message = await firstObjection(await upgradesOf(move, inspection), needsMigration)
    if (typeof message !== 'string' || !(isSibling || isAskedFor)) return message
    return { message, softens: undefined, hint: isAskedFor ? undefined : this.hint }
  },
}

export async function needsMigration({ context, asker, from, to, isMajor }: Upgrade): Promise<string | undefined> {
  // Besides a major, semver lets any release break a 0.0.x or a prerelease.
  const isUnstable = from.version.prerelease || from.version.text.startsWith('0.0.')
  if (!isMajor && !(isUnstable && !rangesMeet(from.range, to.version.text))) return undefined
  const dependent = (await dependentOn(context, asker)) ?? (await scriptWithOptions(context, asker))
  const step = `${from.version.text} to ${to.version.text}`
  return dependent && `${dependent}, and ${step} ${isMajor ? 'is a major upgrade' : 'may break it'}`
}
