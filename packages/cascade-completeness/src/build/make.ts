import { addNew } from '@fleet-drift/core'
import { absolutes, anyOf, isGlob, known, textOf, type Location } from '@fleet-drift/evaluator'
import { Arguments, settingsOf } from './arguments.ts'
import { linked, type Tool } from './build.ts'
import { followGoals, type Run } from './make-rules.ts'
import { MakeVariables } from './make-variables.ts'
import { parseMakefile } from './makefile.ts'

const DEFAULT_NAMES = ['GNUmakefile', 'makefile', 'Makefile']

export const make: Tool = async (build, { argv, cwd, chain }, disk) => {
  const args = new Arguments(argv.slice(1), /^(?:-[CfIoW]|--directory|--file|--makefile|--include-dir)$/)
  const targets = args.operands.map(operand => textOf(operand) ?? '').filter(word => !/=|^\d*$/.test(word))
  const goals = targets.filter(target => !build.passesOver(target))
  if (targets.length > 0 && goals.length === 0) return
  const isGoalKnown = args.operands.every(operand => textOf(operand) !== undefined || operand.texts[0]!.includes('='))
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
        const run: Run = { build, disk, folder, searched, variables, seen: new Set(), rules: [] }
        await readMakefile(run, file, written, chain)
        if (isGoalKnown || goals.length > 0) await followGoals(run, file, goals, chain)
      }
    }
  }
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
    if (statement.kind === 'rule') {
      run.rules.push({ ...statement, file })
      continue
    }
    const next = linked(chain, file, statement.line)
    for (const word of variables.words(statement.text).flatMap(one => (isGlob(one) ? disk.glob(cwd, one) : one))) {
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
