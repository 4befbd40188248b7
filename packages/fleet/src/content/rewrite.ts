// The text that a copy gets: the target's, with the copy's own name, years and later pins, and its own edits under `merge`.
import { groupBy } from '@fleet-drift/core'
import { versioned } from '@fleet-drift/ecosystems'
import { cautionsAgainst, editsFor, newValueFrom } from '@fleet-drift/judge'
import { pinsOfText } from '@fleet-drift/pin-reader'
import { compareConstraints, tiedValue, trails, type Versioned } from '@fleet-drift/pins'
import type { ContentTarget } from '../target.ts'
import { linesOf, takesPins, type Standing } from './compare.ts'
import type { Item } from './item.ts'
import { adapted } from './vary.ts'
import { MASK, type PinnedLine, type TextVersion } from './version.ts'

interface Row {
  key: string
  text: string
  pins?: PinnedLine
}

/** @param text The target's, with LF line ends. */
export function rewritten(
  repo: string,
  copy: TextVersion,
  item: Item,
  target: ContentTarget,
  text: string,
  standing?: Standing & { state: 'behind' },
): string {
  const sides = [copy, { ...target, text }]
  const keys = linesOf(item, sides, standing?.names)
  const [own, offered] = sides.map((side, index) => {
    const pinned = new Map(side.pinned?.map(pins => [pins.line, pins]))
    const rows = side.text
      .split('\n')
      .map((line, at): Row => ({ key: keys[index]![at]!, text: line, pins: pinned.get(at + 1) }))
    return groupBy(rows, ({ key }) => key)
  })
  const lines = (standing?.merged ?? keys[1]!).map(key => {
    const [held, wanted] = [own!, offered!].map(rows => rows.get(key)?.shift())
    if (held && !takesPins(held.pins, wanted?.pins, target)) return held.text
    // A merge can repeat a line more often than either side has it.
    const line = (wanted && withOwnAction(wanted, copy, target)) ?? text.split('\n')[keys[1]!.indexOf(key)]!
    return adapted(line, item, target.name, repo, copy.text)
  })
  return lines.join('\n')
}

/** A step that is new to a copy uses an action as the copy does, if that is later. Its commit need not be known for that. */
function withOwnAction({ text, pins }: Row, { pinned = [] }: TextVersion, target: ContentTarget): string {
  const subject = pins?.versions.length === 1 ? pins.versions[0]![0] : ''
  const own = pinned.filter(({ versions }) => subject.startsWith('action:') && versions[0]![0] === subject)
  const isPlain = ({ masked, hidden }: PinnedLine): boolean => masked.endsWith(MASK) && !/["']/.test(hidden)
  const keeps =
    own.length > 0 &&
    [pins!, ...own].every(isPlain) &&
    !own.some(held => held.hidden === pins!.hidden || takesPins(held, pins, target))
  return keeps ? pins!.masked.slice(0, -MASK.length) + own[0]!.hidden : text
}

/** Raises each pin of a new text that is below the copy's own, as one on a line that has changed can be. */
export async function withPinsKept(
  file: string,
  before: string,
  after: string,
  { lowers }: ContentTarget,
): Promise<{ text: string; refusal?: undefined } | { refusal: string }> {
  const [old, current] = await Promise.all(
    [before, after].map(async text =>
      groupBy(
        versioned((await pinsOfText(file, text)).filter(({ quiet }) => !quiet)),
        ({ pin, constraint }) => `${pin.subject} ${pin.variant} ${constraint.family}`,
      ),
    ),
  )
  const splices = []
  for (const [key, pins] of current!) {
    for (const [{ pin }, held] of lowered(old!.get(key) ?? [], pins)) {
      if (lowers?.includes(pin.subject)) continue
      // Keeping the copy's own version is no move for a guard to judge, unless a digest would be left behind.
      const tied = cautionsAgainst({ pin, wanted: held.constraint }).find(({ code }) => code === tiedValue.code)
      const { edits, reason } = editsFor(pin, newValueFrom([held.pin]))
      if (!edits || tied) {
        const lowering = `it would lower ${pin.subject} from ${held.pin.value} to ${pin.value}`
        return { refusal: `${lowering}, and ${(tied ?? reason!).message}. Move that pin in the source first` }
      }
      splices.push(...edits.filter(edit => edit.kind === 'splice'))
    }
  }
  let text = after
  for (const edit of splices.sort((a, b) => b.start - a.start))
    text = text.slice(0, edit.start) + edit.text + text.slice(edit.end)
  return { text }
}

/** Pairs each new pin with the old one that it falls below. Where their numbers differ, that is the lowest. */
function lowered(old: Versioned[], current: Versioned[]): [Versioned, Versioned][] {
  const [before, after] = [old, current].map(pins =>
    pins.toSorted((a, b) => compareConstraints(a.constraint, b.constraint)),
  )
  return after!.flatMap((item, index): [Versioned, Versioned][] => {
    const held = before![old.length === current.length ? index : 0]
    return held && trails(item.constraint, held.constraint) ? [[item, held]] : []
  })
}
