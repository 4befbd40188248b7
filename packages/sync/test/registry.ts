// An npm registry on loopback, and real package managers to point at it.
import { execFile, execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import fs from 'node:fs'
import { createServer } from 'node:http'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import type { Folder, Sandbox } from '@fleet-drift/test-support'
import { onTestFinished } from 'vitest'

const installed = (name: string) => fs.realpathSync(fileURLToPath(new URL(`../node_modules/${name}`, import.meta.url)))
const onPath = (name: string) =>
  process.env
    .PATH!.split(path.delimiter)
    .map(folder => path.join(folder, name))
    .find(file => fs.existsSync(file))!

export const PROGRAMS = {
  npm: {
    name: 'npm',
    file: onPath('npm'),
    lockfile: 'package-lock.json',
    args: 'install --package-lock-only --no-audit',
  },
  pnpm: {
    name: 'pnpm',
    file: `${installed('pnpm')}/bin/pnpm.cjs`,
    lockfile: 'pnpm-lock.yaml',
    args: 'install --lockfile-only',
  },
  'yarn 1': { name: 'yarn', file: `${installed('yarn')}/bin/yarn.js`, lockfile: 'yarn.lock', args: 'install' },
  'yarn 4': {
    name: 'yarn',
    file: `${installed('@yarnpkg/cli-dist')}/bin/yarn.js`,
    lockfile: 'yarn.lock',
    args: 'install --mode=update-lockfile',
  },
}

export async function startRegistry(box: Sandbox) {
  const packages = new Map()
  const archives = new Map()
  const requests: { url?: string; authorization?: string }[] = []
  const server = createServer(({ url, headers }, response) => {
    requests.push({ url, authorization: headers.authorization })
    const found = packages.get(decodeURIComponent(url!.slice(1)))
    const body = archives.get(url) ?? (found && JSON.stringify(found))
    response.writeHead(body ? 200 : 404, { 'content-type': 'application/json' }).end(body ?? '{}')
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  const url = `http://127.0.0.1:${server.address().port}/`

  const publish = (name: string, version: string, fields = {}, { date = new Date('2020-01-01'), files = {} } = {}) => {
    const manifest = { name, version, ...fields }
    const folder = `.registry/${name}-${version}`
    for (const [file, content] of Object.entries({ ...files, 'package.json': manifest })) {
      box.write({ [`${folder}/package/${file}`]: content })
    }
    const archive = execFileSync('tar', ['-czf', '-', '-C', box.path(folder), 'package'], { maxBuffer: 1 << 28 })
    const file = `${name}/-/${name}-${version}.tgz`
    const digest = (algorithm, encoding) => createHash(algorithm).update(archive).digest(encoding)
    const dist = {
      tarball: url + file,
      shasum: digest('sha1', 'hex'),
      integrity: `sha512-${digest('sha512', 'base64')}`,
    }
    const { versions, time } = packages.get(name) ?? {}
    archives.set(`/${file}`, archive)
    packages.set(name, {
      name,
      'dist-tags': { latest: version },
      versions: { ...versions, [version]: { ...manifest, dist } },
      time: { ...time, [version]: date, modified: date },
    })
  }

  /** The config that points a repo here. */
  const config = {
    '.npmrc': `registry=${url}\n`,
    '.yarnrc': `registry "${url}"\ndisable-self-update-check true\n`,
    '.yarnrc.yml': `npmRegistryServer: ${url}\nunsafeHttpWhitelist: [127.0.0.1]\n`,
  }

  /** Puts a package manager on a PATH of its own. `lock` runs it as a maintainer would. */
  const manager = (id: keyof typeof PROGRAMS) => {
    const { name, file, lockfile, args } = PROGRAMS[id]
    fs.mkdirSync(box.path('.bin'), { recursive: true })
    fs.symlinkSync(file, box.path(`.bin/${name}`))
    const env = { PATH: `${box.path('.bin')}${path.delimiter}${process.env.PATH}`, npm_config_registry: url }
    const own = { ...env, HOME: box.path('.home'), npm_config_update_notifier: 'false', YARN_ENABLE_TELEMETRY: '0' }
    const lock = async (folder: Folder) => {
      await promisify(execFile)(file, args.split(' '), { cwd: folder.dir, env: own })
      return folder.read(lockfile)
    }
    return { env, lockfile, lock }
  }
  return { url, requests, publish, config, manager }
}
