import { groupBy, isOwn, nameOf, type Repo } from '@fleet-drift/core'
import { at, entriesAt, parseYaml, textAt } from '@fleet-drift/parsers'
import { rangesMeet, type PinGuard } from '@fleet-drift/pins'
import { readWorkspace } from '@fleet-drift/workspace'
import { members, needs } from './examples.ts'

export const patched: PinGuard = {
  code: 'patch',
  summary:
    "A patch is keyed to the old version. After the move it would no longer be applied, or would fail the install. `patchedDependencies`, Yarn's `patch:` and the files of patch-package are read.",
  verdict: 'never',
  example: {
    files: { ...members({ a: needs({ glob: '7.2.0' }), b: needs({ glob: '7.2.3' }) }), 'patches/glob+7.2.0.patch': '' },
  },
  async detect(pins, mark, { repo }) {
    const patches = await patchesOf(repo)
    if (patches.length === 0) return
    const installed = pins.filter(
      ({ origin }) => origin === 'dependency' || origin === 'catalog' || origin === 'override',
    )
    const bySubject = groupBy(installed, ({ subject }) => subject)
    for (const { key, place } of patches) {
      const [, name, range] = /^(.+?)@(?:npm:)?(.+)$/.exec(key) ?? []
      if (range === undefined) continue
      const message = `the patch at ${place} is for ${name} ${range}, so it has to be made again or dropped first`
      const outside = /^\d+\.\d+\.\d/.test(range) ? `<=${range}` : range
      for (const pin of bySubject.get(`dependency:${name}`) ?? [])
        if (pin.version && rangesMeet(pin.version.text, range)) mark(pin, message, { outside })
    }
  },
}

/** Each key is `name@range`. */
async function patchesOf(repo: Repo): Promise<{ key: string; place: string }[]> {
  const manifest = (await repo.once(readWorkspace)).root?.manifest
  const tables = [
    ['package.json', manifest],
    ['package.json', at(manifest, 'pnpm')],
    ['pnpm-workspace.yaml', await repo.parse('pnpm-workspace.yaml', parseYaml)],
  ] as const
  const listed = tables.flatMap(([file, holder]) =>
    entriesAt(holder, 'patchedDependencies').map(([key, { keyLine }]) => ({ key, place: `${file}:${keyLine}` })),
  )
  const resolved = entriesAt(manifest, 'resolutions').flatMap(([, node]) => {
    const key = /^patch:(.+?)#/.exec(textAt(node) ?? '')?.[1]?.replace(/%3A/i, ':')
    return key === undefined ? [] : [{ key, place: `package.json:${node.keyLine}` }]
  })
  const named = repo
    .under('patches')
    .filter(isOwn)
    .flatMap(place => {
      const [, name, version] = /^((?:@[^+]+\+)?[^+]+)\+(\d[^+]*?)(?:\+.*)?(?:\.dev)?\.patch$/.exec(nameOf(place)) ?? []
      return name === undefined ? [] : [{ key: `${name.replace('+', '/')}@${version}`, place }]
    })
  return [...listed, ...resolved, ...named]
}
