// `pnpm start`: builds, then runs the command with the given arguments, or else audits the example fleet.
import { spawnSync } from 'node:child_process'
import { resolve } from 'node:path'

const EXAMPLE = { args: ['audit', '--fail-on', 'never'], cwd: 'examples/fleet' }

// The build is silent unless it fails, so that standard output holds only the report.
const build = spawnSync('turbo run bundle', { shell: true, encoding: 'utf8' })
if (build.status !== 0) {
  console.error(build.stdout, build.stderr)
  process.exit(2)
}
const given = process.argv.slice(process.argv[2] === '--' ? 3 : 2)
const { args, cwd } = given.length > 0 ? { args: given, cwd: process.env.INIT_CWD } : EXAMPLE
process.exitCode =
  spawnSync(process.execPath, [resolve('dist/bin.cjs'), ...args], { cwd, stdio: 'inherit' }).status ?? 2
