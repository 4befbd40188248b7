// Build tools of other languages, which are known only by the files that they look for.
import { childPath } from '@fleet-drift/core'
import { known, textOf, type Location } from '@fleet-drift/evaluator'
import { Arguments } from './arguments.ts'
import type { Build, Tool } from './build.ts'

/** The first file marks a project. */
const PROJECT_FILES = new Map([
  ['cargo', ['Cargo.toml', 'Cargo.lock', 'build.rs', 'src']],
  ['zig', ['build.zig', 'build.zig.zon', 'src']],
  ['cmake', ['CMakeLists.txt', 'src', 'include']],
])

/** Which of a project's files a given run reads is not known, so they earn warnings at most. */
export const projectTool: Tool = (build, { argv, cwd, chain }, disk) =>
  build.aside(async () => {
    const tool = textOf(argv[0]) ?? ''
    const args = new Arguments(argv.slice(1), /^-[SBGD]$/)
    if (tool === 'cmake' ? args.last('-E', '--version', '--build', '--install') : textOf(args.operands[0]) !== 'build')
      return
    const source = tool === 'cmake' ? (args.last('-S') ?? args.operands[0]) : undefined
    for (const folder of disk.existing(cwd, source ?? known('.'))) readProject(build, tool, folder, chain)
  })

export function readProject(build: Build, tool: string, folder: string, chain: Location[]): void {
  const { repo } = build
  const paths = PROJECT_FILES.get(tool)?.map(name => childPath(folder, name)) ?? []
  if (!repo.isFile(paths[0] ?? '')) return
  for (const path of paths) if (repo.exists(path)) build.read(path, repo.isFolder(path) ? 'sources' : 'entry', chain)
}
