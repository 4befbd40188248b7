// `pnpm start`: builds, then runs the command with the given arguments, or else audits the example fleet.
import { spawnSync } from 'node:child_process'
import { resolve } from 'node:path'

const EXAMPLE = ['audit', '--config', resolve('examples/fleet/.config/fleet-drift.yaml'), '--fail-on', 'never']

// The build is silent unless it fails, so that standard output holds only the report.
const build = spawnSync('turbo run bundle', { shell: true, encoding: 'utf8' })
if (build.status !== 0) {
  console.error(build.stdout, build.stderr)
  process.exit(2)
}
const args = process.argv.slice(process.argv[2] === '--' ? 3 : 2)
const run = spawnSync(process.execPath, [resolve('dist/bin.cjs'), ...(args.length > 0 ? args : EXAMPLE)], {
  cwd: process.env.INIT_CWD,
  stdio: 'inherit',
})
process.exitCode = run.status ?? 2
