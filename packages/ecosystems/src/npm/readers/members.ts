// The pins in the manifests of a repo's workspaces.
import { groupBy, isOwn, uniqueBy, type Repo } from '@fleet-drift/core'
import { parseYaml, readFrom, type MapNode } from '@fleet-drift/parsers'
import { pinsIn, type FoundFiles, type RepoPins, type StatedPin } from '@fleet-drift/pins'
import { allMembers, nestedWorkspaces, readProjects, readSides, readWorkspace } from '@fleet-drift/workspace'
import { SIBLING } from './dependency.ts'
import { memberPins, rootPins } from './manifest.ts'
import { workspaceSettings } from './workspace-settings.ts'

export async function manifestPins(repo: Repo): Promise<StatedPin[]> {
  const workspaces = [await repo.once(readWorkspace), ...(await repo.once(nestedWorkspaces))]
  const roots = new Set(workspaces.map(({ root }) => root))
  const members = uniqueBy(
    workspaces.flatMap(workspace => workspace.members),
    member => member.file,
  )
  const pins = members.map(async member => {
    const { file, manifest } = member
    try {
      return pinsIn<MapNode>(file, manifest, roots.has(member) ? rootPins : memberPins)
    } catch (error) {
      return repo.refuse(file, error, await repo.text(file)) ?? []
    }
  })
  const catalogs = workspaces.slice(1).map(async ({ root }) => {
    const file = `${root?.folder}/pnpm-workspace.yaml`
    return (await readFrom(repo, file, parseYaml, parsed => pinsIn(file, parsed, workspaceSettings.read))) ?? []
  })
  const all = (await Promise.all([...pins, ...catalogs])).flat()
  for (const pin of all) if (repo.isAdvisory(pin.file)) pin.advisory = true
  return all
}

/** A manifest that no workspace lists, and that has no lockfile beside it, is not read. */
export async function manifestFiles(repo: Repo): Promise<FoundFiles> {
  const [members, sides] = await Promise.all([repo.once(allMembers), repo.once(readSides), repo.once(manifestPins)])
  const read = new Set(members.map(({ file }) => file))
  const others = repo.files.filter(
    file => file.endsWith('/package.json') && !read.has(file) && isOwn(file) && sides.of(file, true) === undefined,
  )
  // One with no dependencies only marks an entry point, or a folder's kind of module.
  const unread = (await repo.search(others, 'ependencies"')).map(({ file }) => ({ file, why: 'no workspace lists it' }))
  return { read: [...read], unread }
}

/** All `dependency:` pins, also the specifiers that name no version, such as `catalog:` and `workspace:*`. */
export async function gatherDependencies({ repo, stated }: RepoPins): Promise<StatedPin[]> {
  const [pins, members, sides] = await Promise.all([stated('dependency'), repo.once(allMembers), repo.once(readSides)])
  const projectOf = await repo.once(readProjects)
  // The root can be linked only by the `workspace:` protocol, and often shares its name with a published package.
  // So does an example that is named for what it shows.
  const siblings = new Set(
    members
      .filter(({ folder, file }) => folder !== '' && sides.of(file) === undefined)
      .map(({ file, name }) => `${projectOf(file)} dependency:${name}`),
  )
  const isSibling = (pin: StatedPin): boolean =>
    pin.value.startsWith('workspace:') || (!pin.variant && siblings.has(`${projectOf(pin.file)} ${pin.subject}`))
  const linked = pins.map(pin => (isSibling(pin) ? { ...pin, variant: SIBLING } : pin))
  // A named catalog differs on purpose only where there is something to differ from.
  const ranges = linked.filter(({ origin, version }) => version && (origin === 'catalog' || origin === 'dependency'))
  const loneEntries = new Set<StatedPin>()
  for (const [only, other] of groupBy(ranges, ({ subject }) => subject).values())
    if (!other && only!.origin === 'catalog' && only!.variant === only!.name) loneEntries.add(only!)
  return linked.map(pin => (loneEntries.has(pin) ? { ...pin, variant: undefined, advisory: true } : pin))
}
