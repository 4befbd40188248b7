// The source's files that are copied to another place.
import { childPath, folderOf, isWithin, joinPath, MODE, type Repo } from '@fleet-drift/core'
import { pinsOfText } from '@fleet-drift/pin-reader'
import type { Pin } from '@fleet-drift/pins'
import type { Item } from './item.ts'

const MAX_LINK_HOPS = 40

/** Where a repo keeps an item. A link that leads out of a template would break in a copy, so it stands for its file. */
export async function fileIn(repo: Repo, name: string, { from, file, sourceFile, template }: Item): Promise<string> {
  if (name !== from) return file
  if (template === undefined) return sourceFile
  const real = await resolved(repo, sourceFile)
  return real !== undefined && repo.isFile(real) && !isWithin(real, template) ? real : sourceFile
}

/** The paths under a folder, with those that its links to other folders stand for. */
export async function pathsThroughLinks(repo: Repo, folder: string): Promise<string[]> {
  const paths = [...repo.under(folder), ...(repo.isFile(folder) ? [folder] : [])].map(async path => {
    const real = repo.isLink(path) ? await resolved(repo, path) : undefined
    const standsFor = real && !isWithin(real, folder) && !isWithin(folder, real) && repo.isFolder(real)
    return standsFor ? repo.under(real).map(inner => path + inner.slice(real.length)) : [path]
  })
  return (await Promise.all(paths)).flat()
}

async function resolved(repo: Repo, path: string): Promise<string | undefined> {
  let at: string | undefined = path
  for (let hops = 0; at !== undefined && hops < MAX_LINK_HOPS; hops++) {
    let link: string = at
    while (link !== '' && repo.snapshot.entries.get(link)?.mode !== MODE.link) link = folderOf(link)
    if (link === '') return at
    const target: string = (await repo.snapshot.read(link)).toString()
    at = joinPath(folderOf(link), childPath(target, at.slice(link.length + 1)))
  }
  return undefined
}

/** Whatever the source calls a file, its pins are what they will be in the copies. */
export async function templatePins(repo: Repo, item: Item, file: string): Promise<Pin[]> {
  const text = repo.isLink(file) ? undefined : await repo.text(file)
  const placed = (pin: Pin): Pin => ({ ...pin, file, followers: pin.followers?.map(placed) })
  return text === undefined ? [] : (await pinsOfText(item.file, text)).map(placed)
}
