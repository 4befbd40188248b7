import { limits, Unreadable } from '@fleet-drift/core'
import { at, itemsAt, parseJsonc, textAt } from '@fleet-drift/parsers'
import { rangesAt, versionIn, type LockfileText, type Lookup } from './lookup.ts'

export async function readBun({ chunks, keeps }: LockfileText): Promise<Lookup> {
  if (keeps) {
    const problem = `it is past the limit of ${limits.fileBytes / 2 ** 20} MiB for Bun's lockfile`
    throw new Unreadable(problem, 0, 'List it under `ignore` in the config.')
  }
  const text = [...(chunks as Iterable<string>)].join('')
  const root = text.trim() === '' ? undefined : parseJsonc(text)
  return ({ folder, member, name }) => {
    const [id, , details] = itemsAt(at(root, 'packages', `${member}/${name}`) ?? at(root, 'packages', name))
    return (
      at(root, 'workspaces', folder) && {
        version: versionIn(textAt(id)),
        needs: (field, other) => textAt(details, field, other),
        allNeeds: field => rangesAt(details, field),
      }
    )
  }
}
