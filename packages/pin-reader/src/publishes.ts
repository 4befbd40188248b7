import type { Repo } from '@fleet-drift/core'
import { textAt } from '@fleet-drift/parsers'
import { readWorkspace } from '@fleet-drift/workspace'
import { parseGoMod } from './readers/go-mod.ts'
import { pypiSubject } from './readers/python.ts'
import { lazyToml } from './readers/reader.ts'

/** Something that a repo releases, and other repos may depend on. */
export interface Published {
  subject: string
  /** For a member of a workspace, whose tags need not be the repo's plain ones. */
  member?: { version: string }
}

/** The npm packages of a repo, and the Go module, crate or Python project at its root. */
export async function publishedBy(repo: Repo): Promise<Published[]> {
  const { members } = await repo.once(readWorkspace)
  const nameIn = async (file: string, table: string): Promise<string | undefined> =>
    repo.isFile(file) ? textAt(await repo.parse(file, await lazyToml.load()), table, 'name') : undefined
  const module = (await repo.parse('go.mod', parseGoMod))?.find(({ verb }) => verb === 'module')?.words[0]?.text
  const [crate, project] = [await nameIn('Cargo.toml', 'package'), await nameIn('pyproject.toml', 'project')]
  return [
    ...members
      .filter(({ published }) => published)
      .map(({ name, folder, version }) => ({
        subject: `dependency:${name}`,
        ...(folder !== '' && { member: { version: version! } }),
      })),
    ...[module && `go:${module}`, crate && `cargo:${crate}`, project && pypiSubject(project)].flatMap(subject =>
      subject ? [{ subject }] : [],
    ),
  ]
}
