// Other ecosystems' tools, for the tests that `pnpm run test:real` runs.
import { execFile, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { projectRoot } from './sandbox.ts'

/** Any of these can install from conda-forge, and all take the same arguments. */
const INSTALLERS = ['micromamba', 'mamba', 'conda']

/** Installs conda-forge packages once, and gives the folder that holds their commands. */
export function installTools(...packages: string[]): string {
  const prefix = path.join(projectRoot, 'node_modules/.cache/real-tools', packages.join('+').replaceAll('=', '-'))
  const done = path.join(prefix, 'installed')
  if (fs.existsSync(done)) return path.join(prefix, 'bin')

  const installer = INSTALLERS.find(name => spawnSync(name, ['--version']).status === 0)
  if (!installer)
    throw new Error(
      `This test needs ${packages.join(' and ')} from conda-forge. Put one of ${INSTALLERS.join(', ')} on the PATH.`,
    )
  fs.rmSync(prefix, { recursive: true, force: true })
  const args = [
    'create',
    '--yes',
    '--quiet',
    '--prefix',
    prefix,
    '--override-channels',
    '--channel',
    'conda-forge',
    ...packages,
  ]
  const { status, stderr } = spawnSync(installer, args, { encoding: 'utf8' })
  if (status !== 0) throw new Error(`${installer} could not install ${packages.join(' and ')}:\n${stderr}`)
  fs.writeFileSync(done, '')
  return path.join(prefix, 'bin')
}

/**
 * A shell that has the tools in `bin`, and none of the user's settings. It does not block, so a server of the same
 * test can answer.
 */
export function shellWith(bin: string, home: string, variables: Record<string, string> = {}) {
  const env = { PATH: `${bin}${path.delimiter}${process.env.PATH}`, HOME: home, ...variables }
  return (command: string, cwd: string = home) =>
    new Promise<{ ok: boolean; out: string; err: string }>(resolve => {
      execFile('sh', ['-c', command], { cwd, env, maxBuffer: 2 ** 26 }, (error, out, err) =>
        resolve({ ok: !error, out, err }),
      )
    })
}

/** The first command that a finding's advice prints. */
export function commandIn({ fix }: { fix: string }): string {
  return /`([^`]+)`/.exec(fix)![1]!
}
