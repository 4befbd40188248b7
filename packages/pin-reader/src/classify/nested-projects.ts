// A version file that is neither the root's nor a member's governs its own folder, and no more.
import { folderOf, groupBy, isWithin, type Pin, type Repo } from '@fleet-drift/core'
import { readPackages, readSides } from '@fleet-drift/workspace'
import { isEcho } from '../readers/reader.ts'
import { agree, type Versioned } from '../versions/constraint.ts'

/**
 * `APP_VERSION` is a pin only if the repo declares a tool named `app` for that file, or it is certain to be a tool's.
 * What only the second makes a pin is advisory.
 */
export async function withoutUngoverned(repo: Repo, pins: Pin[]): Promise<Pin[]> {
  if (!pins.some(isEcho)) return pins
  const declared = groupBy(
    pins.filter(pin => !isEcho(pin) && !pin.quiet),
    ({ subject }) => subject,
  )
  const certain = new Set(pins.filter(pin => pin.certain).map(({ subject }) => subject))
  const counts = pins.map(async pin => {
    if (!isEcho(pin) || pin.origin === 'image') return true
    let isGoverned = false
    for (const declaration of declared.get(pin.subject) ?? []) {
      const folder = await governedBy(repo, declaration)
      if (!isWithin(pin.file, folder) && !(await enters(repo, pin, folder))) continue
      if (!declaration.advisory) return true
      isGoverned = true
    }
    pin.advisory = true
    return isGoverned || pin.certain || (pin.origin === 'matrix' && certain.has(pin.subject))
  })
  const kept = await Promise.all(counts)
  return pins.filter((_, index) => kept[index])
}

/** A nested project that has chosen another version than the rest of the repo is a side folder for that tool. */
export async function setNestedProjectsAside(repo: Repo, group: readonly Versioned[]): Promise<void> {
  const product = group.filter(({ pin }) => pin.reach === 'product' && !isEcho(pin) && !pin.advisory)
  for (const { pin, constraint } of group.filter(item => item.pin.origin === 'version-file')) {
    const folder = await governedBy(repo, pin)
    const isApart = product.some(other => !isWithin(other.pin.file, folder) && !agree(other.constraint, constraint))
    if (folder === '' || (pin.reach === 'product' && !isApart)) continue
    const side = { folder: pin.side?.folder ?? folder, ownVersion: true }
    for (const inner of group) if (isWithin(inner.pin.file, folder)) Object.assign(inner.pin, { reach: 'side', side })
  }
}

/** The folder that a declaration speaks for. Empty for the whole repo. */
async function governedBy(repo: Repo, { file, origin, reach }: Pin): Promise<string> {
  const [packages, sides] = await Promise.all([repo.once(readPackages), repo.once(readSides)])
  // A version file in .config/ or .github/ is only tidied away.
  const folder = folderOf(file).replace(/(?:(?:^|\/)(?:\.[^/]+|mise))+$/, '')
  const isNested = origin === 'version-file' && packages.owning(file)?.folder !== folder && !sides.isTakenBack(file)
  return reach === 'side' || isNested ? folder : ''
}

async function enters(repo: Repo, { file }: Pin, folder: string): Promise<boolean> {
  const paths = ((await repo.text(file)) ?? '').matchAll(
    /(?:working-directory:|-version-file:|\bcd) +["']?(?:\.\/)?([\w./@-]+)/g,
  )
  return [...paths].some(([, path]) => isWithin(path!, folder))
}
