// A small fleet on the local GitHub, for the end-to-end tests of `sync`.
import { hostedSandbox } from '@fleet-drift/github/test'

export const BRANCH = 'chore/sync-tool-pnpm'

export const pnpm = (version: string) => ({
  'package.json': `${JSON.stringify({ name: 'root', packageManager: `pnpm@${version}` }, null, 2)}\n`,
})

/** The config names every repo of `acme`. `sync` gives the report, and one line for each change as `rows`. */
export async function emptyFleet(config: object = {}) {
  const { box, hub, host } = await hostedSandbox()
  const configure = (fleet: object) =>
    box.write({ '.config/fleet-drift.json': { fleet: { repos: ['github:acme/*'], ...fleet } } })
  configure(config)
  const sync = async (flags = '--open-prs', env = {}) => {
    hub.log.length = 0
    const report = await box.json(`sync ${flags}`.trim(), { env })
    return { ...report, rows: report.changes.map(({ repo, status }) => `${repo} ${status}`) }
  }
  return { box, hub, host, configure, sync }
}

/** `api` trails `web` in its version of pnpm. */
export async function driftedFleet(config: object = {}, settings: object = {}) {
  const fleet = await emptyFleet(config)
  return {
    ...fleet,
    api: fleet.host('acme/api', pnpm('10.1.0'), settings),
    web: fleet.host('acme/web', pnpm('10.2.0')),
  }
}
