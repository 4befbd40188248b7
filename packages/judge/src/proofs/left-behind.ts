import { kindOf, nameOf, thingOf, uniqueBy } from '@fleet-drift/core'
import { ecosystems } from '@fleet-drift/ecosystems'
import {
  fleetOf,
  generatorOf,
  jsonLine,
  placeOf,
  type Move,
  type Pin,
  type PinGuard,
  type RepoPins,
  type Version,
} from '@fleet-drift/pins'
import { mentionFinder, type Mention } from './mentions.ts'

const MAX_NAMED = 3

export const leftBehind: PinGuard = {
  code: 'left-behind',
  summary:
    "After the move, the old version would still stand beside the subject's name in a config or a script: in a path, an input or another image. That place may have to move too. Prose, comments, printed text, side folders and the product's own source do not count, and neither do pins, which are judged for themselves.",
  verdict: 'review',
  // A pin that stays for this reason may hold back its neighbours.
  dependsOnOthers: true,
  example: fleetOf({
    api: { 'package.json': jsonLine({ packageManager: 'yarn@4.9.0' }) },
    web: {
      'package.json': jsonLine({ packageManager: 'yarn@3.2.1' }),
      '.yarnrc.yml': 'yarnPath: .yarn/releases/yarn-3.2.1.cjs\n',
    },
  }),
  async inspect(move, context) {
    const { pin, from, wanted } = move
    if (!from || !wanted || pin.role === 'floor') return undefined
    const mentions = (await context.repo.once(mentionFinder))(searchedName(pin.subject))
    const left: Mention[] = []
    for (const mention of mentions) {
      const isOld = spells(mention.version, from.version) && !spells(mention.version, wanted.version)
      if (isOld && !(await isJudged(mention, move, context))) left.push(mention)
    }
    const [first, ...others] = uniqueBy(left, placeOf)
    if (!first) return undefined
    const places = others.map(placeOf)
    const more = places.length > MAX_NAMED ? ` and ${places.length - MAX_NAMED} more places` : ''
    const also = places.length > 0 ? `, and so do ${places.slice(0, MAX_NAMED).join(', ')}${more}` : ''
    return `${placeOf(first)} still has ${first.version} (${first.text.slice(0, 100)})${also}`
  },
}

/** An image or a tool is often named without its registry or its owner. A package or an action never is. */
function searchedName(subject: string): string {
  const thing = thingOf(subject)
  return ['image', 'upstream', 'hook'].includes(kindOf(subject)) ? nameOf(thing) : thing
}

/** Whether a text says what the version does, as far as both go: `22` and `22.1.0` each spell the other. */
function spells(text: string, { numbers }: Version): boolean {
  return text.split('.').every((number, index) => Number(number) === (numbers[index] ?? Number(number)))
}

/** A place that a reader knows has a finding of its own if it matters, unless it is read as another image or tool. */
async function isJudged({ file, line, version }: Mention, { pin }: Move, context: RepoPins): Promise<boolean> {
  const isHere = (other: Pin): boolean => other.file === file && linesOf(other).includes(line)
  if (isHere(pin) || pin.followers?.some(isHere) || (await generatorOf(context.repo, file))) return true
  const isNamesake = ({ subject, aliases = [] }: Pin): boolean =>
    /^(?:image|tool):/.test(subject) &&
    ![subject, ...aliases].some(name => name === pin.subject || pin.aliases?.includes(name))
  const kinds = new Set([kindOf(pin.subject), ...ecosystems.flatMap(({ kinds: own }) => own.map(({ name }) => name))])
  for (const kind of kinds) {
    const here = (await context.classified(kind)).filter(
      other => isHere(other) && (other.line !== line || other.value.includes(version)),
    )
    if (here.some(other => !isNamesake(other))) return true
  }
  return false
}

/** A declaration may spell its version again in a URL or an asset's name, which move with it. */
function linesOf({ line, mentions = [], digests = [] }: Pin): number[] {
  const fields = [...mentions, ...digests.flatMap(({ assetField }) => assetField ?? [])]
  return [line, ...fields.map(field => field.line)]
}
