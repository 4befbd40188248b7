// The commands that install a project's dependencies, and the files that say what they install.
import { folderOf, nameOf } from '@fleet-drift/core'
import { absolutes, anyOf, known, textOf, WORKSPACE } from '@fleet-drift/evaluator'
import { LOCKFILES } from '@fleet-drift/workspace'
import { Arguments } from './arguments.ts'
import type { Tool } from './build.ts'
import { nearestFile } from './nearest.ts'

interface Installer {
  /** Matches its operands, joined by spaces. */
  command: RegExp
  /** It reads the nearest of these. With none, it reads the files that `-r` names. */
  locks: string[]
  /** Matches the folder that it installs into. */
  fills: RegExp
  runsScripts?: true
}

const forNode = (manager: string, command: RegExp): Installer => ({
  command,
  locks: [...LOCKFILES].filter(([, writer]) => writer === manager).map(([file]) => file),
  fills: /node_modules(?:\/\**)?$/,
  runsScripts: true,
})
const forPython = (command: RegExp, ...locks: string[]): Installer => ({
  command,
  locks,
  fills: /(?:venv|site-packages)(?:\/\**)?$/,
})

export const INSTALLERS: Record<string, Installer> = {
  npm: forNode('npm', /^(?:ci|i|install|clean-install)$/),
  pnpm: forNode('pnpm', /^(?:i|install)$/),
  yarn: forNode('yarn', /^(?:install)?$/),
  bun: forNode('bun', /^(?:ci|i|install)$/),
  poetry: forPython(/^(?:install|sync)\b/, 'poetry.lock'),
  pipenv: forPython(/^(?:install|sync)$/, 'Pipfile.lock'),
  uv: forPython(/^sync\b/, 'uv.lock'),
  pip: forPython(/^install\b/),
  pip3: forPython(/^install\b/),
  bundle: { command: /^install$/, locks: ['Gemfile.lock'], fills: /vendor\/bundle(?:\/\**)?$/ },
}

const VALUED =
  /^(?:-[rCFj]|--(?:requirement|dir|prefix|cwd|directory|filter|path|jobs|retry|network-timeout|loglevel|reporter|cache|cache-folder))$/

/** Notes an install on the runner. One in a container is no part of what a workflow caches. */
export const installer: Tool = (build, { argv, cwd, chain }, disk) => {
  const name = nameOf(textOf(argv[0]) ?? '')
  const entry = Object.hasOwn(INSTALLERS, name) ? INSTALLERS[name] : undefined
  if (!entry || !disk.mounts.some(mount => mount.at.startsWith(WORKSPACE))) return
  const args = new Arguments(argv.slice(1), VALUED)
  if (
    !entry.command.test(args.operands.map(word => word.texts[0]).join(' ')) ||
    args.last('-g', '--global', '-v', '--version')
  )
    return
  const here = anyOf(absolutes(cwd, args.last('-C', '--dir', '--prefix', '--cwd', '--directory') ?? known('.')))
  for (const folder of disk.existing(here, known('.'))) {
    const lock = nearestFile(build.repo, folder, entry.locks)
    const named =
      entry.locks.length > 0 ? [] : args.all('-r', '--requirement').flatMap(word => disk.existing(here, word))
    const runsScripts = entry.runsScripts && !args.last('--ignore-scripts') ? name : undefined
    build.installs.push({
      folder: lock === undefined ? folder : folderOf(lock),
      locks: lock === undefined ? named : [lock],
      fills: entry.fills,
      runsScripts,
      chain,
    })
  }
}
