import { joinPath, matchesName, nameOf } from '@fleet-drift/core'
import { isKnown, pathGlob, shownText, type Location, type Value } from '@fleet-drift/evaluator'
import type { Member } from '@fleet-drift/workspace'
import type { Build } from './build.ts'

/** The members that `--filter` selectors name, and those that a trailing `...` adds. Paths start at `from`. */
export function selectMembers(
  build: Build,
  selectors: Value[],
  chain: Location[],
  from: string = '',
): { named: Member[]; dependencies: Member[] } {
  const { packages } = build
  const matching = (selector: string): Member[] => {
    const bare = selector.replace(/^!?(?:\.{3}\^?)?\{?/, '').replace(/\}?(?:\[[^[\]]*\])?(?:\^?\.{3})?$/, '')
    const inFolder = pathGlob(joinPath(from, bare) ?? '/')
    const atPath = packages.members.filter(({ folder }) => folder !== '' && inFolder(folder))
    if (atPath.length > 0 && !packages.named(bare)) return atPath
    const fits = ({ name = '' }: Member): boolean =>
      matchesName(bare, name) || (bare === nameOf(name) && !packages.named(bare))
    return packages.members.filter(member => member.folder !== '' && fits(member))
  }
  const texts = selectors.flatMap(selector => selector.texts)
  const vague = texts.find(text => !isKnown(text))
  if (vague !== undefined) build.lose(chain, `the filter ${shownText(vague)}, which is not known before the run`)
  const unwanted = new Set(texts.filter(text => text[0] === '!').flatMap(matching))
  const wanted = texts.some(text => text[0] !== '!') ? texts.filter(text => text[0] !== '!') : ['*']
  const kept = (members: Member[]): Member[] => [...new Set(members)].filter(member => !unwanted.has(member))
  const roots = wanted.filter(text => text.endsWith('...')).flatMap(matching)
  return {
    named: kept(wanted.filter(text => !text.endsWith('^...')).flatMap(matching)),
    dependencies: kept(packages.withDependencies(roots.flatMap(member => packages.dependenciesOf(member)))),
  }
}
