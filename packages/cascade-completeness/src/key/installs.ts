// What a cache of installed packages is made from: the lockfile, patches and life-cycle scripts.
import { childPath, folderOf, isWithin, joinPath, type Repo } from '@fleet-drift/core'
import { known, locationOfStep, pathGlob, WORKSPACE, type Location } from '@fleet-drift/evaluator'
import { entriesAt, parseJsonc, scalarAt, textAt, type Node } from '@fleet-drift/parsers'
import { Build, linked, type Input, type Install } from '../build/build.ts'
import { INSTALLERS } from '../build/installers.ts'
import { runPackageScript } from '../build/package-manager.ts'
import { TOOLBOX } from '../build/tools.ts'
import type { Cache, CachedBuild } from './caches.ts'

/** They change what is installed. `prepare` mostly sets up hooks, or builds the package itself. */
const INSTALL_SCRIPTS = ['preinstall', 'install', 'postinstall']

export function holdsInstall({ paths }: Cache): boolean {
  return paths.some(path => Object.values(INSTALLERS).some(({ fills }) => fills.test(path)))
}

/** What those of a build's installs read that fill these caches. Whether a script changes the installed packages is not known. */
export async function installInputs(build: Build, caches: Cache[]): Promise<Pick<Build, 'inputs' | 'lost'>> {
  const inputs: Input[] = []
  for (const install of build.installs.filter(one => caches.some(cache => isHeldBy(cache, one)))) {
    const { folder, locks, chain, runsScripts } = install
    inputs.push(...locks.map((path): Input => ({ path, kind: 'entry', chain })))
    if (!runsScripts) continue
    const members = folder === '' ? build.packages.members.map(member => member.folder) : []
    for (const home of new Set([folder, ...members])) inputs.push(...(await scriptInputs(build, home, install)))
  }
  return { inputs: inputs.filter(({ path }) => !build.repo.ignores(path)), lost: [] }
}

/** An install that runs on top of a hit finds the packages patched already, with the old patches. */
export async function patchedInstall(repo: Repo, cache: Cache): Promise<CachedBuild[]> {
  const { step, paths } = cache
  const startsAfresh = step.job.unfolded.some(({ node }) => /\bnpm ci\b/.test(textAt(node, 'run') ?? ''))
  if (startsAfresh || !paths.some(path => /^(?:\.\/|\*\*\/)?node_modules\/?$/.test(path))) return []
  const inputs = patchesOf(repo, 'package.json', await repo.parse('package.json', parseJsonc), [locationOfStep(step)])
  return inputs.length > 0 ? [{ caches: [cache], inputs, lost: [], isCertain: false }] : []
}

function isHeldBy({ paths, step }: Cache, { folder, fills }: Install): boolean {
  const holds = (path: string): boolean => {
    // Only Node's packages are sure to lie beside their manifest.
    const [home] = path.includes('node_modules') ? step.job.disk.candidates(known(WORKSPACE), known(path)) : []
    return home === undefined || pathGlob(home.replace(/\/\*+$/, ''))(childPath(folder, 'node_modules'))
  }
  return paths.some(path => fills.test(path) && holds(path))
}

async function scriptInputs(
  { repo, packages }: Build,
  folder: string,
  { runsScripts, chain }: Install,
): Promise<Input[]> {
  const file = childPath(folder, 'package.json')
  const manifest = await repo.parse(file, parseJsonc)
  const inputs = patchesOf(repo, file, manifest, chain)
  // Bun's lockfile names a patch, and holds no hash of it as pnpm's and Yarn's do.
  for (const [, patch] of runsScripts === 'bun' ? entriesAt(manifest, 'patchedDependencies') : []) {
    const path = joinPath(folder, textAt(patch) ?? '')
    if (path && repo.isFile(path)) inputs.push({ path, kind: 'import', chain: linked(chain, file, patch.line) })
  }
  for (const name of INSTALL_SCRIPTS) {
    const script = scalarAt(manifest, 'scripts', name)
    if (!script || /^(?:npx (?:-y )?)?(?:only-allow|husky|lefthook|simple-git-hooks)\b[^&;]*$/.test(script.value))
      continue
    const build = new Build(repo, packages, TOOLBOX)
    await runPackageScript(build, folder, name, chain)
    // What it compiles does not land among the installed packages.
    if (build.made) continue
    const read: Input[] = [
      { path: file, kind: 'entry', chain: linked(chain, file, script.line) },
      ...build.inputs.filter(input => !input.isAside && input.path !== file),
    ]
    inputs.push(
      ...read
        .filter(({ path }) => !inputs.some(input => isWithin(path, input.path)))
        .map(input => ({ ...input, isAside: true })),
    )
  }
  return inputs
}

function patchesOf(repo: Repo, file: string, manifest: Node | undefined, chain: Location[]): Input[] {
  const script = [...INSTALL_SCRIPTS, 'prepare']
    .map(name => scalarAt(manifest, 'scripts', name))
    .find(scalar => scalar?.value.includes('patch-package'))
  const path =
    script && joinPath(folderOf(file), /--patch-dir[= ]["']?([^\s"';&]+)/.exec(script.value)?.[1] ?? 'patches')
  const files = path ? repo.under(path).filter(one => one.endsWith('.patch')) : []
  return files.length > 0 ? [{ path: path!, kind: 'import', chain: linked(chain, file, script!.line), files }] : []
}
