// From make's goals to the files that they need, and to what their recipes start.
import { getOrInsert, groupBy } from '@fleet-drift/core'
import { isGlob, isKnown, known, type Disk, type Location } from '@fleet-drift/evaluator'
import { linked, type Build } from './build.ts'
import { stemOf, type MakeVariables } from './make-variables.ts'
import type { Rule } from './makefile.ts'

const MAX_DEPTH = 20

/** One run of make. */
export interface Run {
  build: Build
  disk: Disk
  /** Paths start here, and not at the file that holds them. */
  folder: string
  searched: string[]
  variables: MakeVariables
  seen: Set<string>
  rules: (Rule & { file: string })[]
}

/** A rule, for one of its targets. */
interface Way {
  target: string
  rule: Run['rules'][number]
}

/** With no goal, make takes the default one. */
export async function followGoals(run: Run, makefile: string, goals: string[], start: Location[]): Promise<void> {
  const { build, disk, variables } = run
  const cwd = known(run.folder)
  const ways = run.rules.flatMap(rule => variables.words(rule.targets).map(target => ({ target, rule })))
  const named = groupBy(ways, way => way.target)
  const patterns = ways.filter(({ target }) => /^.+%|%.+$/.test(target))
  const needs = new Map<Rule, string[]>()
  const needsOf = ({ target: pattern, rule }: Way, target: string): string[] =>
    getOrInsert(needs, rule, () => variables.words(rule.prerequisites.split('|')[0]!))
      .filter(isKnown)
      .map(word => word.split('%').join(stemOf(pattern, target)))
  const filesOf = (word: string): string[] =>
    (isGlob(word) ? disk.glob(cwd, word) : [word])
      .flatMap(one => disk.existing(cwd, known(one)))
      .filter(path => build.repo.isFile(path))

  const follow = async (target: string, chain: Location[], depth: number): Promise<void> => {
    if (depth > MAX_DEPTH || !build.isNew('make target', makefile, run.folder, target)) return
    const own = named.get(target) ?? []
    const fits = (way: Way): boolean =>
      stemOf(way.target, target) !== undefined && needsOf(way, target).some(word => filesOf(word).length > 0)
    const all = own.some(({ rule }) => rule.recipe.length > 0) ? own : [...own, ...patterns.filter(fits).slice(0, 1)]
    // What a recipe makes stands for what it is made from.
    if (!all.some(({ rule }) => rule.recipe.length > 0)) {
      const sources = target.endsWith('.o') ? ['c', 'cc', 'cpp'].map(end => target.slice(0, -1) + end) : [target]
      for (const path of sources.flatMap(filesOf)) build.read(path, 'import', chain)
    }
    for (const way of all) {
      const { file, line, conditional, prerequisites } = way.rule
      const words = needsOf(way, target)
      const followRule = async (): Promise<void> => {
        for (const word of words.filter(one => filesOf(one).length > 0 || !build.passesOver(one)))
          await follow(word, linked(chain, file, line), depth + 1)
        await followRecipe(run, way.rule, { '@': target, '<': words[0] ?? '', '^': words.join(' ') }, chain)
      }
      await (conditional || variables.expand(prerequisites).texts.length > 1 ? build.aside(followRule) : followRule())
    }
  }
  const first = ways.find(({ target }) => target[0] !== '.' && !target.includes('%'))?.target
  const usual = variables.words('$(.DEFAULT_GOAL)').find(isKnown) ?? first
  for (const goal of goals.length > 0 ? goals : usual === undefined || build.passesOver(usual) ? [] : [usual])
    await follow(goal, start, 0)
}

async function followRecipe(
  run: Run,
  { file, recipe }: Way['rule'],
  automatic: Record<string, string>,
  chain: Location[],
): Promise<void> {
  const { build, disk, variables } = run
  for (const { text, line, conditional } of recipe) {
    const { texts } = variables.expand(text.replace(/\$(.)/g, (all, name: string) => automatic[name] ?? all))
    const script = {
      text: texts[0]!.replace(/^[\s@+-]+/, ''),
      inserts: [],
      disk,
      cwd: known(run.folder),
      chain,
      locationAt: () => ({ file, line }),
      variable: () => undefined,
    }
    const follow = (): Promise<void> => build.tentatively(() => build.run(script))
    await (conditional || texts.length > 1 ? build.aside(follow) : follow())
  }
}
