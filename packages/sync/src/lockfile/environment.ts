// Where a package manager runs: with an empty home, an environment built from nothing, and no way to start a program.
import { spawn } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { limits, withoutCredentials } from '@fleet-drift/core'
import { adopt, homeFolder, stop } from '@fleet-drift/snapshot'
import { searchPath } from '@fleet-drift/snapshot'

export interface Finished {
  ok: boolean
  output: string
}

const PASSED_ON =
  /^(?:(?:https?|all|no)_proxy|NODE_EXTRA_CA_CERTS|SSL_CERT_(?:FILE|DIR)|SystemRoot|npm_config_cafile)$/i

const GUARDED = 'fleet-drift: guarded'

/**
 * Loaded into the package manager. All three build a git dependency by running its code, some in spite of
 * `--ignore-scripts`, and any registry package can bring such a dependency.
 */
const GUARD = `const processes = require('node:child_process')
const refuse = () => {
  throw new Error('it wanted to start a program, as for a git dependency, which is never allowed')
}
processes.ChildProcess.prototype.spawn = processes.spawnSync = processes.execSync = processes.execFileSync = refuse
require('node:module').syncBuiltinESMExports()
if (process.env.FLEET_DRIFT_PROBE) console.log('${GUARDED}')
`

export class CleanEnvironment {
  readonly home: string
  /** The registry that the user has set up for themselves. A repo's own setting comes before it. */
  readonly registry: string | undefined
  readonly #env: NodeJS.ProcessEnv

  constructor(folder: string) {
    const registries = usersRegistries()
    this.registry = registries.get('registry')
    this.home = join(folder, 'home')
    mkdirSync(this.home)
    for (const [name, text] of Object.entries({ 'guard.cjs': GUARD, ...configsFor(registries) })) {
      writeFileSync(join(this.home, name), text)
    }
    const passed = Object.entries(process.env).filter(([name]) => PASSED_ON.test(name))
    this.#env = {
      ...Object.fromEntries(passed.map(([name, value]) => [name, withoutCredentials(value!)])),
      PATH: [dirname(process.execPath), ...searchPath()].join(delimiter),
      HOME: this.home,
      USERPROFILE: this.home,
      ...Object.fromEntries(['TMPDIR', 'TEMP', 'TMP', 'APPDATA', 'LOCALAPPDATA'].map(name => [name, this.home])),
      NODE_OPTIONS: `--require ${JSON.stringify(join(this.home, 'guard.cjs'))}`,
      NO_COLOR: '1',
      GIT_ALLOW_PROTOCOL: 'none',
      COREPACK_ENABLE_NETWORK: '0',
      COREPACK_ENABLE_PROJECT_SPEC: '0',
      YARN_IGNORE_PATH: '1',
      // The machine's own npmrc may hold a token.
      npm_config_globalconfig: join(this.home, 'none'),
      npm_config_ignore_scripts: 'true',
      npm_config_update_notifier: 'false',
      npm_config_fetch_retry_mintimeout: '500',
      npm_config_fetch_retry_maxtimeout: '5000',
    }
  }

  /** A program's version, unless it fails or shows that it does not load the guard, as a native one does not. */
  async guardedVersion(command: readonly string[]): Promise<string | undefined> {
    const { ok, output } = await this.run([...command, '--version'], this.home, { FLEET_DRIFT_PROBE: '1' })
    return ok && output.includes(GUARDED) ? /^\d+\.\d+\.\d+\S*/m.exec(output)?.[0] : undefined
  }

  run([program, ...args]: readonly string[], cwd: string = this.home, env: object = {}): Promise<Finished> {
    return new Promise(resolve => {
      const child = adopt(
        spawn(program!, args, {
          cwd,
          env: { ...this.#env, ...env },
          stdio: ['ignore', 'pipe', 'pipe'],
          windowsHide: true,
        }),
      )
      let output = ''
      const timer = setTimeout(() => {
        resolve({ ok: false, output: `error: it did not end within ${limits.gitSeconds} s` })
        stop(child)
      }, limits.gitSeconds * 1000)
      for (const stream of [child.stdout, child.stderr]) {
        stream.setEncoding('utf8').on('data', (text: string) => (output = (output + text).slice(-20_000)))
      }
      child.on('error', error => (output += `error: ${error.message}`))
      child.on('close', code => {
        clearTimeout(timer)
        resolve({ ok: code === 0, output: stripVTControlCharacters(output) })
      })
    })
  }
}

/** By their keys in an `.npmrc`: `registry` and `@scope:registry`. Their tokens stay behind. */
function usersRegistries(): Map<string, string> {
  const { npm_config_registry, NPM_CONFIG_REGISTRY, npm_config_userconfig, NPM_CONFIG_USERCONFIG } = process.env
  const home = homeFolder()
  const file = npm_config_userconfig || NPM_CONFIG_USERCONFIG || (home && join(home, '.npmrc'))
  const text = `${file && existsSync(file) ? readFileSync(file, 'utf8') : ''}\nregistry=${npm_config_registry || NPM_CONFIG_REGISTRY || ''}`
  const stated = [...text.matchAll(/^((?:@[\w.-]+:)?registry)[ \t]*=[ \t]*"?(https?:[^\s"]+)/gm)]
  return new Map(stated.map(([, key, url]) => [key!, withoutCredentials(url!).replace(/\/?$/, '/')]))
}

function configsFor(registries: ReadonlyMap<string, string>): Record<string, string> {
  const all = [...registries]
  const scopes = all
    .filter(([key]) => key !== 'registry')
    .map(([key, url]) => [key.slice(1, key.indexOf(':')), { npmRegistryServer: url }])
  return {
    '.npmrc': all.map(([key, url]) => `${key}=${url}\n`).join(''),
    '.yarnrc': `disable-self-update-check true\n${all.map(([key, url]) => `"${key}" "${url}"\n`).join('')}`,
    '.yarnrc.yml': JSON.stringify({
      npmRegistryServer: registries.get('registry'),
      npmScopes: Object.fromEntries(scopes),
    }),
  }
}
