// A version file that is neither the root's nor a member's governs its own folder, and no more.
import { folderOf, groupBy, isWithin, type Repo } from '@fleet-drift/core'
import {
  agree,
  isUse,
  toolOf,
  withConstraints,
  type Mark,
  type Pin,
  type PinGuard,
  type RepoPins,
  type Versioned,
} from '@fleet-drift/pins'
import { readPackages, readSides } from '@fleet-drift/workspace'
import { toolVersionOf } from './versioning.ts'

/**
 * Drops the uses that may be about no tool at all. `APP_VERSION` is a pin if the repo declares a tool named `app` for
 * that file. Otherwise it counts only if it is certain to be a tool's, and is then advisory.
 */
export async function withoutUngoverned(pins: Pin[], { repo }: RepoPins): Promise<Pin[]> {
  if (!pins.some(isUse)) return pins
  const declared = groupBy(
    pins.filter(pin => !isUse(pin) && !pin.quiet),
    ({ subject }) => subject,
  )
  const certain = new Set(pins.filter(pin => pin.certain).map(({ subject }) => subject))
  const counts = pins.map(async pin => {
    if (!isUse(pin) || pin.origin === 'image') return true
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

export const ownVersionFile: PinGuard = {
  code: 'own-version-file',
  summary:
    'A folder that is not a workspace member has a version file of its own, which names another version than the rest of the repo. For that tool it counts as a side folder, and is never edited.',
  verdict: 'never',
  softens: 'always',
  hint: "To have it compared like the rest, list the folder in the config's `side` with a `!` before it.",
  example: { files: { '.go-version': '1.24.2\n', 'agent/.go-version': '1.23.4\n' } },
  async detect(pins, mark, { repo }) {
    const tools = withConstraints(pins.filter(toolOf), toolVersionOf)
    for (const group of groupBy(tools, ({ pin }) => toolOf(pin)).values())
      await setNestedProjectsAside(repo, group, mark)
  },
}

async function setNestedProjectsAside(repo: Repo, group: readonly Versioned[], mark: Mark): Promise<void> {
  const product = group.filter(({ pin }) => pin.reach === 'product' && !isUse(pin) && !pin.advisory)
  for (const { pin, constraint } of group.filter(item => item.pin.origin === 'version-file')) {
    const folder = await governedBy(repo, pin)
    const isApart = product.some(other => !isWithin(other.pin.file, folder) && !agree(other.constraint, constraint))
    if (folder === '' || (pin.reach === 'product' && !isApart)) continue
    const side = pin.side ?? folder
    for (const inner of group.filter(item => isWithin(item.pin.file, folder))) {
      Object.assign(inner.pin, { reach: 'side', side })
      mark(inner.pin, `${folder} has a version file of its own`)
    }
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
