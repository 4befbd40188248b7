import { gitIgnored, joinPath, nameOf, toJson, type Draft, type Repo, type RepoRule } from '@fleet-drift/core'
import { lockstep } from '@fleet-drift/ecosystems/upstreams'
import { itemsAt, parseJsonc, scalarAt, textAt } from '@fleet-drift/parsers'

const manifest = (local: string): string => toJson({ rows: [{ kind: 'file-fork', local }] })

export const forkFile: RepoRule = {
  id: 'version/fork-file',
  severity: 'error',
  summary: 'The `local` file of a `file-fork` row in a lockstep manifest exists.',
  why: "The row is what sends an upstream's change to the port. Once its path is stale, the port is no longer compared with anything.",
  breaks: 'The manifest names a file that is not there.',
  fix: 'Correct the path by hand, or delete the row. A path that git ignores, or that lies in a submodule, is not judged.',
  example: {
    bad: { '.config/lockstep.json': manifest('src/inflate.ts'), 'src/zip/inflate.ts': 'export {}\n' },
    good: { '.config/lockstep.json': manifest('src/zip/inflate.ts') },
  },
  check: async repo =>
    (await Promise.all(repo.files.filter(lockstep.matches).map(file => missingIn(repo, file)))).flat(),
}

async function missingIn(repo: Repo, file: string): Promise<Draft[]> {
  const rows = itemsAt(await repo.parse(file, parseJsonc), 'rows').filter(row => textAt(row, 'kind') === 'file-fork')
  const isIgnored = await repo.once(gitIgnored)
  const isMissing = (path: string | undefined): boolean =>
    !path || !(repo.exists(path) || repo.submoduleOf(path) !== undefined || isIgnored(path))
  return rows
    .flatMap(row => scalarAt(row, 'local') ?? [])
    .filter(({ value }) => isMissing(joinPath('', value)))
    .map(({ value, line }) => {
      const [moved, other] = repo.files.filter(path => nameOf(path) === nameOf(value))
      const meant = other === undefined ? moved : undefined
      return {
        file,
        line,
        subject: `path:${value}`,
        saw: value,
        wanted: meant ?? 'a file of the repo',
        message: `A file-fork row names ${value}, which is not in the repo${meant ? `; it probably moved to ${meant}` : ''}.`,
        fix: meant ? `Change "local" to ${meant}.` : 'Point "local" at the port, or delete the row.',
      }
    })
}
