// Which members go to a registry. Many an example lacks `private`, and shows in other ways that it does not.
import { at, textAt, type MapNode } from '@fleet-drift/parsers'
import { isSideFolder } from './side-folder.ts'

/** Fields that only a package for others has a use for. */
const FOR_OTHERS = ['exports', 'bin', 'files', 'publishConfig']

function hasAny(manifest: MapNode, fields: readonly string[]): boolean {
  return fields.some(field => at(manifest, field))
}

export function mayBePublished(manifest: MapNode): boolean {
  const starts = ['start', 'dev'].some(script => at(manifest, 'scripts', script))
  const isApp = starts && !hasAny(manifest, [...FOR_OTHERS, 'module', 'types'])
  return !!textAt(manifest, 'name') && !!textAt(manifest, 'version') && textAt(manifest, 'private') !== 'true' && !isApp
}

/** Those in a side folder that say nothing of being published, where most of the repo's packages do. */
export function examplesAmong<T extends { folder: string; published: boolean; manifest: MapNode }>(
  members: readonly T[],
): T[] {
  const isOnSide = ({ folder }: T): boolean => folder.split('/').some(isSideFolder)
  const saysSo = ({ manifest }: T): boolean => hasAny(manifest, [...FOR_OTHERS, 'repository'])
  const candidates = members.filter(({ published }) => published)
  const others = candidates.filter(member => !isOnSide(member))
  const isHabit = others.filter(saysSo).length > others.length / 2
  return isHabit ? candidates.filter(member => isOnSide(member) && !saysSo(member)) : []
}
