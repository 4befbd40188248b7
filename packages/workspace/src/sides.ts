import { childPath, folderOf, isWithin, memoize, nameOf, pathMatcher, type Repo } from '@fleet-drift/core'
import { readPackages } from './packages.ts'
import { isSideFolder } from './side-folder.ts'

/** The product's own Dockerfiles and tool tables lie here too, so only a project of its own is on the side. */
const HELPER_FOLDER = /^(?:tools|scripts|dev)$/
/** Below these, a folder called docs is a part of the program. */
const SOURCE_FOLDER = /^(?:src|lib|app|\.github)$/

/** Tells what is shipped from what only stands beside it. */
export interface Sides {
  /**
   * The side folder that a file lies in, if any.
   * @param isProject The file marks a project of its own, as a version file does.
   */
  of(file: string, isProject?: boolean): string | undefined
  /** Whether the config says that a file is the product's. */
  isTakenBack(file: string): boolean
}

/** Call it through `repo.once`. */
export async function readSides(repo: Repo): Promise<Sides> {
  const packages = await repo.once(readPackages)
  const configured = (repo.settings.side ?? []).map(entry => {
    const glob = entry.replace(/^!/, '')
    return { glob, isSide: glob === entry, matches: pathMatcher([glob]) }
  })
  const entryFor = (file: string): (typeof configured)[number] | undefined =>
    configured.findLast(({ matches }) => matches(file))

  const builtIn = (folder: string, isProject: boolean): string | undefined => {
    const around = packages.around(folder).filter(member => member.folder !== '')
    let at = around.find(({ published }) => published)?.folder ?? ''
    for (const name of folder.slice(at.length).split('/').filter(Boolean)) {
      at = childPath(at, name)
      const leadsToMember = isWithin(around[0]?.folder ?? '', at)
      if (isSideFolder(name) || (HELPER_FOLDER.test(name) && (isProject || leadsToMember))) return at
      if (SOURCE_FOLDER.test(name) && !leadsToMember) break
    }
    return undefined
  }
  const ofFolder = memoize((folder: string) => builtIn(folder, false))

  return {
    of(file, isProject = false) {
      const entry = entryFor(file)
      if (entry) return entry.isSide ? entry.glob : undefined
      // An action's folder is its name, and says what the action does.
      const folder = folderOf(/^action\.ya?ml$/.test(nameOf(file)) ? folderOf(file) : file)
      return isProject ? builtIn(folder, true) : ofFolder(folder)
    },
    isTakenBack: file => entryFor(file)?.isSide === false,
  }
}

/** A sentence that says how to have a side folder count as the product's. */
export function takingBack(folder: string): string {
  return `If it is part of the product, add \`side: ['!${folder}']\` to the config.`
}
