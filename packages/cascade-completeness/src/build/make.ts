import { addNew } from '@fleet-drift/core'
import { absolutes, anyOf, isGlob, known, textOf, type Disk, type Location } from '@fleet-drift/evaluator'
import { Arguments, settingsOf } from './arguments.ts'
import { isCheck, type Build, type Tool } from './build.ts'
import { MakeVariables } from './make-variables.ts'
import { parseMakefile } from './makefile.ts'

const DEFAULT_NAMES = ['GNUmakefile', 'makefile', 'Makefile']

export const make: Tool = async (build, { argv, cwd, chain }, disk) => {
  const args = new Arguments(argv.slice(1), /^(?:-[CfIoW]|--directory|--file|--makefile|--include-dir)$/)
  const targets = args.operands.map(operand => textOf(operand) ?? '').filter(word => !/=|^\d*$/.test(word))
  if (!build.withChecks && targets.length > 0 && targets.every(isCheck)) return
  const folders = args.all('-C', '--directory').reduce((from, to) => anyOf(absolutes(from, to)), cwd)
  for (const folder of folders.texts) {
    const here = known(folder)
    const usual = DEFAULT_NAMES.find(name => disk.existing(here, known(name)).length > 0) ?? 'Makefile'
    const given = args.all('-f', '--file', '--makefile')
    for (const written of given.length > 0 ? given.flatMap(name => name.texts) : [usual]) {
      for (const file of build.files(known(written), { cwd: here, chain }, disk, 'Makefile')) {
        build.read(file, 'entry', chain)
        const variables = new MakeVariables(folder, settingsOf(args.operands))
        const searched = ['.', ...args.all('-I', '--include-dir').flatMap(path => path.texts)]
        await readMakefile({ build, disk, folder, searched, variables, seen: new Set() }, file, written, chain)
      }
    }
  }
}

interface Run {
  build: Build
  disk: Disk
  /** Includes start here, and not at the file that holds them. */
  folder: string
  searched: string[]
  variables: MakeVariables
  seen: Set<string>
}

async function readMakefile(run: Run, file: string, written: string, chain: Location[]): Promise<void> {
  const { build, disk, variables } = run
  if (!addNew(run.seen, file)) return
  const cwd = known(run.folder)
  variables.assign({ name: 'MAKEFILE_LIST', operator: '+=', text: written, conditional: false })
  for (const statement of (await build.repo.parse(file, parseMakefile)) ?? []) {
    if (statement.kind === 'assign') {
      variables.assign(statement)
      continue
    }
    const next = [...chain.slice(0, 8), { file, line: statement.line }]
    const words = variables
      .expand(statement.text)
      .texts.flatMap(text => text.split(/\s+/))
      .filter(Boolean)
    for (const word of [...new Set(words)].flatMap(one => (isGlob(one) ? disk.glob(cwd, one) : one))) {
      const places = anyOf(word[0] === '/' ? [word] : run.searched.map(folder => `${folder}/${word}`))
      // An optional include that cannot be named is nearly always the compiler's own dependency files.
      const [path] = statement.optional
        ? disk.existing(cwd, places)
        : build.files(places, { cwd, chain: next }, disk, 'include')
      if (path === undefined || !build.repo.isFile(path)) continue
      build.read(path, 'import', next)
      await readMakefile(run, path, word, next)
    }
  }
}
