// Runs before each test file: no test sees the user's git config, cache or tokens.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { afterAll } from 'vitest'

const home = fs.mkdtempSync(path.join(os.tmpdir(), 'fleet-drift-home-'))
fs.writeFileSync(path.join(home, '.gitconfig'), '[user]\nname = Test\nemail = test@example.com\n')
for (const name of Object.keys(process.env)) {
  if (/^(?:GH_|GITHUB_|GIT_|FLEET_DRIFT_|NO_COLOR|FORCE_COLOR)/.test(name)) delete process.env[name]
}
Object.assign(process.env, {
  GIT_CONFIG_GLOBAL: path.join(home, '.gitconfig'),
  GIT_CONFIG_NOSYSTEM: '1',
  FLEET_DRIFT_CACHE: path.join(home, 'cache'),
})
afterAll(() => fs.rmSync(home, { recursive: true, force: true }))
