// The guards that go by what else the manifests ask for.
import { folderOf, nameOf, thingOf } from '@fleet-drift/core'
import { latest, majorOf, rangesMeet, withConstraints, type PinGuard } from '@fleet-drift/pins'
import { areRelated, describedBy } from '../names.ts'
import { forEachUse, type Upgrade } from '../upgrade.ts'
import type { Use } from '../uses.ts'
import { rangeOf } from '../versioning.ts'
import { members, needs } from './examples.ts'

export const twinFolder: PinGuard = {
  code: 'twin-folder',
  summary:
    'A folder beside this member has the same name with the winning major after it, as `adapter-v3` has beside `adapter`. So this one is probably meant for the earlier major.',
  verdict: 'review',
  softens: 'by-default',
  example: {
    files: members({
      adapter: needs({ zod: '2.0.0' }),
      'adapter-v3': needs({ zod: '^2 || ^3' }),
      app: needs({ zod: '3.0.0' }),
    }),
  },
  inspect: forEachUse(hasTwinFolder),
}

export function hasTwinFolder({ isMajor, asker, to, uses }: Upgrade): string | undefined {
  const [home, [major]] = [folderOf(asker.file), to.version.numbers]
  if (!isMajor || !/\D$/.test(home)) return undefined
  const asksForIt = (folder: string): boolean =>
    uses.inManifest(`${folder}/${nameOf(asker.file)}`).some(use => use.asker.subject === asker.subject)
  const twin = ['', '-', '-v', '_', '_v', 'v'].map(joint => home + joint + major).find(asksForIt)
  return twin && `${twin} exists for version ${major}, so this member is probably meant for the earlier one`
}

export const hoisted: PinGuard = {
  code: 'hoisted',
  summary:
    "The pin is the root's, and a member stays on its major. Tools and hoisted packages resolve to the root's copy, even when they work for that member.",
  verdict: 'review',
  softens: 'by-default',
  dependsOnOthers: true,
  example: {
    files: members({ '.': needs({ zod: '3.1.0' }), legacy: needs({ zod: '3.0.0' }), b: needs({ zod: '4.0.0' }) }),
  },
  inspect: forEachUse(upgrade => {
    const { isMajor, asker, pin, uses } = upgrade
    if (!isMajor || asker.file !== 'package.json') return undefined
    const left = uses.ofSubject(pin.subject).find(use => use.pin.variant === pin.variant && staysInMajor(use, upgrade))
    return left && `${left.asker.file} stays on this major, and its tools may load the root's copy`
  }),
}

export const relatedMajor: PinGuard = {
  code: 'related-major',
  summary:
    'A package with a related name in the same manifest stays on the same major. Such packages are usually released together, or are peers.',
  verdict: 'review',
  softens: 'by-default',
  dependsOnOthers: true,
  example: {
    files: members({ a: needs({ '@kit/ui': '^7.6.1', '@kit/icons': '^7.0.3' }), b: needs({ '@kit/ui': '^8.0.0' }) }),
  },
  inspect: forEachUse(upgrade => {
    const { isMajor, pin, beside } = upgrade
    if (!isMajor) return undefined
    const kept = beside.find(use => staysInMajor(use, upgrade) && areRelated(use.pin.subject, pin.subject))
    return (
      kept && `it belongs with ${thingOf(kept.pin.subject)}, which stays at ${kept.pin.value} in ${kept.asker.file}`
    )
  }),
}

export const typesMajor: PinGuard = {
  code: 'types-major',
  summary:
    "An `@types` package would leave the major of the package that it describes: the member's own copy or, if it has none, any copy in the workspace.",
  verdict: 'review',
  softens: 'by-default',
  dependsOnOthers: true,
  example: {
    files: members({
      '.': needs({ react: '^17.0.2' }),
      a: needs({ '@types/react': '^17.0.4' }),
      b: needs({ '@types/react': '^18.0.0' }),
    }),
  },
  inspect: forEachUse(upgrade => {
    const { isMajor, pin, beside, uses } = upgrade
    const subject = describedBy(pin.subject)
    if (!isMajor || subject === undefined) return undefined
    const own = beside.filter(use => use.pin.subject === subject)
    const kept = (own.length > 0 ? own : uses.ofSubject(subject)).find(use => staysInMajor(use, upgrade))
    return kept && `it describes ${thingOf(subject)}, which stays at ${kept.pin.value} in ${kept.asker.file}`
  }),
}

export const typesCompiler: PinGuard = {
  code: 'types-compiler',
  summary:
    "An `@types` package would leave its range, while the member's TypeScript stays on an earlier minor than the rest of the repo. Newer types may need a newer compiler.",
  verdict: 'review',
  softens: 'by-default',
  dependsOnOthers: true,
  example: {
    files: members({
      a: needs({ '@types/react': '18.1.0', typescript: '>=5.1.0 <5.2.0' }),
      b: needs({ '@types/react': '18.3.0', typescript: '5.9.3' }),
    }),
  },
  inspect: forEachUse(({ pin, from, to, beside, uses, stays }) => {
    if (describedBy(pin.subject) === undefined || rangesMeet(from.range, to.version.text)) return undefined
    const compilers = uses.ofSubject('dependency:typescript')
    const kept = compilers.find(use => beside.includes(use) && stays(use))
    const own = rangeOf(kept?.pin)
    if (!own) return undefined
    const [newest] = latest(
      withConstraints(
        compilers.map(use => use.pin),
        rangeOf,
      ),
    )
    const minor = newest?.constraint.version.numbers.slice(0, 2).join('.')
    if (minor === undefined || rangesMeet(own.range, `>=${minor}`)) return undefined
    return `newer types may need a later TypeScript than ${kept!.pin.value}, which stays in ${kept!.asker.file}`
  }),
}

/** Whether another use is on the major that the upgrade leaves, and remains there. */
function staysInMajor(use: Use, { pin, from, keepsMajor }: Upgrade): boolean {
  const theirs = use.pin !== pin && keepsMajor(use) && rangeOf(use.pin)
  return !!theirs && majorOf(theirs.version) === majorOf(from.version)
}
